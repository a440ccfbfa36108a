using MathNet.Numerics.LinearAlgebra;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.SteadyState;

/// <summary>
/// Finds the limits from the centre phase Θ and the position X, which settle far sooner than ω and v do. Both are fitted to
/// a·t + b + c/t + d/t² over the last four fifths of the run, under a smooth weight that removes their oscillation.
/// </summary>
internal static class LimitFit
{
    private const double WindowStart = 0.2;
    private const int FewestSamples = 8;
    private const int Terms = 4;

    // An error in a slope moves the intercept by up to this many times the run's length.
    private const double InterceptLever = 4;

    // An error that falls as 1/T², the slowest seen, is 1.8 times its change since 0.8·T.
    private static readonly (double End, int Terms, double Factor)[] Alternatives = [(1, 3, 0.7), (0.9, 4, 1.8), (0.8, 4, 1.8)];

    /// <summary>The limits, with errors from how much they depend on the window and on the last term; or null with no fit.</summary>
    public static Limits? Estimate(History history, double end)
    {
        if (Fit(history, end, Terms) is not { } best)
        {
            return null;
        }

        Limits estimate = best;
        foreach ((double share, int terms, double factor) in Alternatives)
        {
            if (Fit(history, share * end, terms) is not { } other)
            {
                return null;
            }

            estimate = estimate.WithErrors(best.Against(other, factor), Math.Max);
        }

        return estimate;
    }

    /// <summary>An estimate with the wider errors that a soliton needs after it has met a potential.</summary>
    /// <remarks>
    /// The radiation that is sent after it fades and beats more slowly than the fit supposes. It sways ω and v alike, so where one of
    /// them seems much the calmer, that is chance.
    /// </remarks>
    public static Limits AfterScattering(Limits fit, History history, double end, int dimension)
    {
        fit = At(history, 0.65 * end) is { } earlier ? fit.WithErrors(fit.Against(earlier, 0.7), Math.Max) : fit;
        double root = Math.Sqrt(Math.Abs(fit.Omega));
        Limits swapped = fit with
        {
            OmegaError = fit.VelocityError.Largest() * Math.Min(1, root),
            VelocityError = SpaceVector.From(dimension, _ => fit.OmegaError / Math.Max(1, root)),
        };
        return fit.WithErrors(swapped, (own, other) => 2 * Math.Max(own, other));
    }

    /// <summary>These limits, with errors of the shift and the phase that are at least what those of the slopes imply.</summary>
    /// <remarks>Where ω and v creep to their limits, all the fits of a run agree on an intercept that the run's length has set.</remarks>
    public static Limits WithErrorsOfIntercepts(Limits limits, double end) => limits.WithErrors(
        limits with { ShiftError = InterceptLever * end * limits.VelocityError, PhaseError = InterceptLever * end * limits.OmegaError },
        Math.Max);

    /// <summary>How many times as long a run must be to divide the fit's error by this. On the line it falls about as t^−3.5.</summary>
    public static double TimeFactor(double reduction) => Math.Pow(reduction, 1 / 3.5);

    /// <summary>The limits as they looked at an earlier time, without errors.</summary>
    public static Limits? At(History history, double end) => Fit(history, end, Terms);

    /// <summary>These limits, with errors that cover all that ω and v did in the second half of the run.</summary>
    public static Limits CoveringSwing(Limits limits, History history, double end)
    {
        Limits swing = limits.Against(limits, 0);
        foreach (Sample sample in history.Between(end / 2, end))
        {
            Soliton soliton = sample.Fit!.Value.Soliton;
            swing = swing.WithErrors(limits.Against(limits with { Omega = soliton.Omega, Velocity = soliton.Velocity }, 1), Math.Max);
        }

        return limits.PlusErrorsOf(swing);
    }

    /// <summary>A bump on (0, 1) whose spectrum falls faster than any power.</summary>
    private static double Weight(double s) => s is > 0 and < 1 ? Math.Exp(-1 / (s * (1 - s))) : 0;

    private static Limits? Fit(History history, double end, int terms)
    {
        ReadOnlySpan<Sample> samples = history.Between(WindowStart * end, end);
        if (samples.Length < FewestSamples
            || samples[0].Fit is not { Soliton: var first }
            || samples[^1].Fit is not { Soliton: var last })
        {
            return null;
        }

        // The chord is taken off first, so that the normal equations lose their digits from a small remainder.
        double start = Math.Max(WindowStart * end, history.Samples[0].Time);
        (double firstTime, double span) = (samples[0].Time, samples[^1].Time - samples[0].Time);
        double phaseSlope = (last.Phase - first.Phase) / span;
        SpaceVector positionSlope = 1 / span * (last.Position - first.Position);

        var gram = new double[terms * terms];
        var moments = new double[terms * 4];
        foreach (Sample sample in samples)
        {
            if (sample.Fit is not { Soliton: var soliton })
            {
                return null;
            }

            double weight = Weight((sample.Time - start) / (end - start));
            double t = sample.Time / end;
            SpaceVector position = soliton.Position - first.Position - ((sample.Time - firstTime) * positionSlope);
            double phase = soliton.Phase - first.Phase - ((sample.Time - firstTime) * phaseSlope);
            ReadOnlySpan<double> basis = [t, 1, 1 / t, 1 / (t * t)];
            Accumulate(gram, weight, basis[..terms], basis[..terms]);
            Accumulate(moments, weight, basis[..terms], [position.X1, position.X2, position.X3, phase]);
        }

        Matrix<double> fit = Matrix<double>.Build.Dense(terms, terms, gram).LU().Solve(Matrix<double>.Build.Dense(terms, 4, moments));
        SpaceVector velocity = positionSlope + SpaceVector.From(3, axis => fit[0, axis] / end);
        return new Limits(
            Omega: phaseSlope + (fit[0, 3] / end) - (velocity.Dot(velocity) / 4),
            OmegaError: 0,
            velocity,
            VelocityError: default,
            Shift: first.Position - (firstTime * positionSlope) + SpaceVector.From(3, axis => fit[1, axis]),
            Phase: first.Phase - (firstTime * phaseSlope) + fit[1, 3]);
    }

    /// <summary>Adds weight·rows·columnsᵀ to a column-major matrix.</summary>
    private static void Accumulate(double[] matrix, double weight, ReadOnlySpan<double> rows, ReadOnlySpan<double> columns)
    {
        for (int column = 0; column < columns.Length; column++)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                matrix[(column * rows.Length) + row] += weight * rows[row] * columns[column];
            }
        }
    }
}
