using MathNet.Numerics;
using NlsSweep.Physics.Census;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Physics.Simulations;

/// <summary>Solves a problem for its pictures, by one rough pass for each typed soliton. Nothing verifies it.</summary>
/// <remarks>
/// The event is computed in a box at rest that holds all that comes out of it. Where that costs too much for a whole run, the box follows
/// one soliton and lets the others go, as the simulation's did. Near a threshold a rough pass may end otherwise than the known outcome, and
/// is then taken again at the simulation's accuracy.
/// </remarks>
/// <param name="typed">The problem.</param>
/// <param name="known">Its outcome, if it has been computed.</param>
/// <param name="cancellation">Ends it.</param>
internal sealed class Preview(Problem typed, Outcome? known, CancellationToken cancellation)
{
    // That of a simulation's roughest pass. A tolerance above the second number asks for no more than that.
    private const double RoughAccuracy = 1e-4;
    private const double RoughTolerance = 1e-3;

    // A simulation's reported pass is usually this much more accurate than its tolerance.
    private const double ShareOfTolerance = 0.1;

    // The coordinates are sampled this often in a time of 1/ω, within these bounds on the samples for each field.
    private const double SamplesPerRadian = 4;
    private const int FewestSamplesPerField = 2;
    private const int MostSamplesPerField = 12;

    // Solitons that never meet share a box all the same if they start within this many widths of each other.
    private const double Neighbours = 100;

    // On the line the box also makes up for the lab frame's drift, by up to this many widths.
    private const double MostDrift = 100;

    // The most work that a whole run may take in a box at rest: its half width in widths, times its time in units of 1/ω. The barrier
    // example takes this much, in about two seconds.
    private const double MostWorkAtRest = 2e5;

    /// <summary>The speed at which the picture's frame moves against the problem's.</summary>
    public double Drift { get; init; }

    /// <summary>Computes the event, or the whole run.</summary>
    /// <exception cref="OutcomeException">The problem cannot be computed.</exception>
    public Result Run(bool isWhole)
    {
        Problem rough = Automatic(Math.Max(typed.Solver.Tolerance, RoughTolerance));
        Problem standard = StandardForm.Of(rough);

        // The time at which a wave fades is not stored.
        Outcome? row = known is { Status: Status.Dispersed } && !isWhole ? known with { FadeTime = FadeTime(standard) } : known;
        var happening = EventSpan.Of(rough, row);
        double end = EventSpan.EndOf(typed, known) ?? happening.To;
        EventSpan span = isWhole ? happening with { From = 0, To = end } : happening;
        bool holdsAll = !isWhole || (span.From, span.To) == (happening.From, happening.To) || IsCheapToHold(standard, end);

        Result result = Record(standard, span, holdsAll, _ => RoughAccuracy);
        return result.Agrees != false ? result
            : Record(StandardForm.Of(Automatic(typed.Solver.Tolerance)), span, holdsAll, usual => ShareOfTolerance * usual);
    }

    /// <summary>The fields in a picture, by the number of axes of the grid.</summary>
    private static int FieldsFor(PreparedProblem problem) =>
        (problem.IsRadial ? 1 : problem.Equation.Dimension) switch { 1 => 151, 2 => 41, _ => 21 };

    /// <summary>How many widths of their surroundings the box holds around the solitons.</summary>
    private static double SurroundingsFor(PreparedProblem problem) =>
        (problem.IsRadial ? 1 : problem.Equation.Dimension) switch { 1 => 22, 2 => 10, _ => 0 };

    private static bool SharesBox(Problem problem) => problem.Solver.Frame == Frame.Fixed || problem.NeedsOneBox
        || (problem.Solver.CanShareBox && problem.Solitons.Index().Any(one => problem.Solitons.Skip(one.Index + 1).Any(other =>
            (other.D0 - one.Item.D0).Length() * Math.Sqrt(Math.Abs(other.Omega0)) < Neighbours
            || (other.D0 - one.Item.D0).Dot(other.V0 - one.Item.V0) < 0)));

    /// <summary>The problem without the user's method, grid and record. A closed box stays, since it belongs to the equation.</summary>
    /// <remarks>Beyond the line a convergence study keeps its grid and step, since automatic ones may cost far more than it did.</remarks>
    private Problem Automatic(double tolerance) => typed with
    {
        Record = new(),
        Solver = typed is { Solver.IsConvergenceStudy: true, Model.Dimension: > 1 } ? typed.Solver with { Method = Method.Split } : new()
        {
            Until = typed.Solver.Until,
            Tolerance = tolerance,
            Frame = typed.Solver.Frame,
            Smallest = typed.Solver.Smallest,
            Symmetry = typed.Solver.Symmetry,
            Boundary = typed.Solver.IsClosed ? typed.Solver.Boundary : Boundary.Absorbing,
            HalfWidth = typed.Solver.IsClosed ? typed.Solver.HalfWidth : null,
        },
    };

    /// <summary>A wave that disperses freely soon needs only a coarse mesh, while a jump or a delta needs a fine one for good.</summary>
    private bool IsCheapToHold(Problem standard, double end)
    {
        if (known is { Status: Status.Dispersed, FinalState.Solitons: [] } && standard is { Companions: [], Model.IsInhomogeneous: false })
        {
            return standard.Model.Dimension == 1;
        }

        Limits[] found = [.. (known?.FinalState?.Solitons ?? []).Select(one => one.Limits)];
        double omega = standard.Solitons.Select(start => start.Omega0).Concat(found.Select(limits => limits.Omega)).Max(Math.Abs);
        double speed = standard.Solitons.Select(start => start.V0.Length())
            .Concat(found.Select(limits => limits.Velocity.Length() / Units.Of(typed.Model).Length)).Max();
        double halfWidth = (speed * end) + new Accuracy(RoughAccuracy, Timed: true).LayerWidth(end, 1);
        return standard.Model.Dimension == 1 && Switches.IsSmooth(standard.Model.Potential)
            && halfWidth * Math.Sqrt(omega) * end * omega < MostWorkAtRest;
    }

