using System.Numerics.Tensors;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Solves Δψ + (β(ψ²) − V − Σ qⱼ·δ(x − aⱼ))·ψ = ωψ for the positive ψ of least energy. It serves one thread.</summary>
/// <param name="law">β. Frequencies leave out its offset.</param>
/// <param name="potential">V, at positions in the lab.</param>
/// <param name="accuracy">The relative error wanted in ψ and ω, from 1e-4 to 1e-11.</param>
internal sealed class GroundStateSolver(Nonlinearity law, Potential potential, double accuracy)
{
    // The first polynomials have this degree more than the digits wanted, which needs about as many elements at every accuracy.
    // Each check raises the degree and tightens the tolerance, down to what rounding errors allow.
    private const int DegreeBeyondDigits = 4;
    private const int DegreeStep = 2;
    private const double Tightening = 5;
    private const double LeastTolerance = 1e-13;
    private const int MostChecks = 5;

    // A check starts from a wave that is tilted by this many accuracies. On a saddle, or where the energy is too flat to fix the
    // state, it does not come back.
    private const double Tilt = 20;

    // The mesh's error in the energy is below the square of the accuracy, and never below this. It must not be what chooses among
    // the lowest few wells.
    private const double Rounding = 1e-16;
    private const int MostWells = 8;

    private readonly LawTrend _trend = new(law);
    private Trap? _trap;

    /// <summary>The terms q·δ(x − a), on the line only. They are not part of the potential's values.</summary>
    public IReadOnlyList<(double Place, double Strength)> Deltas { get; init; } = [];

    /// <summary>The places where V jumps, on the line only.</summary>
    public IReadOnlyList<double> Jumps { get; init; } = [];

    private Trap Trap => _trap ??= new Trap(potential, Deltas, Jumps, unique: !_trend.Focuses);

    /// <exception cref="OutcomeException">There is no ground state, or it cannot be resolved.</exception>
    public GroundState OfMass(double mass) => Explained("mass", () =>
    {
        TrialState state = Checked(new MinimumSearch(law, _trend, Trap).At(mass), Relaxation.Settle);
        return new GroundState(state, state.Omega, accuracy);
    });

    /// <summary>The ground state of the mass at which the branch first has this frequency.</summary>
    /// <exception cref="OutcomeException">There is no ground state, or it cannot be resolved.</exception>
    public GroundState OfFrequency(double omega) => Explained("omega0", () =>
    {
        var search = new FrequencySearch(new MinimumSearch(law, _trend, Trap), _trend, Trap, omega);
        return new GroundState(Checked(search.Rough(), search.Settle), omega, accuracy);
    });

    private static GroundState Explained(string given, Func<GroundState> solve)
    {
        try
        {
            return solve();
        }
        catch (OutcomeException exception) when (NoGroundState.IsCause(exception))
        {
            throw new OutcomeException(Status.Failed, $"no ground state exists at this {given}: {exception.Message}");
        }
    }

    private static TrialState WithDegree(TrialState state, int degree) =>
        state.On(new ElementMesh(state.Mesh.Trap, state.Mesh.Axes.Select(axis => axis.Edges), degree));

    /// <summary>Solves again with ever higher degrees, until two solutions in a row agree.</summary>
    private TrialState Checked(TrialState rough, Func<TrialState, double, TrialState> settle)
    {
        double tolerance = accuracy;
        TrialState state = settle(WithDegree(rough, DegreeBeyondDigits + (int)Math.Round(-Math.Log10(accuracy))), tolerance);
        for (int check = 0; check < MostChecks; check++)
        {
            TrialState next = settle(Tilted(WithDegree(state, state.Mesh.Degree + DegreeStep)), tolerance);
            double[] earlier = next.Mesh.Take(state.Mesh, state.Psi);
            if (next.SizeOf(next.Mesh.Map(node => next.Psi[node] - earlier[node])) < accuracy
                && Math.Abs(next.Omega - state.Omega) < accuracy * next.FrequencyScale)
            {
                return Trap.Wells.Length == 1 || PrefersItsWells(next)
                    ? next
                    : throw new OutcomeException(
                        Status.Unresolved, "the wells are so alike and so far apart that the ground state's share in each cannot be told");
            }

            (state, tolerance) = (next, Math.Max(LeastTolerance, tolerance / Tightening));
        }

        throw new OutcomeException(
            Status.Unresolved, "the ground state changes from one mesh to the next: the potential is too rough, or pins it too weakly");
    }

    /// <summary>Whether an error in the energy, pulling toward the wells unequally, moves ψ by less than the accuracy.</summary>
    private bool PrefersItsWells(TrialState state)
    {
        ElementMesh mesh = state.Mesh;
        double error = Math.Max(Rounding, Math.Pow(accuracy, 3)) * state.FrequencyScale * state.Height;
        var force = new double[mesh.Size];
        foreach ((int rank, Well well) in Trap.Wells.Where(well => well.Bottom < state.Kinetic - state.Omega).Take(MostWells).Index())
        {
            TensorPrimitives.MultiplyAdd(GaussianGuess.Shape(mesh, well), error * Math.Cos(2 * rank), force, force);
        }

        TensorPrimitives.Multiply(force, mesh.Weights, force);
        var model = new QuadraticModel(state, Preconditioner.For(state, QuadraticModel.HessianPotential(state, state.Omega)));
        return model.Yield(force, accuracy).Whole;
    }

    private TrialState Tilted(TrialState state)
    {
        // The axes tilt by unlike amounts, so that no diagonal mirror is kept either.
        double[][] tilts =
        [
            .. state.Mesh.Axes.Zip(state.Moments).Select((pair, axis) => Array.ConvertAll(
                pair.First.Nodes,
                place => Math.Tanh(Math.Pow((place - pair.Second.Mean) / pair.Second.Spread / 2, pair.First.Radial > 0 ? 2 : 1))
                    * (1 + (axis / Math.PI)))),
        ];
        double[] tilt = ElementMesh.Combine(tilts, (a, b) => a + b);
        return state.With(state.Mesh.Map(node => state.Psi[node] * (1 + (Tilt * accuracy * tilt[node]))));
    }
}
