using System.Numerics.Tensors;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>Follows a soliton to a potential, through it and away from it.</summary>
/// <remarks>
/// The box holds the zone until the soliton has left, and the method follows the side that has the most mass. Once V is gone from the
/// box, the pass goes on in free space.
/// </remarks>
internal sealed class PotentialEncounter(
    PreparedProblem problem, PotentialSurvey survey, SolverSettings settings, Accuracy accuracy, EncounterState? saved) : IObserver
{
    // In units of the soliton's width and of 1/ω.
    private const double Leeway = 1.5;
    private const double Clear = 3;
    private const double LongestWaitIfEndless = 100;

    private readonly MassPartitioner _partitioner = new(survey.Potential, survey.Zone, problem.Copies);
    private readonly Zone _zone = survey.Zone;
    private readonly double _omega = problem.Initial.Omega;

    public EncounterState State { get; private set; } = saved ?? new() { Motion = new() { Mark = problem.Field.Soliton.Position } };

    /// <summary>The soliton's last closest approach, once it has left.</summary>
    public double Epoch => State.LeftAt is null ? 0 : State.Closest;

    public GridNeeds FirstNeeds => GridNeeds.None with { Reach = Reach(default, problem.Field.Soliton.Position, 0) };

    public void Attach(Propagator wave)
    {
        Guide(wave.Method, wave.Time);
        if (saved is null)
        {
            Watch(wave.Method, 0, double.PositiveInfinity, isLed: false);
        }
    }

    public GridNeeds Needs(Propagator wave)
    {
        SpaceVector middle = wave.Method.Window.Origin;
        double ahead = State.Ahead?.Spacing ?? double.PositiveInfinity;
        bool isBehind = State.IsOver || (State.IsPast && _zone.Clearance(middle) > 0.6 * wave.Grid.HalfWidth);
        return new(Reach(middle, wave.Method.Expected.Position, wave.Time), isBehind ? ahead : Math.Min(survey.Spacing, ahead), 0);
    }

    /// <summary>A stride in which neither the soliton's place in the potential nor its phase can change by much.</summary>
    public double LongestStride(Propagator wave) => !State.IsPast || State.Ahead is { IsClear: false }
        ? 1.5 / Math.Max(wave.Diagnostics.Spread, wave.Method.Expected.Velocity.Length() * Math.Sqrt(_omega))
        : double.PositiveInfinity;

    public void Observe(Propagator wave, StrideReport stride) => Watch(wave.Method, wave.Time, wave.ClearHalfWidth, wave.IsLed);

    public Outcome Report(Outcome outcome, Propagator wave) => outcome with
    {
        MeetingTime = State.HasCollided || wave.ZoomedAt > 0 ? null : State.Closest,
        Note = State.HasCollided && outcome.Status == Status.Finished
            ? Notes.Join(outcome.Note, "the soliton met the potential off its first line of flight, so the masses by side are left out")
            : outcome.Note,
    };

    /// <summary>Whether there is no use in waiting for the soliton to come free.</summary>
    public bool HasWaitedEnough(double time) => _zone.IsEndless
        ? time * _omega > LongestWaitIfEndless
        : State.Motion.IsGettingNowhere(time, _omega, State.Side == Side.Within);

    /// <summary>Why a soliton that has not left cannot be steady.</summary>
    public string Delay(double time) =>
        _zone.IsEndless ? "the soliton is trapped in a potential that never levels off, so it has no steady state; give until a time"
        : State.Side == Side.Within ? $"at t = {time:G4} the soliton is still trapped in the potential"
        : $"at t = {time:G4} the soliton has not left the potential behind; raise max_time, or start it nearer or faster";

    /// <summary>
    /// The potential's level far along the soliton's path, which is part of the rate of its phase but not of its ω; or null if the
    /// soliton may meet the potential again.
    /// </summary>
    public double? LevelAhead(SpaceVector position, Limits limits)
    {
        bool rests = limits.Velocity.Largest() <= limits.VelocityError.Largest() + settings.Tolerance;
        var transect = new Transect(survey.Potential, position, rests ? _zone.Direction : limits.Velocity, _omega);
        Zone ahead = transect.Zone(problem.Accuracy);
        return ahead.IsEmpty || (!rests && ahead.End < ahead.Along(position)) ? transect.Level : null;
    }

    /// <summary>The half width that must stay undamped, for a window and a soliton at these places.</summary>
    private double Reach(SpaceVector middle, SpaceVector soliton, double time)
    {
        // Only what the fastest waves can reach and return from matters to a timed run.
        double reachable = problem.FastestSpeed * (settings.Until - time) ?? double.MaxValue;
        double zone = State.LeftAt is null ? Math.Min(_zone.Span(middle), reachable) : 0;
        return Math.Max(zone, settings.Follows ? 0 : (soliton - middle).Largest() + problem.Equation.Extent(_omega, 10));
    }

    /// <summary>Tells the method whether its box still holds the potential, and where to look for a lost soliton.</summary>
    private void Guide(IMethod method, double time)
    {
        method.Potential = State.IsOver ? null : survey.Potential;
        method.Focus = problem.Field.IsLone && !State.IsOver && !problem.IsDrivenAt(time)
            ? position => SideOf(position) == State.Side
            : null;
    }

    /// <param name="method">The method.</param>
    /// <param name="time">The time.</param>
    /// <param name="interior">The half width that is not damped.</param>
    /// <param name="isLed">Whether the soliton to follow has been chosen for it.</param>
    private void Watch(IMethod method, double time, double interior, bool isLed)
    {
        if (problem.IsDrivenAt(time))
        {
            // Nothing is decided until the potential has its last form.
            State = State with { Closest = time, Motion = new() { Mark = method.Expected.Position, MarkTime = time } };
            return;
        }

        if (problem.Varying is not null && method.Focus is null)
        {
            Guide(method, time);
        }

        if (State.IsPast)
        {
            LookAhead(method.Expected, time);
            State = State with { IsOver = State.IsOver || (State.Ahead is not { IsClear: false } && HasVanished(method)) };
            Guide(method, time);
            return;
        }

        KeepToTheHeaviestSide(method, isLed);

        Soliton soliton = method.Expected;
        SpaceVector outward = _zone.Outward(soliton.Position);
        double clearance =
            _zone.Clearance(soliton.Position) * Math.Sqrt(State.LeftAt is null ? Math.Max(soliton.Omega, _omega / 25) : _omega);
        bool isOpen = settings.Boundary == Boundary.Absorbing || settings.HalfWidth is null;
        bool recedes = outward.Dot(soliton.Velocity) > 0;
        bool hasLeft = _zone.IsEmpty
            || (isOpen && clearance > (State.LeftAt is null ? Clear : Clear / 2)
                && (State.LeftAt is not null || (recedes && (settings.Until is not null || IsBeyondPull(method, soliton)))));
        State = State with
        {
            Closest = State.LeftAt is null && !hasLeft && !recedes ? time : State.Closest,
            LeftAt = hasLeft ? State.LeftAt ?? time : null,
            Motion = State.Motion.At(soliton.Position, time, _omega),
        };

        bool slidesOut = _zone.Span(method.Window.Origin) > interior && clearance > problem.Accuracy.ClearWidths;
        State = State with { IsPast = hasLeft && settings.Follows && (_zone.IsEmpty || (slidesOut && recedes)) };
    }

    /// <summary>Whether what is left of the soliton's potential energy is too little to change its speed by the accuracy.</summary>
    private bool IsBeyondPull(IMethod method, Soliton soliton)
    {
        (Grid grid, double root) = (method.Fourier.Grid, Math.Sqrt(Math.Max(soliton.Omega, _omega / 25)));
        (SpaceVector centre, double[] values) = (soliton.Position - method.Window.Origin, survey.Potential.On(grid, method.Window.Origin));
        (double level, double energy, double weights) = (survey.Potential.Probe(1, _ => soliton.Position)[0], 0, 0);
        for (int cell = 0; cell < values.Length; cell++)
        {
            double decays = root * (grid.Position(cell) - centre).Length();
            double weight = decays > accuracy.EFolds ? 0 : Math.Pow(Math.Cosh(decays), -2);
            (energy, weights) = (energy + (weight * (values[cell] - level)), weights + weight);
        }

        energy += survey.Potential.Deltas
            .Sum(delta => delta.Strength * Math.Pow(Math.Cosh(root * (delta.Place - soliton.Position.X1)), -2) / grid.Spacing);

        // v²/4 + V stays the same.
        double change = accuracy.Relative * root;
        return 4 * Math.Abs(energy / weights) < change * ((2 * soliton.Velocity.Length()) + change);
    }

    private Side SideOf(SpaceVector position) => _zone.SideOf(survey.Potential.Fold(position));

    private void KeepToTheHeaviestSide(IMethod method, bool isLed)
    {
        Partition masses = _partitioner.Weigh(method.Wave, method.Fourier.Grid, method.Window.Origin);

        // The present side wins a near tie, so that rounding does not choose between equal halves again and again.
        double[] bySide = [masses.Reflected, masses.Trapped, masses.Transmitted];
        bySide[(int)State.Side] *= 1.001;
        SpaceVector position = method.Expected.Position;
        State = State with { Side = problem.Field.IsLone && !isLed ? (Side)bySide.IndexOf(bySide.Max()) : SideOf(position) };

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
        if (State.IsOver || problem.Equation.Dimension == 1 || time < State.Ahead?.Due)
        {
            return;
        }

        bool arrives = State.Ahead?.Collision is { } place
            && (place - soliton.Position).Dot(soliton.Velocity.Unit()) * Math.Sqrt(_omega) < Clear;
        State = State with
        {
            Ahead = PathAhead.From(survey, soliton with { Omega = _omega }, time, problem.Accuracy, State.Ahead),
            HasCollided = State.HasCollided || arrives,
        };
        if (settings.Until is null && State.Ahead.Collision is { } ahead && soliton.Velocity.Length() > settings.Tolerance)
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
        && !survey.Potential.IsSharpOn(method.Fourier.Grid, method.Window.Origin)
        && Math.Abs(most) < 1e-3 * problem.Accuracy.Relative * _omega
        && (!_zone.IsEmpty || problem.Equation.Dimension == 1);
}