    private double? FadeTime(Problem standard)
    {
        var prepared = new PreparedProblem(standard with { Solver = standard.Solver with { MaxTime = known!.EndTime } });
        var plan = new PassPlan(prepared.Accuracy, prepared.Solver.Tolerance, 0, false);
        return Finish(new Pass(prepared, prepared.Solver, plan, null, mayUseSmallBox: false), _ => true)?.FadeTime;
    }

    /// <returns>The pass's outcome, or null if it was not wanted to the end.</returns>
    private Outcome? Finish(Pass pass, Predicate<Pass> goesOn)
    {
        Outcome? outcome = null;
        while (outcome is null && goesOn(pass))
        {
            cancellation.ThrowIfCancellationRequested();
            outcome = pass.Advance();
        }

        return outcome;
    }

    private Result Record(Problem standard, EventSpan span, bool holdsAll, Func<double, double> accuracy)
    {
        int[] all = [.. Enumerable.Range(0, standard.Solitons.Count)];
        bool isShared = all.Length > 1 && SharesBox(standard);
        Recording[] recordings = Array.ConvertAll(all, soliton =>
        {
            Problem problem = standard.Following(soliton, isShared ? all : []);
            problem = problem with
            {
                Solver = problem.Solver with
                {
                    Until = holdsAll || problem.Solver.Until is not null ? span.To : null,
                    HoldsAll = problem.Solver.HalfWidth is null && (holdsAll || (isShared && problem.Solver.Until is not null)),
                },
            };
            Recording recording = Record(new PreparedProblem(problem), span, holdsAll && (isShared || all.Length == 1), accuracy);
            return Units.Of(typed.Model).Convert(recording)! with { SharedBox = isShared ? 0 : null };
        });
        return new Result(recordings, span, known is null ? null : PreviewCheck.Agrees(typed, known, recordings, holdsAll));
    }

    private Recording Record(PreparedProblem problem, EventSpan span, bool holdsOutgoing, Func<double, double> relative)
    {
        (SolverSettings settings, int gaps) = (problem.Solver, FieldsFor(problem) - 1);
        bool isLine = problem.Equation.Dimension == 1;
        int samplesPerField = (int)Math.Clamp(
            SamplesPerRadian * problem.Scales.Frequency * (span.To - span.From) / gaps, FewestSamplesPerField, MostSamplesPerField);
        double[] times = Generate.LinearSpaced((gaps * samplesPerField) + 1, span.From, span.To);

        // The wide layer of a timed run is cheap only on the line.
        Accuracy accuracy = problem.Accuracy with { Relative = relative(problem.Accuracy.Relative) };
        accuracy = accuracy.Pinned() with { Timed = accuracy.Timed && isLine };
        var plan = new PassPlan(accuracy, settings.Tolerance, span.To, false)
        {
            Target = new Target(problem.Field.IsLone ? TargetRule.Heaviest : TargetRule.Typed),
        };
        double view = settings.Until is null && !isLine ? 0 : View(problem, span, holdsOutgoing);
        return Attempt(mayUseSmallBox: settings.Until is null) ?? Attempt(mayUseSmallBox: false)!;

        Recording? Attempt(bool mayUseSmallBox)
        {
            var series = new SnapshotSeries(problem, settings, times, samplesPerField) { View = view };
            var pass = new Pass(problem, settings, plan, null, mayUseSmallBox, series);
            return pass.IsVoid(Finish(pass, going => series.NeedsMoreTime && !going.IsVoid(null))) ? null : series.Recording;
        }
    }

    /// <summary>The half width that the pictures need, less what a box at rest has for the travel of the typed solitons.</summary>
    private double View(PreparedProblem problem, EventSpan span, bool holdsOutgoing)
    {
        (double width, double unit) = (1 / Math.Sqrt(problem.Field.LowestFrequency), Units.Of(typed.Model).Length);
        double surroundings = SurroundingsFor(problem) * width;
        if (problem is { PotentialSurvey.Confines: true, Equation.Dimension: > 1 })
        {
            return 0;
        }

        if (problem.Solver.Follows)
        {
            return surroundings;
        }

        SpaceVector middle = problem.Frame.At(span.To).Origin;
        double farthest = (holdsOutgoing ? known?.FinalState?.Solitons ?? [] : [])
            .Select(one => ((1 / unit * (one.Limits.Shift + (span.To * one.Limits.Velocity))) - middle).Largest()).DefaultIfEmpty().Max();
        double drift = problem.Equation.Dimension == 1 ? Math.Min(Drift * span.To / unit, MostDrift * width) : 0;
        return surroundings + drift + Math.Max(0, farthest - problem.Field.Travel(span.To));
    }

    /// <param name="Recordings">One for each typed soliton.</param>
    /// <param name="Span">The time that they cover.</param>
    /// <param name="Agrees">Whether they end as the known outcome does, or null if there is nothing to compare.</param>
    internal sealed record Result(Recording[] Recordings, EventSpan Span, bool? Agrees);
}
