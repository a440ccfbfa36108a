using System.Numerics;
using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.InitialData;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Preparation;

/// <summary>Restates the user's problem as the solver takes it: with D = 1, and with an ω₀, a v₀ and a d₀ for each start.</summary>
/// <remarks>
/// A whole field is restated exactly, in the frame of its tallest peak. Its ω₀ is that of a soliton like the peak, and only sets the
/// scales.
/// </remarks>
internal static class StandardForm
{
    // A field's width sets its scale only if it is clearly narrower than a soliton of its height.
    private const double Narrower = 2;

    // A larger jump at the edge of a periodic box, as a share of the field's height, would take a mesh that no run can afford.
    private const double LargestEdgeJump = 1e-2;

    // Such a soliton is sought down to this many halvings of ω.
    private const int MostHalvings = 12;

    /// <exception cref="OutcomeException">The problem cannot be computed.</exception>
    public static Problem Of(Problem typed)
    {
        if (Refusal.Of(typed) is { } refusal)
        {
            throw new OutcomeException(Status.Failed, refusal.Message);
        }

        Problem problem = Units.Standard(typed);
        return problem.WithEachSoliton(start => Of(problem, start.Samples is { IsInLab: true } table
            ? start with { Samples = table.Mapped(1, start.D0, isInLab: false) }
            : start));
    }

    private static InitialState Of(Problem problem, InitialState start) => start switch
    {
        { U0: { } field } => AroundItsPeak(problem, start with { U0 = InY(field, start.D0) }, start.Samples?.Peak),
        { State: InitialProfile.Ground } when LocalTerm.AtStart(problem.Model.Potential).Mentions(Variables.AnyLabCoordinate) =>
            FromGround(problem, start),
        { Mass: { } mass } => start with { Omega0 = FrequencyOfMass(problem.Model, start.D0, mass), Mass = null },
        _ => start,
    };

    private static InitialState FromGround(Problem problem, InitialState start)
    {
        (InitialState whole, SpaceVector peak) = GroundStart.Of(problem, start);
        return AroundItsPeak(problem, whole, peak);
    }

    private static Formula InY(Formula field, SpaceVector d0) =>
        field.Replace(name => name is ['x', .. var index] ? Shifted($"y{index}", d0) : null);

    private static Expression Shifted(string coordinate, SpaceVector shift) =>
        shift[coordinate.Length == 1 ? 0 : coordinate[1] - '1'] is not 0 and var by
            ? Combine(Operator.Add, new Name(coordinate), new Constant(by))
            : new Name(coordinate);

    private static double FrequencyOfMass(Model model, SpaceVector position, double mass)
    {
        var equation = Equation.Near(model, LocalTerm.AtStart(model.Beta, position), 1, 1);
        double? omega = equation switch
        {
            { BoundStates.IsEmpty: true } => throw new OutcomeException(
                Status.Failed, "no soliton exists at any mass: this beta never focuses; give the field as u0, or use state: ground"),
            { Nonlinearity: LogarithmicLaw law } => law.Slope * (1 + Math.Log(mass / equation.BoundStates.Mass(law.Slope))),
            _ => MassInverse.FrequencyOf(equation.BoundStates, mass),
        };
        return omega + equation.Nonlinearity.Offset ?? throw new OutcomeException(Status.Failed, $"{WhyNone()}; choose one by omega0");

        string WhyNone() => equation is { Critical: true, Nonlinearity: PowerLaw }
            ? $"every soliton of this beta has the mass {equation.BoundStates.Mass(1) * Math.Pow(model.LengthUnit, model.Dimension):G8}"
            : "no soliton of this beta has that mass";
    }

