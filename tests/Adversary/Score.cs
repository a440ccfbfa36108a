namespace NlsSweep.Adversary;

/// <summary>How one outcome holds against the truth.</summary>
internal sealed class Score(double tolerance)
{
    private const double MostTolerances = 1.5;

    // An error is tested only by a truth whose own is at most this share of it.
    private const double UsefulTruth = 0.5;

    public double Tolerance => tolerance;

    /// <summary>The reported errors that the truth could test, or that missed it all the same.</summary>
    public int Tested { get; private set; }

    /// <summary>Those that do not cover it.</summary>
    public List<string> Uncovered { get; } = [];

    /// <summary>False statuses and fates, and promised values that are off by too many tolerances.</summary>
    public List<string> Falsehoods { get; } = [];

    /// <summary>Whether the problem has a steady state or an end, and whether its rows say so.</summary>
    public (bool Settles, bool IsSettled) Settling { get; set; }

    /// <summary>The largest reported and true errors of the promised values, in tolerances; or null if none is promised.</summary>
    public (double Reported, double True)? Promised { get; private set; }

    /// <param name="name">What is compared.</param>
    /// <param name="distance">Its distance from the truth.</param>
    /// <param name="error">Its reported error. A value that has none is not compared.</param>
    /// <param name="truthError">The truth's own.</param>
    /// <param name="isPromised">Whether the tolerance bounds it.</param>
    public void Compare(string name, double? distance, double? error, double? truthError, bool isPromised = false)
    {
        if ((distance, error, truthError) is not ({ } signed, { } reported, { } doubt))
        {
            return;
        }

        double off = Math.Abs(signed);
        bool covers = off <= reported + doubt;
        Tested += doubt <= UsefulTruth * reported || !covers ? 1 : 0;
        if (!covers)
        {
            Uncovered.Add($"{name} is off by {off:0.0e0}, with an error of {reported:0.0e0}");
        }

        if (isPromised && off - doubt > MostTolerances * tolerance)
        {
            Falsehoods.Add($"{name} is off by {off / tolerance:G2} tolerances");
        }

        if (isPromised && doubt <= UsefulTruth * reported)
        {
            Promised = (Math.Max(Promised?.Reported ?? 0, reported / tolerance), Math.Max(Promised?.True ?? 0, off / tolerance));
        }
    }
}
