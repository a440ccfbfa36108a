using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>Follows a wave that stays in the potential, where a free soliton's profile no longer fits it.</summary>
internal sealed class TrappedStateTracker(PreparedProblem problem, PotentialSurvey survey, Accuracy accuracy, TrappedProgress? saved)
    : IObserver
{
    // A soliton that stays in the zone for this many units of 1/ω₀ is not just crossing it.
    private const double Stay = 10;

    // The mass's error comes from its range over two spans of time, each this much longer than the last. Radiation that thins
    // as 1/t still has about three times that range to lose.
    private const double SpanGrowth = 1.3;
    private const double RangeFactor = 4;

    private readonly TrappedStateMeter _meter = new(problem, survey, accuracy);

    public Accuracy Accuracy => accuracy;

    public TrappedProgress? State { get; private set; } = saved;

    /// <summary>The state after the last stride, or null if the soliton is not trapped.</summary>
    public TrappedReading? Reading { get; private set; }

    /// <inheritdoc cref="TrappedStateMeter.FarLevel"/>
    public double FarLevel => _meter.FarLevel;

    public GridNeeds Needs(Propagator wave) => State is { Since: not null } && !survey.Zone.IsEndless
        ? GridNeeds.None with { Reach = survey.Zone.Span(wave.Method.Window.Origin) + _meter.Radius(State.Omega) }
        : GridNeeds.None;

    public void Observe(Propagator wave, StrideReport stride)
    {
        bool isInZone = wave.Method.Potential is { } potential && !problem.IsDrivenAt(wave.Time)
            && survey.Zone.SideOf(potential.Fold(wave.Method.Expected.Position)) == Side.Within;
        (State, Reading) = (isInZone ? State ?? new TrappedProgress(wave.Time) { Omega = problem.Initial.Omega } : null, null);
        if (State is null || (wave.Time - State.Entered) * problem.Initial.Omega < Stay)
        {
            return;
        }

        double? phase = State.Since is null ? null : State.Phase + (State.Omega * stride.Duration);
        Reading = _meter.Read(wave.Method, State.Omega, phase);
        (Soliton soliton, double mass) = (Reading.Fit.Soliton, Reading.Mass);
        bool isNewSpan = wave.Time >= State.SpanEnd;
        State = State with
        {
            Since = State.Since ?? wave.Time,
            Omega = soliton.Omega,
            Phase = soliton.Phase,
            Mass = mass,
            MassRange = State.MassRange is not [var least, var most, .. var before] ? [mass, mass]
                : isNewSpan ? [mass, mass, least, most]
                : [Math.Min(least, mass), Math.Max(most, mass), .. before],
            SpanEnd = isNewSpan ? State.Entered + (SpanGrowth * (wave.Time - State.Entered)) : State.SpanEnd,
        };
    }

    public Outcome Report(Outcome outcome, Propagator wave) =>
        State is { Since: not null } && outcome is { Status: Status.Steady or Status.Unsettled, Balance: { } balance }
            ? outcome with
            {
                Balance = balance with { SolitonMass = State.Mass, RadiatedMass = outcome.RemainingMass - State.Mass },
                MeetingTime = outcome.MeetingTime is null ? null : State.Entered,
                TrappedMassError = RangeFactor * (State.MassRange.Max() - State.MassRange.Min()),
            }
            : outcome;

    /// <summary>Why a state that seems to rest will not stay, or null if it will.</summary>
    public string? Instability(IMethod method, double omega) =>
        !(omega + _meter.FarLevel > 0) ? "the state is trapped only for a time, since its frequency lets it leak out of the potential"
        : method.Fourier.Grid.IsRadial && !_meter.IsHeldInPlace(method)
            ? "the state is a ring or rests on a hill, and may be steady only by its symmetry; try symmetry: none"
        : !_meter.IsHeldInPlace(method) ? "the soliton seems trapped, but the potential does not hold it in place, so it only seems to rest"
        : null;
}
