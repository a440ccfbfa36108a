using System.Numerics.Tensors;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Observers;

/// <summary>Follows one pass's soliton to a potential, through it and away from it, and keeps the books on where the mass went.</summary>
/// <remarks>
/// The box holds the zone until the soliton has left, and the method follows the side that has the most mass. The books are
/// closed when the zone is about to slide into the absorbing layer. Once V is gone from the box, the pass goes on in free space.
/// </remarks>
internal sealed class PotentialEncounter(PreparedProblem setup, PotentialSurvey survey, SolverSettings settings, PotentialEncounter.Memory? saved)
{
    // In units of the soliton's width and of 1/ω.
    private const double Leeway = 1.5;
    private const double Clear = 3;
    private const double EndlessPatience = 100;

    private readonly MassPartitioner _partitioner = new(survey, setup.Field.Walls is null ? 1 : 1 << setup.Equation.Dimension);
    private readonly Zone _zone = survey.Zone;
    private readonly double _omega = setup.Initial.Omega;

    public Memory State { get; private set; } = saved ?? new Memory { MotionHistory = new() { Mark = setup.Field.Soliton.Position } };

    /// <summary>The time from which the radiation's age is counted: the soliton's last closest approach, once it has left.</summary>
    public double Epoch => State.LeftAt is null ? 0 : State.Closest;

    /// <summary>The potential, until it is gone from the box.</summary>
    public Potential? Potential => State.IsOver ? null : survey.Potential;

    /// <summary>What there is to say about the books.</summary>
    public string? Note => State.HasCollided ? "the soliton met the potential off its first line of flight, so no mass has a side" : null;

    private double SpacingAhead => State.PathAhead?.Spacing ?? double.PositiveInfinity;

    /// <summary>The widest spacing that the potential allows.</summary>
    public double Spacing(IMethod method) =>
        State.IsOver || (State.Closed is not null && _zone.Clearance(method.Window.Origin) > 0.6 * method.Fourier.Grid.HalfWidth)
            ? SpacingAhead
            : Math.Min(survey.Spacing, SpacingAhead);

    /// <summary>The half width that must stay undamped, for a window and a soliton at these places.</summary>
    public double Reach(SpaceVector middle, SpaceVector soliton, double time)
    {
        // Only what the fastest waves can reach and return from matters to a timed run.
        double speed = setup.Field.Soliton.Velocity.Length() + (8 * Math.Sqrt(setup.Scales.Frequency));
        double zone = State.LeftAt is null ? Math.Min(_zone.Span(middle), speed * (settings.Until - time) ?? double.MaxValue) : 0;
        return Math.Max(zone, settings.Follows ? 0 : (soliton - middle).Largest() + setup.Equation.Extent(_omega, 10));
    }

    /// <summary>A stride in which neither the soliton's place in the potential nor its phase can change by much.</summary>
    public double LongestStride(IMethod method, double spread) =>
        State.Closed is null || State.PathAhead is { IsClear: false }
            ? 1.5 / Math.Max(spread, method.Expected.Velocity.Length() * Math.Sqrt(_omega))
            : double.PositiveInfinity;

    /// <summary>Tells a method that was just made or resumed where to look.</summary>
    public void Guide(IMethod method)
    {
        method.Potential = Potential;
        method.Focus = setup.Field.IsLone && !State.IsOver ? position => SideOf(position) == State.Side : null;
    }

    /// <summary>Looks at the wave, at the start and after each stride.</summary>
    /// <param name="method">The method.</param>
    /// <param name="time">The time.</param>
    /// <param name="interior">The half width that is not damped.</param>
    public void Watch(IMethod method, double time, double interior)
    {
        if (State.Closed is not null)
        {
            LookAhead(method.Expected, time);
            State = State with { IsOver = State.IsOver || (State.PathAhead is not { IsClear: false } && HasVanished(method)) };
            Guide(method);
            return;
        }

        Partition masses = Weigh(method);
        KeepToTheHeaviestSide(method, masses);

        Soliton soliton = method.Expected;
        SpaceVector outward = _zone.Outward(soliton.Position);
        double clearance =
            _zone.Clearance(soliton.Position) * Math.Sqrt(State.LeftAt is null ? Math.Max(soliton.Omega, _omega / 25) : _omega);
        bool isOpen = settings.Boundary == Boundary.Absorbing || settings.HalfWidth is null;
        bool recedes = outward.Dot(soliton.Velocity) > 0;
        bool hasLeft = _zone.IsEmpty
            || (isOpen && clearance > (State.LeftAt is null ? Clear : Clear / 2) && (recedes || State.LeftAt is not null));
        State = State with
        {
            Closest = State.LeftAt is null && !hasLeft && !recedes ? time : State.Closest,
            LeftAt = hasLeft ? State.LeftAt ?? time : null,
            MotionHistory = State.MotionHistory.At(soliton.Position, time, _omega),
        };

        bool slidesOut = _zone.Span(method.Window.Origin) > interior && clearance > setup.Accuracy.ClearWidths;
        if (hasLeft && settings.Follows && (_zone.IsEmpty || (slidesOut && recedes)))
        {
            State = State with { Closed = State.Absorbed.Plus(masses) };
        }
    }

