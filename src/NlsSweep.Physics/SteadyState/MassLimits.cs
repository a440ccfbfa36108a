using MathNet.Numerics.LinearAlgebra;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.SteadyState;

/// <summary>The masses on each side of a potential at infinite time, as their history foretells them.</summary>
/// <remarks>
/// What lingers near a barrier thins as 1/t³, and the last masses soon do. Near a well that lets slow waves through it thins as 1/t, and
/// is extrapolated. What leaks from a trapped state may take longer than any run, and then the error covers all that could still leave.
/// </remarks>
internal sealed record MassLimits(Partition Masses, Partition Errors)
{
    private const int FewestSamples = 4;

    // A change that shrinks by the ratio r in each doubling of time has r/(1 − r) of itself still to come. The ratio drifts, so that is
    // taken larger, and as at least this share. A leak that shows no sign of ending is taken to last for this many such doublings' worth.
    private const double Safety = 1.5;
    private const double LeastToCome = 0.5;
    private const double MostToCome = 1000;

    // A drift of the mean by less than this share of the swing may be part of an oscillation, and its ratio chance.
    private const double DriftShare = 0.2;
    private const double MostIfOscillating = 10;

    // The ratios that a decay as 1/t, with its corrections, can have.
    private const double LeastRatio = 0.35;
    private const double MostRatio = 0.65;

    // An extrapolation is never trusted beyond this share of the way that it goes.
    private const double LeastDoubt = 0.1;

    /// <summary>The last masses, with errors that cover all later times; or null if the history is too short to tell.</summary>
    public static MassLimits? Last(IReadOnlyList<MassSample> history)
    {
        (double age, Partition last) = history[^1];
        if (Between(history, age / 8, age / 4).Length < FewestSamples)
        {
            return null;
        }

        Partition swing = Between(history, age / 2, age)
            .Aggregate(default(Partition), (most, sample) => most.With(sample.Masses.DistanceFrom(last), Math.Max));
        (double drift, double ratio) = Trend(history);
        double toCome = Math.Clamp(ratio / Math.Max(0, 1 - ratio), LeastToCome, MostToCome);
        toCome = drift < DriftShare * swing.Largest() ? 1 + (Math.Min(toCome, MostIfOscillating) * drift / swing.Largest()) : toCome;

        // What leaves the zone may take either side, whichever it has taken so far.
        double leak = Math.Min(Safety * toCome * swing.Trapped, last.Trapped + swing.Trapped);
        Partition errors = default(Partition).Plus(swing, Safety * Math.Min(toCome, 4));
        return new(last, errors.With(Partition.Each(leak), Math.Max));
    }

    /// <summary>The same or, if that is better, their extrapolation as a + b/t + c/t².</summary>
    public static MassLimits? Best(IReadOnlyList<MassSample> history)
    {
        MassLimits? last = Last(history);
        if (last is null || Trend(history).Ratio is not (> LeastRatio and < MostRatio))
        {
            return last;
        }

        double age = history[^1].Age;
        Partition limit = Extrapolate(history, age, 3);
        Partition doubt = limit.DistanceFrom(Extrapolate(history, age, 2)).Plus(limit.DistanceFrom(Extrapolate(history, 0.7 * age, 3)), 2);
        double error = Math.Max(doubt.Largest(), LeastDoubt * limit.DistanceFrom(last.Masses).Largest());
        return error < last.Errors.Largest() ? new(limit, Partition.Each(error)) : last;
    }

    /// <summary>How far the mean masses moved in the last doubling of time, and the ratio of that to the doubling before.</summary>
    private static (double Drift, double Ratio) Trend(IReadOnlyList<MassSample> history)
    {
        Partition[] means = [.. new[] { 0.25, 0.5, 1 }.Select(share => Fit(history, share * history[^1].Age, 0.5, 1))];
        (double earlier, double later) = (means[0].DistanceFrom(means[1]).Largest(), means[1].DistanceFrom(means[2]).Largest());
        return (later, later > 0 ? later / earlier : 0);
    }

    private static Partition Extrapolate(IReadOnlyList<MassSample> history, double end, int terms) => Fit(history, end, 0.25, terms);

    /// <summary>The constant term of a polynomial in 1/t, fitted under a weight that removes oscillations.</summary>
    private static Partition Fit(IReadOnlyList<MassSample> history, double end, double startShare, int terms)
    {
        MassSample[] samples = Between(history, startShare * end, end);
        double[] roots = [.. samples.Select(sample => double.SinPi(((sample.Age / end) - startShare) / (1 - startShare)))];
        var basis = Matrix<double>.Build.Dense(samples.Length, terms, (row, term) => roots[row] * Math.Pow(end / samples[row].Age, term));
        var masses = Matrix<double>.Build.DenseOfRowArrays(samples.Select(sample => sample.Masses)
            .Zip(roots, (mass, root) => new[] { root * mass.Reflected, root * mass.Trapped, root * mass.Transmitted }));
        Matrix<double> fit = basis.QR().Solve(masses);
        return new Partition(fit[0, 0], fit[0, 1], fit[0, 2]);
    }

    private static MassSample[] Between(IReadOnlyList<MassSample> history, double start, double end) =>
        [.. history.Where(sample => sample.Age > start && sample.Age <= end)];
}
