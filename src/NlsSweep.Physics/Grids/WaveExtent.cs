using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>How far a wave reaches from the middle of its box.</summary>
internal static class WaveExtent
{
    /// <summary>The half width of the smallest box around the middle that leaves at most this mass outside.</summary>
    public static double Of(ComplexField wave, Grid grid, double massOutside)
    {
        (int half, int middle) = (grid.Points / 2, grid.IsRadial ? -1 : grid.Points / 2);
        var shells = new double[half + 1];
        for (int start = 0; start < wave.Length; start += grid.Side)
        {
            int across = 0;
            for (int axis = 1; axis < grid.Axes; axis++)
            {
                across = Math.Max(across, Math.Abs(grid.IndexAlong(axis, start) - half));
            }

            ReadOnlySpan<double> re = wave.Re.Slice(start, grid.Side), im = wave.Im.Slice(start, grid.Side);
            for (int cell = 0; cell < re.Length; cell++)
            {
                shells[Math.Max(across, Math.Abs(cell - middle))] += grid.Weight(cell) * ((re[cell] * re[cell]) + (im[cell] * im[cell]));
            }
        }

        int shell = half;
        for (double outside = shells[half]; shell > 0 && outside * grid.CellVolume <= massOutside; outside += shells[shell])
        {
            shell--;
        }

        return shell * grid.Spacing;
    }
}
