using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>In free space v₀, D₀ and γ₀ only choose a frame, so problems that differ in nothing else have one simulation.</summary>
internal static class Symmetry
{
    /// <summary>Whether nothing singles out the lab frame: not the equation, not a fixed box and not a second soliton.</summary>
    public static bool IsShareable(Problem problem) =>
        problem is { Solver.Frame: Frame.Moving, Companions: [] } && problem.Model.Has(EquationProperties.Galilean)
        && (problem.Initial.D0 == default || !IsPlacedInLab(problem.Initial));

    /// <summary>The problem to simulate in place of this one.</summary>
    public static Problem AtRest(Problem problem)
    {
        bool hasLabGrid = problem.Record.LabGrid is [_, ..];
        Problem seen = hasLabGrid && IsShareable(problem) ? problem with { Record = AroundTheSoliton(problem) } : problem;
        return DiffersFromRest(problem) ? seen with { Initial = problem.Initial with { V0 = default, D0 = default, Gamma0 = 0 } } : seen;
    }

    /// <summary>What the velocities of that simulation lack.</summary>
    public static SpaceVector Boost(Problem problem) => IsShareable(problem) ? problem.Initial.V0 : default;

    /// <summary>A problem's own outcome, from that of the problem at rest.</summary>
    public static Outcome FromRest(Problem problem, Outcome atRest)
    {
        if (!DiffersFromRest(problem))
        {
            return atRest;
        }

        if (Units.Of(problem.Model) is { Length: not 1 } units)
        {
            return units.Convert(FromRest(Units.Standard(problem), units.Inverse.Convert(atRest)));
        }

        // γ holds v₀·∫v dt/2 and v·(D₀ + v₀t)/2, which magnify the errors of v.
        (LaunchFrame frame, SpaceVector v0, double time) = (FrameOf(problem), problem.Initial.V0, atRest.EndTime ?? 0);
        double lever = (v0.Map(Math.Abs) + frame.At(time).Origin.Map(Math.Abs)).Dot(new(0.5, 0.5, 0.5));
        double? error = atRest.EndError + (lever * (atRest.PathError ?? 0));
        bool isLoose = atRest.Status == Status.Finished && error > problem.Solver.Tolerance;
        return atRest with
        {
            Limits = atRest.Limits is { } limits ? frame.ToLab(limits) : null,
            FinalState = atRest.FinalState is { } state
                ? state with { Solitons = [.. state.Solitons.Select(soliton => soliton with { Limits = frame.ToLab(soliton.Limits) })] }
                : null,
            End = atRest.End is { } end ? frame.ToLab(end, time) : null,
            EndError = error,
            Exact = atRest.Exact is { } exact ? exact with { Velocity = exact.Velocity + v0.X1 } : null,
            Recording = FromRest(problem, atRest.Recording),
            Note = Notes.Join(atRest.Note, isLoose ? "so far from the origin, gamma_end is good only to end_err" : null),
        };
    }

    /// <summary>The same for its recording.</summary>
    public static Recording? FromRest(Problem problem, Recording? atRest)
    {
        if (atRest is null || !DiffersFromRest(problem))
        {
            return atRest;
        }

        if (Units.Of(problem.Model) is { Length: not 1 } units)
        {
            return units.Convert(FromRest(Units.Standard(problem), units.Inverse.Convert(atRest)));
        }

        LaunchFrame frame = FrameOf(problem);
        return new Recording(
            [.. atRest.Trajectory.Select(at => at with { Coordinates = at.Coordinates is { } now ? frame.ToLab(now, at.Time) : null })],
            [.. atRest.Fields.Select(field => Moved(field, frame.At(field.Time)))]);

        static Snapshot Moved(Snapshot field, Window window) =>
            field with { Window = window.Outward(field.Window), Soliton = field.Soliton is { } soliton ? window.Outward(soliton) : null };
    }

    /// <summary>
    /// In place of the lab grid, a cube around the soliton at rest that holds it at all times. Its half width is rounded up to a power of
    /// √2, so that similar velocities still share a simulation.
    /// </summary>
    private static RecordSettings AroundTheSoliton(Problem problem)
    {
        double reach = problem.Record.LabReach(problem.Initial.D0, problem.Initial.V0);
        double rounded = Math.Ceiling(2 * Math.Log2(reach)) is var steps && double.IsFinite(steps)
            ? Math.ScaleB(steps % 2 == 0 ? 1 : Math.Sqrt(2), (int)Math.Floor(steps / 2))
            : reach;
        return problem.Record with { LabGrid = [.. problem.Record.LabGrid.Select(double[] (_) => [-rounded, rounded])] };
    }

    /// <summary>Whether the wave is given in x, so that d₀ does not move it.</summary>
    private static bool IsPlacedInLab(InitialState start) =>
        start.U0?.Mentions(Variables.AnyLabCoordinate) == true || start.Samples is { IsInLab: true };

    private static bool DiffersFromRest(Problem problem) => IsShareable(problem) && LaunchFrame.Of(problem.Initial) != default;

    private static LaunchFrame FrameOf(Problem problem) => new(problem.Initial, offset: 0, walls: null);
}
