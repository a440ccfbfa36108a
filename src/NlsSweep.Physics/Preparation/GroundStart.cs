using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.GroundStates;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Preparation;

/// <summary>Turns a start from the ground state in V into a whole field.</summary>
internal static class GroundStart
{
    // Every pass starts from the one state, so no two of them differ by its error. That is this share of the tolerance, within these
    // bounds.
    private const double ShareOfTolerance = 1e-3;
    private const double Loosest = 1e-7;
    private const double Finest = 1e-11;

    /// <summary>The start with φ + R₀ as its field, and the place of φ's peak in y.</summary>
    /// <exception cref="OutcomeException">There is no ground state.</exception>
    public static (InitialState Whole, SpaceVector Peak) Of(Problem problem, InitialState start)
    {
        Model model = problem.Model with { Potential = LocalTerm.AtStart(problem.Model.Potential) };
        Nonlinearity law = Equation.Near(model, LocalTerm.AtStart(model.Beta), 1, 1).Nonlinearity;
        var sharp = SharpFeatures.Of(model, (-SharpFeatures.Farthest, SharpFeatures.Farthest), 1);
        double accuracy = Math.Clamp(ShareOfTolerance * problem.Solver.Tolerance, Finest, Loosest);
        var solver = new GroundStateSolver(law, new Potential(model, default, position => position), accuracy)
        {
            Deltas = sharp?.DeltasAt(0) ?? [],
            Jumps = [.. (sharp?.JumpsAt(0) ?? []).Select(jump => jump.Place)],
        };
        GroundState state = start.Mass is { } mass ? solver.OfMass(mass) : solver.OfFrequency(start.Omega0 - law.Offset);
        if (problem.Solver is { IsClosed: true, HalfWidth: { } edge }
            && Enumerable.Range(0, 2 * model.Dimension)
                .Any(side => state.At(AtEdge(side, edge)) > problem.Solver.Tolerance * state.At(state.Peak)))
        {
            throw new OutcomeException(
                Status.Unresolved,
                "the ground state is that of the whole space, and it reaches the edge of the closed box; raise half_width");
        }

        InitialState whole = start with
        {
            U0 = new(Combine(Operator.Add, new Name(Variables.Profile), start.R0.Root)),
            R0 = Formula.Of(0),
            Mass = null,
            Shape = new(0) { Ground = state.At, Centre = state.Centre, Corners = [.. solver.Deltas.Select(delta => delta.Place)] },
        };
        return (whole, state.Peak);

        SpaceVector AtEdge(int side, double edge) =>
            SpaceVector.From(model.Dimension, axis => axis != side / 2 ? state.Peak[axis] : side % 2 == 0 ? edge : -edge);
    }
}
