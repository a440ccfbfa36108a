using System.Numerics.Tensors;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Finds the lowest minimum of the energy at a mass, to a few digits, by relaxing waves that start in different wells.</summary>
internal sealed class MinimumSearch(Nonlinearity law, LawTrend trend, Trap trap)
{
    // The energy's error is the square of the wave's, so this tells minima apart, and places a critical mass, to about 1e-7.
    public const double Tolerance = 1e-4;
    private const int Degree = 8;

    // Minima, and Gaussians, whose energies differ by less than these shares of the kinetic energy are taken to be each other's images.
    private const double SameMinimum = 1e-7;
    private const double SameGuess = 1e-4;

    // A wave is tried in this many wells besides the best. One that never focuses is tried only where it has left under this share.
    private const int MostRivalsOnOneAxis = 7;
    private const int MostRivalsOnSeveral = 3;
    private const double Empty = 1e-4;

    // The box takes in the wells that lie within this many widths, since a wave that has died in a barrier may rise again beyond it.
    private const double Neighbouring = 20;

    // Halving an element this often brings it down to any feature that the search for wells can see.
    private const int MostHalvings = 40;

    /// <exception cref="OutcomeException">There is no ground state, or it cannot be resolved.</exception>
    public TrialState At(double mass)
    {
        Well[] wells = Ranked(mass);
        TrialState best = From(wells[0], mass);
        List<TrialState> alone = [best];
        IEnumerable<Well> rivals = trend.Focuses ? wells.Skip(1) : Open(wells, best).Where(well => IsEmpty(well, alone[0]));
        foreach (Well well in rivals.Take(trap.Symmetry.Axes == 1 ? MostRivalsOnOneAxis : MostRivalsOnSeveral))
        {
            if (Try(() => From(well, mass)) is { } rival)
            {
                alone.Add(rival);
                best = Lower(best, rival);
            }
        }

        // Unless β only focuses, the wave may do better by sharing itself among all the wells that lie below its level.
        Well[] open = Open(wells, best);
        return wells.Length == 1 || open.Length == 0 || (trend.Focuses && !trend.Defocuses) ? best
            : trend.Focuses ? Lower(best, Try(() => Shared(best, open, alone)) ?? best)
            : Shared(best, open, alone);
    }

    /// <summary>A state, or null where there is none.</summary>
    public static TrialState? Try(Func<TrialState> relax)
    {
        try
        {
            return relax();
        }
        catch (OutcomeException exception) when (NoGroundState.IsCause(exception))
        {
            return null;
        }
    }

    private static TrialState Lower(TrialState best, TrialState other) =>
        other.Energy() < best.Energy() - (SameMinimum * best.Kinetic) ? other : best;

    private static bool IsEmpty(Well well, TrialState state) =>
        state.Mesh.Inner(GaussianGuess.Shape(state.Mesh, well), state.Density) < Empty * state.Mass;

    /// <summary>The wells that a wave could fill. Deltas that stand close together are deeper than their bottoms say.</summary>
    private Well[] Open(Well[] wells, TrialState state) => [.. wells.Where(well => well.Bottom < -state.Omega || trap.Deltas.Length > 1)];

    /// <summary>The wells with the widths that suit a mass, the best first.</summary>
    /// <remarks>Of equals, the nearest to the lab's origin wins, and then the one further along the axes.</remarks>
    private Well[] Ranked(double mass)
    {
        var guess = new GaussianGuess(law, trap, mass);
        (Well Well, double Energy)[] fits = [.. trap.Wells.Select(guess.In)];
        (Well lowest, double least) = fits.MinBy(fit => fit.Energy);
        double width = lowest.Widths.Largest();
        return
        [
            .. from fit in fits
               let lab = (trap.Symmetry.Centre + fit.Well.Place).Map(place => Math.Round(place / width, 2))
               orderby Math.Round((fit.Energy - least) * width * width / SameGuess), lab.Length(), -lab.X1, -lab.X2, -lab.X3
               select fit.Well,
        ];
    }

    private TrialState From(Well well, double mass)
    {
        IEnumerable<Well> near = trap.Wells
            .Where(other => (other.Place - well.Place).Length() is > 0 and var distance && distance < Neighbouring * well.Widths.Largest());
        return Relax(MeshAdaptation.Around(trap, [well, .. near], Degree, []), mesh => GaussianGuess.Shape(mesh, well), mass);
    }

    /// <summary>Starts in all the wells, on a mesh that suits the wave in each alone, so that the mesh favours none.</summary>
    private TrialState Shared(TrialState state, Well[] wells, List<TrialState> alone) => Relax(
        MeshAdaptation.Around(trap, wells, Degree, alone.Select(other => other.Mesh)),
        mesh =>
        {
            double[] values = mesh.Take(state.Mesh, state.Psi);
            foreach (Well well in wells)
            {
                TensorPrimitives.MultiplyAdd(GaussianGuess.Shape(mesh, well), state.Height, values, values);
            }

            return values;
        },
        state.Mass);

    /// <summary>Resolves a guess and the potential under it before the first step, which a false V could send astray.</summary>
    private TrialState Relax(ElementMesh mesh, Func<ElementMesh, double[]> guess, double mass)
    {
        var state = new TrialState(law, mesh, guess(mesh), mass);
        for (int round = 0; round < MostHalvings && MeshAdaptation.Improved(state, Tolerance, mayGrow: false) is { } finer; round++)
        {
            state = new TrialState(law, finer, guess(finer), mass);
        }

        return Relaxation.Settle(state, Tolerance);
    }
}
