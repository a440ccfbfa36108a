using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Finds the ground state with a given ω, by following the branch in the logarithm of the mass from where β is weak.</summary>
internal sealed class FrequencySearch(MinimumSearch search, LawTrend trend, Trap trap, double omega)
{
    // The search starts where ρβ′ is this share of the linear state's kinetic energy. If the well cannot hold that mass it tries these
    // multiples, since a shallow well may hold only a lighter wave, or only one that binds itself.
    private const double Weak = 0.2;
    private static readonly double[] Starts = [1, 1e-2, 1e-4, 10, 100, 1e3, 1e4];

    // A stride in log(mass) is at first at most this long, and the limit grows by this factor, which spans 1e±70 in all the strides.
    private const double FirstStride = 1.4;
    private const double StrideGrowth = 1.1;
    private const int MostStrides = 27;

    // The end of the branch is bisected to this in log(mass). At a fold, ω is then within the square root of that of its last value.
    private const double EndOnOneAxis = 1e-7;
    private const double EndOnSeveral = 1e-4;

    // ω has reached its limit once ρβ′ is falling and is below this share of the way that is left.
    private const double Exhausted = 1e-3;

    // If ω still misses by this share of ρβ′ when the mass is pinned down, it jumps there from one minimum to another.
    private const double Jump = 1e-2;

    // The secant method starts with this step in log(mass). Over steps shorter than the second it keeps its slope, which would be noise.
    private const double Probe = 1e-4;
    private const double ShortestSecant = 1e-8;
    private const int MostSecants = 60;

    private double _slope = double.NaN;

    /// <summary>The state whose ω is right to a few digits.</summary>
    /// <exception cref="OutcomeException">The branch does not reach this ω.</exception>
    public TrialState Rough()
    {
        if (!trend.Focuses && !trend.Defocuses)
        {
            throw new OutcomeException(Status.Failed, NoGroundState.Linear);
        }

        Well well = trap.Wells[0];
        double mass = trend.DensityWhere(Weak / well.Widths.Dot(well.Widths)) * GaussianGuess.Volume(trap.Symmetry, well);
        TrialState? start = omega + trap.FarLevel > 0
            ? Starts.Select(factor => Try(factor * mass)).FirstOrDefault(state => state is not null)
            : null;
        int direction = start is not null && Miss(start) * Response(start) > 0 ? -1 : 1;
        TrialState? found = start is null ? null
            : Follow(start, direction) ?? (direction < 0 && trend.Focuses && trend.Defocuses ? Follow(start, 1) : null);
        return found ?? throw new OutcomeException(Status.Failed, NoGroundState.OffBranch);
    }

    /// <summary>Settles a state that is close, and corrects its mass by the secant method.</summary>
    public TrialState Settle(TrialState state, double tolerance)
    {
        state = Relaxation.Settle(state, tolerance);
        for (int secant = 0; secant < MostSecants; secant++)
        {
            double step = double.IsNaN(_slope) ? -Probe : Math.Clamp(-Miss(state) / _slope, -FirstStride, FirstStride);
            if (!double.IsNaN(_slope) && Math.Abs(step) < tolerance / 2 && Math.Abs(Miss(state)) < tolerance * state.FrequencyScale)
            {
                return state;
            }

            TrialState next = Relaxation.Settle(state.WithMass(state.Mass * Math.Exp(step)), tolerance);
            _slope = Math.Abs(step) > ShortestSecant && next.Mesh == state.Mesh ? (next.Omega - state.Omega) / step : _slope;
            state = next;
        }

        throw new OutcomeException(Status.Unresolved, "omega0 hardly depends on the mass here, so it does not fix the ground state");
    }

    private static double Response(TrialState state) => state.Mean(state.Response);

    private double Miss(TrialState state) => state.Omega - omega;

    private bool IsClose(TrialState state) =>
        Math.Abs(Miss(state)) < MinimumSearch.Tolerance * Math.Min(Math.Abs(Response(state)), state.FrequencyScale);

    private TrialState? Try(double mass) => MinimumSearch.Try(() => search.At(mass));

    /// <summary>Strides toward more or less mass until ω is passed, or the branch ends.</summary>
    private TrialState? Follow(TrialState state, int direction)
    {
        (double slope, double longest, double toEnd) = (Response(state), FirstStride, double.PositiveInfinity);
        double end = trap.Symmetry.Axes == 1 ? EndOnOneAxis : EndOnSeveral;
        for (int strides = 0; !IsClose(state); strides += double.IsFinite(toEnd) ? 0 : 1, longest *= StrideGrowth)
        {
            double wanted = -direction * Miss(state) / slope;
            double stride = Math.Min(wanted > 0 ? Math.Min(Math.Max(StrideGrowth * wanted, end), longest) : longest, toEnd / 2);
            if (toEnd < end || strides == MostStrides)
            {
                return null;
            }

            if (Try(state.Mass * Math.Exp(direction * stride)) is not { } next)
            {
                toEnd = stride;
                continue;
            }

            if (Miss(next) * Miss(state) <= 0)
            {
                return Between(state, next);
            }

            if ((direction < 0 || trend.Focuses != trend.Defocuses)
                && Math.Abs(Response(next)) < Math.Min(Math.Abs(Response(state)) / StrideGrowth, Exhausted * Math.Abs(Miss(next))))
            {
                return null;
            }

            (slope, state, toEnd) = (direction * (next.Omega - state.Omega) / stride, next, toEnd - stride);
        }

        return state;
    }

    /// <summary>The Illinois method, between states on either side of ω.</summary>
    private TrialState? Between(TrialState older, TrialState newer)
    {
        double olderMiss = Miss(older);
        for (int secant = 0; secant < MostSecants && !IsClose(newer); secant++)
        {
            double span = Math.Log(older.Mass / newer.Mass);
            if (Math.Abs(span) < EndOnOneAxis)
            {
                break;
            }

            TrialState next = Try(newer.Mass * Math.Exp(span * Miss(newer) / (Miss(newer) - olderMiss)))
                ?? throw new OutcomeException(Status.Unresolved, "the branch of ground states cannot be followed to this omega0");
            (older, olderMiss) = Miss(next) * Miss(newer) < 0 ? (newer, Miss(newer)) : (older, olderMiss / 2);
            newer = next;
        }

        return Math.Abs(Miss(newer)) < Jump * Math.Abs(Response(newer)) ? newer : null;
    }
}
