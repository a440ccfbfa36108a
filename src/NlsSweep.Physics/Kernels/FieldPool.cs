namespace NlsSweep.Physics.Kernels;

/// <summary>Lends the memory of small fields to one piece of work, and takes it all back when that is over.</summary>
/// <remarks>
/// Fields are pinned so that they stay aligned, and the runtime frees pinned memory only by a full collection. Without this pool a sweep
/// of short simulations would stop every thread for one of those ten times a second.
/// </remarks>
internal sealed class FieldPool
{
    private const int LongestArray = 20_000;
    private const int MostArrays = 200;

    [ThreadStatic]
    private static FieldPool? Lender;

    [ThreadStatic]
    private static List<double[]>? Free;

    private readonly List<double[]> _lent = [];

    /// <summary>A pinned array of zeros. It is the caller's for good unless a pool is lending on this thread.</summary>
    public static double[] Take(int length)
    {
        if (Lender is not { _lent: { Count: < MostArrays } lent } || length > LongestArray)
        {
            return GC.AllocateArray<double>(length, pinned: true);
        }

        List<double[]> free = Free ??= [];
        int found = free.FindLastIndex(array => array.Length == length);
        lent.Add(found < 0 ? GC.AllocateArray<double>(length, pinned: true) : free[found]);
        if (found >= 0)
        {
            Array.Clear(free[found]);
            free.RemoveAt(found);
        }

        return lent[^1];
    }

    /// <summary>Makes a pool, or none, lend to the fields that this thread creates, until the result is disposed.</summary>
    public static Loan Lend(FieldPool? pool)
    {
        var loan = new Loan(Lender);
        Lender = pool;
        return loan;
    }

    /// <summary>Takes back what it has lent. No field that was made from it may be used again.</summary>
    public void Reclaim()
    {
        List<double[]> free = Free ??= [];
        free.AddRange(_lent);
        free.RemoveRange(0, Math.Max(0, free.Count - MostArrays));
        _lent.Clear();
    }

    internal readonly struct Loan(FieldPool? before) : IDisposable
    {
        public void Dispose() => Lender = before;
    }
}
