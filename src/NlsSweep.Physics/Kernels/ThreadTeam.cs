using System.Diagnostics;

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

    /// <summary>Divides a loop among the threads, and returns when all its items are done.</summary>
    /// <param name="count">The number of items.</param>
    /// <param name="cells">The number of cells in all of them, or of work that takes as long as a transform of so many.</param>
    /// <param name="work">Does a share.</param>
    public static void For(int count, long cells, Action<Share> work)
    {
        long mostThreads = Math.Min(MostThreads, Math.Min(count, cells / FewestCells));
        if (Current is { } team && (int)Math.Min(team.Size, mostThreads) is > 1 and var threads)
        {
            team.Run(new DividedLoop(count, threads, work), threads);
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

    private void Run(DividedLoop loop, int threads)
    {
        while (_members.Count < threads - 1)
        {
            _members.Add(new Member(_members.Count + 1));
        }

        // A loop inside a share stays on that share's thread.
        Current = null;
        for (int member = 0; member < threads - 1; member++)
        {
            _members[member].Offer(loop);
        }

        loop.RunOn(0);
        for (int member = 0; member < threads - 1; member++)
        {
            _members[member].Finish();
        }

        Current = this;
        loop.Error?.Throw();
    }

    /// <summary>One further thread. If it is late, as on a busy machine, the others do its items.</summary>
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
        private DividedLoop _loop = null!;

        public Member(int index)
        {
            _thread = new Thread(() => Serve(index)) { Name = "solver's team", IsBackground = true };
            _thread.UnsafeStart();
        }

        public double Seconds { get; private set; }

        public void Offer(DividedLoop loop)
        {
            _loop = loop;
            Volatile.Write(ref _wantedAt, Stopwatch.GetTimestamp());
            Signal(Offered);
        }

        /// <summary>Withdraws the offer, or else waits for its last share.</summary>
        public void Finish()
        {
            Interlocked.CompareExchange(ref _state, Idle, Offered);
            for (int spins = 1; _state == Taken; spins++)
            {
                Pause(spins);
            }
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
        /// It stays awake while loops are offered, even if it gets none. The system may wake it on the solver's own core, and moves it to
        /// an idle one only if it keeps waiting there.
        /// </summary>
        private void Serve(int index)
        {
            for (int spins = 1; _state != Dismissed; spins++)
            {
                if (_state == Offered && Interlocked.CompareExchange(ref _state, Taken, Offered) == Offered)
                {
                    long start = Stopwatch.GetTimestamp();
                    _loop.RunOn(index);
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
