using System.Runtime.ExceptionServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>A loop with an equal range of items for each thread. One that ends early takes over the ends of the others' ranges.</summary>
/// <remarks>
/// A thread mostly gets the same items in every loop, which are then in its core's cache. But cores differ in speed from moment to moment,
/// and with fixed ranges two threads spent a tenth of their time waiting for each other.
/// </remarks>
internal sealed class DividedLoop(int count, int threads, Action<Share> work)
{
    private const int Sixteenths = 16;

    // Each thread's flags lie in a cache line of their own.
    private const int FlagsApart = 32;

    private readonly int[] _isTaken = new int[threads * FlagsApart];

    public ExceptionDispatchInfo? Error { get; private set; }

    /// <summary>Where a range is cut into shares. Its owner takes them from the front, and the others from the back.</summary>
    private static ReadOnlySpan<int> Cuts => [0, 12, 14, 15, Sixteenths];

    /// <summary>Works until every share has been taken by some thread. It throws nothing, and leaves any <see cref="Error"/>.</summary>
    public void RunOn(int thread)
    {
        try
        {
            for (int turn = 0; turn < threads; turn++)
            {
                (int share, int direction) = turn == 0 ? (0, 1) : (Cuts.Length - 2, -1);
                while (share >= 0 && share < Cuts.Length - 1 && TryShare(thread, (thread + turn) % threads, share))
                {
                    share += direction;
                }
            }
        }
        catch (Exception error)
        {
            Error = ExceptionDispatchInfo.Capture(error);
        }
    }

    private bool TryShare(int thread, int owner, int share)
    {
        if (Interlocked.Exchange(ref _isTaken[(owner * FlagsApart) + share], 1) == 1)
        {
            return false;
        }

        (int start, int end) = (ItemAt(owner, Cuts[share]), ItemAt(owner, Cuts[share + 1]));
        if (start < end)
        {
            work(new Share(thread, start, end));
        }

        return true;
    }

    private int ItemAt(int owner, int cut) => (int)((long)count * ((owner * Sixteenths) + cut) / (threads * Sixteenths));
}