    private static InitialState AroundItsPeak(Problem problem, InitialState start, SpaceVector? hint)
    {
        (Model model, SolverSettings solver) = (problem.Model, problem.Solver);
        double reach = solver.IsClosed && solver.Frame == Frame.Moving ? solver.HalfWidth!.Value : double.PositiveInfinity;
        FieldPeak peak = FieldPeak.Of(start, model.Dimension, hint is { } place ? [place] : [], reach)
            ?? throw new OutcomeException(Status.Failed, "u0 is zero wherever it was looked for; if it lies far away, place it with d0");

        if (solver is { Boundary: Boundary.Periodic, HalfWidth: { } edge, IsConvergenceStudy: false })
        {
            RefuseAJumpAtTheEdge(new FieldFormula(start, model.Dimension), model.Dimension, edge, peak);
        }

        // A box that the user has sized stays where it was put. A closed one also keeps the field's own period.
        SpaceVector shift =
            solver.HalfWidth is null || (solver.Frame == Frame.Fixed && solver.Boundary != Boundary.Periodic) ? peak.Place : default;
        SpaceVector k = solver.IsClosed ? default : peak.WaveVector;
        double phase = peak.Phase + k.Dot(shift - peak.Place);
        IReadOnlyList<string> y = Variables.Coordinates(model.Dimension);
        Expression carrier = y.Index().Where(axis => k[axis.Index] != 0).Aggregate<(int Index, string Item), Expression>(
            new Constant(new Complex(0, -phase)),
            (sum, axis) =>
                Combine(Operator.Add, sum, Combine(Operator.Multiply, new Constant(new(0, -k[axis.Index])), new Name(axis.Item))));
        Expression moved = start.U0!.Replace(name => y.Contains(name) ? Shifted(name, shift) : null).Root;
        Func<SpaceVector, double>? ground = start.Shape?.Ground;
        return start with
        {
            U0 = new(Combine(Operator.Multiply, moved, Apply(Function.ByName["exp"], carrier))),
            Omega0 = FrequencyLike(model, start.D0 + peak.Place, peak),
            D0 = start.D0 + shift,
            V0 = start.V0 + (2 * k),
            Gamma0 = start.Gamma0 + phase - k.Dot(start.D0 + shift),
            Samples = start.Samples?.Mapped(1, shift),
            Shape = new FieldShape(peak.Density)
            {
                Ground = ground is null ? null : at => ground(at + shift),
                Centre = start.Shape?.Centre - shift,
                Corners = Array.ConvertAll(start.Shape?.Corners ?? [], corner => corner - shift.X1),
            },
        };
    }

    private static void RefuseAJumpAtTheEdge(FieldFormula field, int dimension, double edge, FieldPeak peak)
    {
        for (int axis = 0; axis < dimension; axis++)
        {
            SpaceVector across = SpaceVector.From(dimension, other => other == axis ? edge : 0);
            SpaceVector middle = SpaceVector.From(dimension, other => other == axis ? 0 : peak.Place[other]);
            Complex[] ends = field.At(middle - across, middle + across);
            if ((ends[1] - ends[0]).Magnitude > LargestEdgeJump * Math.Sqrt(peak.Density))
            {
                throw new OutcomeException(
                    Status.Unresolved,
                    "u0 differs at the two ends of the periodic box; make half_width fit its period, or let it die away");
            }
        }
    }

    /// <summary>
    /// The ω₀ of a soliton that is as tall as a peak, or as narrow; or, without any, the frequency at which the peak changes.
    /// </summary>
    private static double FrequencyLike(Model model, SpaceVector position, FieldPeak peak)
    {
        double ofWidth = 1 / (peak.Width * peak.Width);
        var equation = Equation.Near(model, LocalTerm.AtStart(model.Beta, position), ofWidth, peak.Density);
        (BoundStateFamily family, Nonlinearity law) = (equation.BoundStates, equation.Nonlinearity);
        double ofHeight = family.IsEmpty ? law.Rate(peak.Density) / 8 : family.FrequencyOfPeak(peak.Density);
        double omega = ofWidth > Narrower * ofHeight && law is not LogarithmicLaw ? ofWidth : ofHeight;
        return law.Offset + Enumerable.Range(0, MostHalvings)
            .Select(halvings => Math.ScaleB(Math.Min(omega, 0.95 * family.Ceiling), -halvings)).FirstOrDefault(family.Exists, omega);
    }
}
