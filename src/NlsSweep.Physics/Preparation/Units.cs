using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Preparation;

/// <summary>
/// The solver's equation has D = 1, and the user's is the same with x in units of √D. Times, frequencies, phases and u stay as they are.
/// </summary>
/// <param name="Length">The factor on lengths and velocities.</param>
/// <param name="Error">That on an error which covers lengths and other things too.</param>
/// <param name="Dimension">The dimension.</param>
internal readonly record struct Units(double Length, double Error, int Dimension)
{
    /// <summary>Those that take the user's numbers to the solver's.</summary>
    public Units Inverse => new(1 / Length, 1 / Error, Dimension);

    private double Volume => Math.Pow(Length, Dimension);

    /// <summary>Those that take the solver's numbers to the user's.</summary>
    public static Units Of(Model model) => new(Math.Sqrt(model.Dispersion), Math.Max(1, Math.Sqrt(model.Dispersion)), model.Dimension);

    /// <summary>The user's problem with D = 1.</summary>
    public static Problem Standard(Problem problem)
    {
        (Units units, Model model) = (Of(problem.Model), problem.Model);
        return units.Length == 1 ? problem : problem.WithEachSoliton(units.Standard) with
        {
            Model = model with
            {
                Dispersion = 1,
                LengthUnit = units.Length,
                Beta = units.Standard(model.Beta),
                Potential = units.Standard(model.Potential),
                Loss = units.Standard(model.Loss),
            },
            Solver = problem.Solver with
            {
                Tolerance = problem.Solver.Tolerance / units.Error,
                HalfWidth = problem.Solver.HalfWidth / units.Length,
            },
            Record = problem.Record with
            {
                LabGrid = [.. problem.Record.LabGrid.Select(places => Array.ConvertAll(places, place => place / units.Length))],
            },
        };
    }

    public InitialState Standard(InitialState start) => Length == 1 ? start : start with
    {
        V0 = 1 / Length * start.V0,
        D0 = 1 / Length * start.D0,
        Mass = start.Mass / Volume,
        R0 = Standard(start.R0),
        U0 = start.U0 is { } field ? Standard(field) : null,
        Samples = start.Samples?.Mapped(Length, default),
    };

    public Outcome Convert(Outcome outcome) => Length == 1 ? outcome : outcome with
    {
        Limits = outcome.Limits is { } limits ? Convert(limits) : null,
        FinalState = outcome.FinalState is { } state
            ? new([.. state.Solitons.Select(Convert)], state.Fate, Volume * state.RadiatedMass, Volume * state.RadiatedMassError)
            : null,
        Oscillation = Convert(outcome.Oscillation),
        InitialMass = Volume * outcome.InitialMass,
        End = Convert(outcome.End),
        EndError = Error * outcome.EndError,
        PathError = Length * outcome.PathError,
        Balance = outcome.Balance is { } balance ? Convert(balance) : null,
        Partition = outcome.Partition is { } masses ? default(Partition).Plus(masses, Volume) : null,
        PartitionError = outcome.PartitionError is { } errors ? default(Partition).Plus(errors, Volume) : null,
        Used = outcome.Used is { } used ? used with { HalfWidth = AsTyped(Length * used.HalfWidth) } : null,
        Exact = outcome.Exact is { } exact ? exact with { Velocity = Length * exact.Velocity } : null,
        Recording = Convert(outcome.Recording),
        Next = outcome.Next is { } next ? Convert(next) : null,
    };

    public Recording? Convert(Recording? recording)
    {
        Units units = this;
        return Length == 1 || recording is null ? recording : recording with
        {
            Trajectory = Array.ConvertAll(recording.Trajectory, at => at with { Coordinates = units.Convert(at.Coordinates) }),
            Fields = Array.ConvertAll(recording.Fields, Convert),
        };
    }

    /// <summary>Rounds to 15 digits, so that a half width comes back as the user gave it.</summary>
    private static double AsTyped(double length) => length is > 1e-12 and < 1e20 ? (double)(decimal)length : length;

    private Formula Standard(Formula formula)
    {
        var length = new Constant(Length);
        return formula.Replace(name => name is ['x' or 'y'] or ['x' or 'y', >= '1' and <= '3']
            ? Combine(Operator.Multiply, length, new Name(name))
            : null);
    }

    private Limits Convert(Limits limits) => limits with
    {
        Velocity = Length * limits.Velocity,
        VelocityError = Length * limits.VelocityError,
        Shift = Length * limits.Shift,
        ShiftError = Length * limits.ShiftError,
    };

    private OutgoingSoliton Convert(OutgoingSoliton soliton) => soliton with
    {
        Mass = Volume * soliton.Mass,
        MassError = Volume * soliton.MassError,
        Limits = Convert(soliton.Limits),
        Oscillation = Convert(soliton.Oscillation),
    };

    private Oscillation? Convert(Oscillation? line) =>
        line is { Sloshes: true } ? line with { Amplitude = Length * line.Amplitude, AmplitudeError = Length * line.AmplitudeError } : line;

    private CollectiveCoordinates? Convert(CollectiveCoordinates? now) =>
        now is null ? null : now with { Velocity = Length * now.Velocity, Position = Length * now.Position, D = Length * now.D };

    private Balance Convert(Balance balance) => balance with
    {
        SolitonMass = Volume * balance.SolitonMass,
        SolitonMassError = Volume * balance.SolitonMassError,
        RadiatedMass = Volume * balance.RadiatedMass,
        RadiatedMassError = Volume * balance.RadiatedMassError,
        LostMass = Volume * balance.LostMass,
        LostMassError = Volume * balance.LostMassError,
    };

    /// <summary>A snapshot's velocities stand for its carrier exp(i·v·x/2), and so scale as wave numbers do.</summary>
    private Snapshot Convert(Snapshot field) => field with
    {
        Grid = field.Grid with { HalfWidth = Length * field.Grid.HalfWidth },
        Clear = Length * field.Clear,
        Window = new Window(Length * field.Window.Origin, 1 / Length * field.Window.Velocity, field.Window.Phase),
        Soliton = field.Soliton is { } one ? one with { Position = Length * one.Position, Velocity = 1 / Length * one.Velocity } : null,
        Error = field.Error is { } error ? error with { Reach = Length * error.Reach } : null,
    };
}
