using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>Bounds the error of sampling a corner in V, β or the loss, and asks for a mesh on which that is small enough.</summary>
/// <remarks>
/// The wave's spectral tail hardly shows that error, and it depends on where the corner falls in its cell, so two passes may agree on a
/// wrong result. The term's <see cref="Roughness"/> bounds it.
/// </remarks>
/// <param name="problem">The problem.</param>
/// <param name="accuracy">The accuracy of the pass.</param>
/// <param name="saved">The <see cref="Error"/> so far.</param>
internal sealed class CornerSampling(PreparedProblem problem, Accuracy accuracy, double saved) : IObserver
{
    // On equal meshes the bound varies fivefold with the corner's place in its cell, so a coarser mesh must have this much to spare.
    private const double Spare = 6;

    // A finer mesh aims this far below the limit, since the wave may still be coming nearer.
    private const double Ahead = 2;

    // The second pass aims at a tenth of the tolerance. In a time of 1/ω, or in a shorter run, corners may take twice that.
    private const double Allowance = 2;

    // The most samples of a term, which take 270 MB.
    private const int MostCells = 1 << 25;

    // It follows the tolerance even where that is too loose to lower the accuracy, since a corner in the plane is dear.
    private readonly double _limit =
        Allowance * problem.Leniency * accuracy.Relative * Math.Max(problem.Scales.Frequency, 1 / problem.Solver.Until ?? 0);

    private (Grid Grid, SpaceVector Middle, double Time) _mesh;
    private double[] _roughness = [];

    /// <summary>The bound, as a share of the wave: the phase that the wrong samples may have given it so far.</summary>
    public double Error { get; private set; } = saved;

    public GridNeeds Needs(Propagator wave)
    {
        // The error of a cone falls as the cube of the spacing. A radial mesh is cheap, and its finest may still meet the tolerance.
        (Grid grid, double excess) = (wave.Grid, Rate(wave) / _limit);
        double wanted = grid.Spacing / double.RootN(Ahead * excess, grid.Dimension == 1 ? 2 : 3);
        wanted = grid.IsRadial ? Math.Max(wanted, grid.HalfWidth / (Shells.MostShells - 1)) : wanted;
        return GridNeeds.None with
        {
            Spacing = grid.Spacing / Math.Sqrt(Spare * excess),
            Refined = excess > 1 ? wanted : double.PositiveInfinity,
        };
    }

    public void Observe(Propagator wave, StrideReport stride) => Error += stride.Duration * Rate(wave);

    public Outcome Report(Outcome outcome, Propagator wave) => outcome;

    /// <summary>The rate at which <see cref="Error"/> grows.</summary>
    private double Rate(Propagator wave)
    {
        if (wave.Method.Potential is not { } felt || wave.Grid.SquaredNorm(wave.Method.Wave) is not (> 0 and var mass))
        {
            return 0;
        }

        var mesh = (wave.Grid, wave.Method.Window.Origin, felt.Time);
        if (_mesh != mesh)
        {
            (_mesh, _roughness) = (mesh, wave.Grid.Weighted(SumOfTerms(wave.Grid, mesh.Origin, felt)));
        }

        var density = new double[_roughness.Length];
        Pointwise.Density(wave.Method.Wave.Re, wave.Method.Wave.Im, density);

        // β and the loss were read at one density, and grow with it.
        bool isNonlinear = problem.Equation.Model is { HasDefect: true } or { HasLoss: true };
        double growth = isNonlinear ? Math.Max(1, wave.Diagnostics.PeakDensity / problem.Varying!.FeltDensity) : 1;
        return growth * Sums.Dot(density, _roughness) / mass;
    }

    /// <summary>
    /// The terms are sampled twice as finely, if that is affordable. A corner's error is then a quarter, while what is smooth but barely
    /// resolved drops out. A radial term is sampled along a whole diameter, where a cone shows as a corner.
    /// </summary>
    private double[] SumOfTerms(Grid grid, SpaceVector middle, Potential felt)
    {
        int finer = grid.Size <= MostCells >> grid.Axes ? 2 : 1;
        var fine = new Grid(grid.Axes, finer * grid.Points, grid.HalfWidth);
        double weight = Math.Pow(finer, 2 - grid.Axes) * grid.Side / grid.Points;
        int[] nearest = [.. Enumerable.Range(0, fine.Points)
            .Select(j => Math.Min(grid.Side - 1, (grid.IsRadial ? Math.Abs(j - (fine.Points / 2)) : j) / finer))];
        (var sums, bool wraps) = (new double[grid.Size], problem.Solver is { Boundary: Boundary.Periodic, HalfWidth: not null });
        foreach ((Potential term, int axis) in problem.TermsWithCorners.SelectMany(term => Axes().Select(axis => (term, axis))))
        {
            (term.Time, term.Ceiling) = (felt.Time, felt.Ceiling);
            double[] roughness = term.RoughnessOn(fine, middle, axis, wraps);
            for (int row = 0; row < roughness.Length; row += fine.Points)
            {
                int start = Axes().Skip(1).Sum(other => nearest[fine.IndexAlong(other, row)] * grid.Stride(other));
                for (int j = 0; j < fine.Points; j++)
                {
                    sums[start + nearest[j]] += weight * Math.Abs(roughness[row + j]);
                }
            }
        }

        return sums;

        IEnumerable<int> Axes() => Enumerable.Range(0, grid.Axes);
    }
}