    public void Damp(IMethod method, AbsorbingLayer layer, double duration)
    {
        Partition before = State.Closed is null ? Weigh(method) : default;
        method.Damp(layer, duration);
        State = State.Closed is null ? State with { Absorbed = State.Absorbed.Plus(before.Plus(Weigh(method), -1)) } : State;
    }

    public Partition? Books(IMethod method) => State.HasCollided ? null : State.Closed ?? State.Absorbed.Plus(Weigh(method));

    /// <summary>Whether there is no use in waiting for the soliton to leave.</summary>
    public bool IsHopeless(double time) => _zone.IsEndless
        ? time * _omega > EndlessPatience
        : State.MotionHistory.IsGettingNowhere(time, _omega, State.Side == Side.Within);

    /// <summary>Why a soliton that has not left cannot be steady.</summary>
    public string Delay(double time) =>
        _zone.IsEndless ? "the soliton is trapped in a potential that never levels off, so it has no steady state; give until a time"
        : State.Side == Side.Within ? $"at t = {time:G4} the soliton is still trapped in the potential"
        : $"at t = {time:G4} the soliton has not left the potential behind; raise max_time, or start it nearer or faster";

    /// <summary>
    /// Looks along the line on which a soliton is leaving. Gives the potential's level far ahead, which is part of the rate of its
    /// phase but not of its ω; or null if it may meet the potential again.
    /// </summary>
    public double? LevelAhead(SpaceVector position, Limits limits)
    {
        bool rests = limits.Velocity.Largest() <= limits.VelocityError.Largest() + settings.Tolerance;
        var transect = new Transect(survey.Potential, position, rests ? _zone.Direction : limits.Velocity, _omega);
        Zone ahead = transect.Zone(setup.Accuracy);
        return ahead.IsEmpty || (!rests && ahead.End < ahead.Along(position)) ? transect.Level : null;
    }

    private Side SideOf(SpaceVector position) => _zone.SideOf(survey.Potential.Fold(position));

    private Partition Weigh(IMethod method) => _partitioner.Weigh(method.Wave, method.Fourier.Grid, method.Window.Origin);

    private void KeepToTheHeaviestSide(IMethod method, Partition masses)
    {
        // The present side wins a near tie, so that rounding does not choose between equal halves again and again.
        double[] bySide = [masses.Reflected, masses.Trapped, masses.Transmitted];
        bySide[(int)State.Side] *= 1.001;
        SpaceVector position = method.Expected.Position;
        State = State with { Side = setup.Field.IsLone ? (Side)bySide.IndexOf(bySide.Max()) : SideOf(position) };

        SpaceVector leeway = Leeway / Math.Sqrt(_omega) * _zone.Outward(position).Unit();
        if (SideOf(position) != State.Side && SideOf(position + leeway) != State.Side && SideOf(position - leeway) != State.Side)
        {
            method.Refocus();
            State = State with { LeftAt = null };
        }
    }

    /// <summary>On the line, the first survey has seen all that there is.</summary>
    private void LookAhead(Soliton soliton, double time)
    {
        if (State.IsOver || setup.Equation.Dimension == 1 || time < State.PathAhead?.Due)
        {
            return;
        }

        bool arrives = State.PathAhead?.Collision is { } place
            && (place - soliton.Position).Dot(soliton.Velocity.Unit()) * Math.Sqrt(_omega) < Clear;
        State = State with
        {
            PathAhead = PathAhead.From(survey, soliton with { Omega = _omega }, time, setup.Accuracy, State.PathAhead),
            HasCollided = State.HasCollided || arrives,
        };
        if (settings.Until is null && State.PathAhead.Collision is { } ahead && soliton.Velocity.Length() > settings.Tolerance)
        {
            State = State with { HasCollided = true };
            throw new OutcomeException(
                Status.Unresolved,
                $"the soliton is heading for a part of the potential off its first line of flight, at x = {survey.Potential.Name(ahead)}; "
                + "aim at that with d0 and v0, or give until a time");
        }
    }

    private bool HasVanished(IMethod method) =>
        TensorPrimitives.MaxMagnitude<double>(survey.Potential.On(method.Fourier.Grid, method.Window.Origin)) is var most
        && Math.Abs(most) < 1e-3 * setup.Accuracy.Relative * _omega
        && (!_zone.IsEmpty || setup.Equation.Dimension == 1);

    /// <summary>What an encounter keeps between strides.</summary>
    internal sealed record Memory
    {
        /// <summary>The side that is followed.</summary>
        public Side Side { get; init; }

        /// <summary>When the soliton was last on its way in.</summary>
        public double Closest { get; init; }

        /// <summary>When it came clear of the zone on its way out, if it has.</summary>
        public double? LeftAt { get; init; }

        public MotionHistory MotionHistory { get; init; }

        public Partition Absorbed { get; init; }

        /// <summary>The books, once they are closed.</summary>
        public Partition? Closed { get; init; }

        /// <summary>The last look ahead, once the books are closed.</summary>
        public PathAhead? PathAhead { get; init; }

        /// <summary>Whether the soliton has since met more of the potential, which voids them.</summary>
        public bool HasCollided { get; init; }

        /// <summary>Whether the potential is gone from the box for good.</summary>
        public bool IsOver { get; init; }
    }
}
