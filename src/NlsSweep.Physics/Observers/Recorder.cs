using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Observers;

/// <summary>Keeps the collective coordinates and the fields at the times that the user asked for.</summary>
/// <remarks>
/// With a fixed step, each time is rounded to a whole number of steps, so that recording does not change the scheme. The passes
/// that check that step keep the same times, so that their fields can be compared.
/// </remarks>
internal sealed class Recorder(PreparedProblem problem, SolverSettings settings, Recording? saved) : IObserver
{
    /// <summary>A trajectory ends after this many samples, and the run goes on without it.</summary>
    public const int MostSamples = 200_000;

    private const long MostFieldBytes = 500_000_000;

    private readonly RecordSettings _wanted = problem.Record;
    private readonly List<Recording.Moment> _trajectory = [.. saved?.Trajectory ?? []];
    private readonly List<Snapshot> _fields = [.. saved?.Fields ?? []];

    public double NextTime => Math.Min(NextSample, NextField);

    public bool NeedsMoreTime => WaitsForFields;

    /// <summary>Whoever records the field wants to see the radiation leave, as far as that is affordable.</summary>
    public GridNeeds FirstNeeds
    {
        get
        {
            double root = Math.Sqrt(problem.Initial.Omega);
            double mostWidths = problem.Equation.Dimension switch { 1 => 400, 2 => 16, _ => 0 };
            return GridNeeds.None with { View = Math.Max(Math.Min(8 * root * _wanted.LastField, mostWidths / root), LabView(root)) };
        }
    }

    private bool WaitsForFields => _fields.Count < _wanted.Fields.Count;

    private string? Note =>
        _trajectory.Count > MostSamples ? $"the trajectory stops after {MostSamples} samples; raise record.every"
        : WaitsForFields ? $"the run ended before t = {_wanted.Fields[_fields.Count]:G6}, so no field was kept from then on"
        : null;

    private double NextField => WaitsForFields ? OnAStep(_wanted.Fields[_fields.Count]) : double.PositiveInfinity;

    // Rounding to 15 digits makes the third tenth 0.3.
    private double NextSample => _wanted.Every is { } every && _trajectory.Count <= MostSamples
        ? OnAStep(Rounded(_trajectory.Count * Math.Max(every, problem.TypedStep ?? 0)))
        : double.PositiveInfinity;

    public void Start(Propagator wave) => RecordWhatIsDue(wave);

    public void Observe(Propagator wave, StrideReport stride) => RecordWhatIsDue(wave);

    public Outcome Report(Outcome outcome, Propagator wave) => outcome with { Recording = Save(), Note = Notes.Join(outcome.Note, Note) };

    public Recording Save() => new([.. _trajectory], [.. _fields]);

    /// <summary>The half width that holds the lab grid, up to this many of the soliton's widths 1/√ω.</summary>
    private double LabView(double root)
    {
        double mostWidths = problem.Equation.Dimension switch { 1 => 400, 2 => 32, _ => 16 };
        Window launch = problem.Frame.At(0);

        // A window that follows its soliton strays from the frame of the launch, and a kick may take it a few widths further.
        double strays = settings.Follows ? problem.Field.Travel(_wanted.LastField) + (2 / root) : 0;
        return _wanted.LabGrid is [] ? 0 : Math.Min(_wanted.LabReach(launch.Origin, launch.Velocity) + strays, mostWidths / root);
    }

    private void RecordWhatIsDue(Propagator wave)
    {
        double time = wave.Time;
        if (Instant.HasCome(NextSample, time))
        {
            _trajectory.Add(new(NextSample, wave.Coordinates is { } now ? problem.Frame.ToLab(now, time) : null));
        }

        while (Instant.HasCome(NextField, time))
        {
            _fields.Add(TakeSnapshot(NextField, wave));
            if (_fields.Sum(field => 3L * sizeof(double) * field.Re.Length) > MostFieldBytes)
            {
                throw new OutcomeException(Status.Failed, $"the fields take over {MostFieldBytes / 1_000_000} MB; record fewer times");
            }
        }
    }

    private static double Rounded(double time) => time is > 1e-12 and < 1e20 ? (double)(decimal)time : time;

    private double OnAStep(double time) => problem.TypedStep is not { } dt || time >= settings.Until
        ? time
        : Math.Min(Rounded(Math.Round(time / dt, MidpointRounding.AwayFromZero) * dt), settings.Until ?? double.MaxValue);

    /// <summary>After a reflection the solver follows a mirror image, which has the opposite sign.</summary>
    private Soliton BetweenTheWalls(Soliton followed)
    {
        if (problem.Field.Walls?.Fold(followed.Position) is not var (inside, signs))
        {
            return followed;
        }

        SpaceVector velocity = SpaceVector.From(3, axis => signs[axis] * followed.Velocity[axis]);
        return new Soliton(followed.Omega, velocity, inside, followed.Phase + (signs.X1 * signs.X2 * signs.X3 < 0 ? Math.PI : 0));
    }

    public Snapshot TakeSnapshot(double time, Propagator wave)
    {
        (IMethod method, Grid grid, Window launch) = (wave.Method, wave.Grid, problem.Frame.At(time));
        Soliton? soliton = wave.Soliton is { } followed ? BetweenTheWalls(followed) : null;
        var profile = new Profile(soliton is null ? 0 : grid.Size);
        if (soliton is { } seen)
        {
            SpaceVector centre = seen.Position - method.Window.Origin;
            double period = settings.Boundary == Boundary.Absorbing ? double.PositiveInfinity : 2 * grid.HalfWidth;
            double[] radii = [.. Enumerable.Range(0, grid.Size)
                .Select(cell => (grid.Position(cell) - centre).Wrapped(period).Length())];
            wave.Equation.BoundStates.Sample(seen.Omega, radii, profile);
        }

        return new Snapshot(
            time,
            grid,
            wave.ClearHalfWidth,
            launch.Outward(method.Window),
            soliton is { } inside ? launch.Outward(inside with { Omega = inside.Omega + problem.Equation.Nonlinearity.Offset }) : null,
            method.Wave.Re.ToArray(),
            method.Wave.Im.ToArray(),
            profile.Phi);
    }
}
