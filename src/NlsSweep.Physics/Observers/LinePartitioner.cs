using System.Numerics;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;

namespace NlsSweep.Physics.Observers;

/// <summary>
/// Weighs a wave on the line on each side of a zone, by integrating the Fourier series of its density between the borders.
/// </summary>
/// <remarks>Whole cells would be wrong by the density at a border times the spacing, and two passes may well agree on that.</remarks>
internal sealed class LinePartitioner(Potential potential, Zone zone, int copies) : IPartitioner
{
    private const int Bisections = 45;

    private (Grid Grid, SpaceVector Middle) _mesh;
    private Fourier? _fourier;
    private double[] _density = [];

    /// <summary>The quadrature weights of the side before the zone, with those of the zone as their imaginary part.</summary>
    private ComplexField _weights = new(0);

    public Partition Weigh(ComplexField wave, Grid grid, SpaceVector middle)
    {
        if (_mesh != (grid, middle))
        {
            _mesh = (grid, middle);
            FindWeights(grid);
        }

        Pointwise.Density(wave.Re, wave.Im, _density);
        (double before, double within) = (Sums.Dot(_density, _weights.Re), Sums.Dot(_density, _weights.Im));
        return new Partition(before / copies, within / copies, ((grid.Spacing * Sums.Total(_density)) - before - within) / copies);
    }

    private static Complex Indicator(Side side) => side switch { Side.Before => 1, Side.Within => Complex.ImaginaryOne, _ => 0 };

    /// <summary>The weights are the Fourier series of each side's indicator function, cut off at the mesh's highest mode.</summary>
    private void FindWeights(Grid grid)
    {
        if (_fourier?.Grid != grid)
        {
            (_fourier, _density, _weights) = (new Fourier(grid), new double[grid.Points], new ComplexField(grid.Points));
        }

        (double Place, Complex Jump)[] borders = [.. Borders(grid)];
        Complex mean = Indicator(SideAt(-grid.HalfWidth)) * 2 * grid.HalfWidth;
        mean = borders.Aggregate(mean, (sum, border) => sum + (border.Jump * (grid.HalfWidth - border.Place)));
        for (int mode = 0; mode < grid.Points; mode++)
        {
            (double k, Complex sum) = (_fourier.WaveNumbers[mode], 0);
            foreach ((double place, Complex jump) in borders)
            {
                sum += jump * Complex.FromPolarCoordinates(1, -k * (place + grid.HalfWidth));
            }

            _weights[mode] = k == 0 ? mean : _fourier.Modes[mode] == -grid.Points / 2 ? 0 : sum / new Complex(0, k);
        }

        _fourier.Inverse(_weights);
    }

    /// <summary>Where the side changes, and how the indicator jumps there. The box is periodic, so its edge may be such a place.</summary>
    private IEnumerable<(double Place, Complex Jump)> Borders(Grid grid)
    {
        Side side = SideAt(-grid.HalfWidth);
        for (int cell = 1; cell <= grid.Points; cell++)
        {
            (double low, double high) = (grid.Coordinate(cell - 1), grid.Coordinate(cell - 1) + grid.Spacing);
            Side next = SideAt(cell < grid.Points ? high : -grid.HalfWidth);
            for (int halving = 0; next != side && halving < Bisections; halving++)
            {
                (low, high) = SideAt((low + high) / 2) == side ? ((low + high) / 2, high) : (low, (low + high) / 2);
            }

            if (next != side)
            {
                yield return (high, Indicator(next) - Indicator(side));
            }

            side = next;
        }
    }

    private Side SideAt(double place) => zone.SideOf(potential.Fold(new SpaceVector(place) + _mesh.Middle));
}
