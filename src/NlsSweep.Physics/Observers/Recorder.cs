using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Observers;

/// <summary>Tells a pass when it must stop for the record, and takes down what it finds then.</summary>
/// <remarks>
/// With a fixed step, each time is rounded to a whole number of steps, so that recording does not change the scheme. The passes
/// that check that step keep the same times, so that their fields can be compared.
/// </remarks>
internal sealed class Recorder(PreparedProblem setup, SolverSettings settings, RecordSettings wanted, Recording? saved)
{
    /// <summary>A trajectory ends after this many samples, and the run goes on without it.</summary>
    public const int MostSamples = 200_000;

    private const long MostFieldBytes = 500_000_000;

    private readonly List<Recording.Moment> _trajectory = [.. saved?.Trajectory ?? []];
    private readonly List<Snapshot> _fields = [.. saved?.Fields ?? []];

    public double NextTime => Math.Min(NextSample, NextField);

    public bool WaitsForFields => _fields.Count < wanted.Fields.Count;

    public string? Note =>
        _trajectory.Count > MostSamples ? $"the trajectory stops after {MostSamples} samples; raise record.every"
        : WaitsForFields ? $"the run ended before t = {wanted.Fields[_fields.Count]:G6}, so no field was kept from then on"
        : null;

    private double NextField => WaitsForFields ? OnAStep(wanted.Fields[_fields.Count]) : double.PositiveInfinity;

    // Rounding to 15 digits makes the third tenth 0.3.
    private double NextSample => wanted.Every is { } every && _trajectory.Count <= MostSamples
        ? OnAStep(Tidy(_trajectory.Count * Math.Max(every, setup.TypedStep ?? 0)))
        : double.PositiveInfinity;

    /// <summary>Takes down whatever is due at this time.</summary>
    /// <param name="time">The time.</param>
    /// <param name="method">The method.</param>
    /// <param name="clear">The half width within which its wave is the equation's.</param>
    public void Take(double time, IMethod method, double clear)
    {
        if (Instant.HasCome(NextSample, time))
        {
            _trajectory.Add(new(NextSample, method.Coordinates is { } now ? setup.Frame.ToLab(now, time) : null));
        }

        while (Instant.HasCome(NextField, time))
        {
            _fields.Add(Photograph(NextField, method, clear));
            if (_fields.Sum(field => 3L * sizeof(double) * field.Re.Length) > MostFieldBytes)
            {
                throw new OutcomeException(Status.Failed, $"the fields take over {MostFieldBytes / 1_000_000} MB; record fewer times");
            }
        }
    }

    public Recording? Save() => wanted.KeepsAnything ? new Recording([.. _trajectory], [.. _fields]) : null;

    private static double Tidy(double time) => time is > 1e-12 and < 1e20 ? (double)(decimal)time : time;

    private double OnAStep(double time) => setup.TypedStep is not { } dt || time >= settings.Until
        ? time
        : Math.Min(Tidy(Math.Round(time / dt, MidpointRounding.AwayFromZero) * dt), settings.Until ?? double.MaxValue);

    /// <summary>After a reflection the solver follows a mirror image, which has the opposite sign.</summary>
    private Soliton BetweenTheWalls(Soliton followed)
    {
        if (setup.Field.Walls?.Fold(followed.Position) is not var (inside, signs))
        {
            return followed;
        }

        SpaceVector velocity = SpaceVector.From(3, axis => signs[axis] * followed.Velocity[axis]);
        return new Soliton(followed.Omega, velocity, inside, followed.Phase + (signs.X1 * signs.X2 * signs.X3 < 0 ? Math.PI : 0));
    }

    private Snapshot Photograph(double time, IMethod method, double clear)
    {
        (Grid grid, Window launch) = (method.Fourier.Grid, setup.Frame.At(time));
        Soliton? soliton = method.Fit is { } fit ? BetweenTheWalls(fit.Soliton) : null;
        var profile = new Profile(soliton is null ? 0 : grid.Size);
        if (soliton is { } seen)
        {
            SpaceVector centre = seen.Position - method.Window.Origin;
            double period = settings.Boundary == Boundary.Absorbing ? double.PositiveInfinity : 2 * grid.HalfWidth;
            double[] radii = [.. Enumerable.Range(0, grid.Size)
                .Select(cell => (grid.Position(cell) - centre).Wrapped(period).Length())];
            setup.Equation.BoundStates.Sample(seen.Omega, radii, profile);
        }

        return new Snapshot(
            time,
            grid,
            clear,
            launch.Outward(method.Window),
            soliton is { } inside ? launch.Outward(inside with { Omega = inside.Omega + setup.Equation.Nonlinearity.Offset }) : null,
            method.Wave.Re.ToArray(),
            method.Wave.Im.ToArray(),
            profile.Phi);
    }
}
