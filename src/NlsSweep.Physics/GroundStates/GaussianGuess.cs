using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Fits the widths of a Gaussian of one mass to a well, by walking downhill in energy from those of the linear state.</summary>
internal sealed class GaussianGuess(Nonlinearity law, Trap trap, double mass)
{
    // Each move changes a width by this factor. A walk that changes one a millionfold is a collapse or a spreading, which the full
    // solver must judge, so it then starts from the linear state.
    private const double Move = 1.25;
    private const double Runaway = 1e6;

    // Where a wave can collapse it starts this much wider, so that it comes to the metastable state before the barrier behind that.
    private const double Caution = 1.2;

    // The trapezoidal rule over exp(−y²), with these steps and out to 3.2 and 4.8, is good to 1e-3 for a smooth V and any β.
    private const int Across = 9;
    private const double Spacing = 0.8;
    private const int Shells = 16;
    private const double ShellSpacing = 0.3;

    private readonly int _axes = trap.Symmetry.Axes;
    private readonly int _dimension = trap.Symmetry.Dimension;

    /// <summary>exp(−y²/2) on a mesh, where y is measured from a well in its widths.</summary>
    public static double[] Shape(ElementMesh mesh, Well well) => ElementMesh.Combine(
        [
            .. mesh.Axes.Select((along, axis) =>
                Array.ConvertAll(along.Nodes, place => Math.Exp(-Math.Pow((place - well.Place[axis]) / well.Widths[axis], 2) / 2))),
        ],
        (a, b) => a * b);

    /// <summary>The mass of a Gaussian in a well, for a peak density of one.</summary>
    public static double Volume(TrapSymmetry symmetry, Well well) => Enumerable.Range(0, symmetry.Dimension)
        .Aggregate(1.0, (volume, axis) => volume * Math.Sqrt(Math.PI) * well.Widths[Math.Min(axis, symmetry.Axes - 1)]);

    /// <summary>The well with the fitted widths, and the energy of a unit of mass there.</summary>
    public (Well Well, double Energy) In(Well well)
    {
        SpaceVector[] moves = WellSearch.Compass(_axes);
        (Well best, double least) = (well, Energy(well));
        for (bool moved = true; moved;)
        {
            moved = false;
            foreach (SpaceVector move in moves)
            {
                Well next = best with { Widths = SpaceVector.From(_axes, axis => best.Widths[axis] * Math.Pow(Move, move[axis])) };
                if (SpaceVector.From(_axes, axis => Math.Log(next.Widths[axis] / well.Widths[axis])).Largest() > Math.Log(Runaway))
                {
                    return (well, Energy(well));
                }

                if (Energy(next) is var energy && energy < least)
                {
                    (best, least, moved) = (next, energy, true);
                }
            }
        }

        return (law.CanCollapse(_dimension) ? best with { Widths = Caution * best.Widths } : best, least);
    }

    private double Energy(Well well)
    {
        double peak = mass / Volume(trap.Symmetry, well);
        double kinetic = Enumerable.Range(0, _dimension).Sum(axis => 0.5 / Math.Pow(well.Widths[Math.Min(axis, _axes - 1)], 2));
        double deltas = trap.Deltas.Sum(delta => delta.Strength * Math.Exp(-Math.Pow((delta.Place - well.Place.X1) / well.Widths.X1, 2)));
        (double nonlinear, double total) = (0, 0);
        for (int shell = 0; shell < Shells; shell++)
        {
            double radius = (shell + 0.5) * ShellSpacing;
            double weight = Math.Pow(radius, _dimension - 1) * Math.Exp(-radius * radius);
            (nonlinear, total) = (nonlinear + (weight * law.Mean(peak * Math.Exp(-radius * radius))), total + weight);
        }

        return kinetic + MeanPotential(well) + (deltas * peak / mass) - (nonlinear / total);
    }

    private double MeanPotential(Well well)
    {
        var points = new SpaceVector[(int)Math.Pow(Across, _dimension)];
        for (int j = 0; j < points.Length; j++)
        {
            points[j] = Spacing * new SpaceVector(Offset(j, 0), Offset(j / Across, 1), Offset(j / Across / Across, 2));
        }

        SpaceVector widths = SpaceVector.From(_dimension, axis => well.Widths[Math.Min(axis, _axes - 1)]);
        double[] values = trap.Probe(
            points.Length, j => well.Place + new SpaceVector(points[j].X1 * widths.X1, points[j].X2 * widths.X2, points[j].X3 * widths.X3));
        double[] weights = Array.ConvertAll(points, point => Math.Exp(-point.Dot(point)));
        return weights.Zip(values, (weight, value) => weight * value).Sum() / weights.Sum();

        double Offset(int code, int axis) => axis < _dimension ? (code % Across) - (Across / 2) : 0;
    }
}
