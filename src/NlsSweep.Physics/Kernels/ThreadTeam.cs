using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Further threads that share the long loops of one solver thread. With no team on the thread, a loop runs there alone.</summary>
/// <remarks>
/// A loop's items must not depend on each other, and any sum over them is taken afterwards, in order. So the numbers are the same for any
/// number of threads. The loops last tens of microseconds, about as long as <see cref="Parallel"/> takes to wake a thread, so these
/// threads spin between them.
/// </remarks>
internal sealed class ThreadTeam : IDisposable
{
    public const int MostThreads = 64;

    // A thread's share must have this many cells to repay moving them to another core.
    private const int FewestCells = 2048;

    private static readonly TimeSpan LongestSpin = TimeSpan.FromMilliseconds(2);

    [ThreadStatic]
    private static ThreadTeam? Current;

    private readonly List<Member> _members = [];

    /// <summary>Makes a team for the calling thread. It starts no thread before a loop needs one.</summary>
    public ThreadTeam() => Current = this;

    /// <summary>How many threads the next loops may use, with the calling one.</summary>
    public int Size { get; set; } = 1;

    /// <summary>The time that the further threads have worked.</summary>
    public double Seconds => _members.Count == 0 ? 0 : _members.Sum(member => member.Seconds);

    /// <summary>Divides a loop into one share for each thread, and returns when all are done.</summary>
    /// <param name="count">The number of items.</param>
    /// <param name="cells">The number of cells in all of them, or of work that takes as long as a transform of so many.</param>
    /// <param name="work">Does a share.</param>
    public static void For(int count, long cells, Action<Share> work)
    {
        long mostShares = Math.Min(MostThreads, Math.Min(count, cells / FewestCells));
        if (Current is { } team && (int)Math.Min(team.Size, mostShares) is > 1 and var shares)
        {
            team.Divide(count, shares, work);
        }
        else
        {
            work(new Share(0, 0, count));
        }
    }

    public void Dispose()
    {
        Current = null;
        _members.ForEach(member => member.Dispose());
    }

    private void Divide(int count, int shares, Action<Share> work)
    {
        while (_members.Count < shares - 1)
        {
            _members.Add(new Member());
        }

        // A loop inside a share stays on that share's thread.
        Current = null;
        for (int share = 1; share < shares; share++)
        {
            _members[share - 1].Offer(work, ShareOf(share));
        }

        ExceptionDispatchInfo? error = Try(work, ShareOf(0));
        for (int share = 1; share < shares; share++)
        {
            error = _members[share - 1].Finish() ?? error;
        }

        Current = this;
        error?.Throw();

        Share ShareOf(int share) => new(share, (int)((long)count * share / shares), (int)((long)count * (share + 1) / shares));
    }

    private static ExceptionDispatchInfo? Try(Action<Share> work, Share share)
    {
        try
        {
            work(share);
            return null;
        }
        catch (Exception error)
        {
            return ExceptionDispatchInfo.Capture(error);
        }
    }

    /// <summary>One further thread. If it is late, as on a busy machine, the solver's thread takes its share back.</summary>
    private sealed class Member : IDisposable
    {
        private const int Idle = 0;
        private const int Offered = 1;
        private const int Taken = 2;
        private const int Dismissed = 3;

        private readonly ManualResetEventSlim _awake = new(initialState: false, spinCount: 0);
        private readonly Thread _thread;
        private volatile int _state;
        private long _wantedAt;
        private Action<Share> _work = null!;
        private Share _share;
        private ExceptionDispatchInfo? _error;

        public Member()
        {
            _thread = new Thread(Serve) { Name = "solver's team", IsBackground = true };
            _thread.UnsafeStart();
        }

        public double Seconds { get; private set; }

        public void Offer(Action<Share> work, Share share)
        {
            (_work, _share) = (work, share);
            Volatile.Write(ref _wantedAt, Stopwatch.GetTimestamp());
            Signal(Offered);
        }

        public ExceptionDispatchInfo? Finish()
        {
            if (Interlocked.CompareExchange(ref _state, Idle, Offered) == Offered)
            {
                return Try(_work, _share);
            }

            for (int spins = 1; _state == Taken; spins++)
            {
                Pause(spins);
            }

            return _error;
        }

        public void Dispose()
        {
            Signal(Dismissed);
            _thread.Join();
            _awake.Dispose();
        }

        /// <summary>Yields now and then, in case the thread that is waited for needs this core.</summary>
        private static void Pause(int spins)
        {
            if (spins % 256 == 0)
            {
                Thread.Yield();
            }
            else
            {
                Thread.SpinWait(1);
            }
        }

        private void Signal(int state)
        {
            Interlocked.Exchange(ref _state, state);
            if (!_awake.IsSet)
            {
                _awake.Set();
            }
        }

        /// <summary>
        /// It stays awake while shares are offered, even if it gets none. The system may wake it on the solver's own core, and moves it to
        /// an idle one only if it keeps waiting there.
        /// </summary>
        private void Serve()
        {
            for (int spins = 1; _state != Dismissed; spins++)
            {
                if (_state == Offered && Interlocked.CompareExchange(ref _state, Taken, Offered) == Offered)
                {
                    long start = Stopwatch.GetTimestamp();
                    _error = Try(_work, _share);
                    Volatile.Write(ref _wantedAt, Stopwatch.GetTimestamp());
                    Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
                    _state = Idle;
                }
                else if (spins % 64 == 0 && Stopwatch.GetElapsedTime(Volatile.Read(ref _wantedAt)) > LongestSpin)
                {
                    Sleep();
                }
                else
                {
                    Pause(spins);
                }
            }
        }

        private void Sleep()
        {
            _awake.Reset();
            if (_state == Idle)
            {
                _awake.Wait();
            }
        }
    }
}
