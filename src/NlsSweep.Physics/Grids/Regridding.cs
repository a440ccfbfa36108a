using System.Numerics.Tensors;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>Moves a wave between grids and frames. Each operation is exact for a wave that both can hold.</summary>
internal static class Regridding
{
    /// <summary>The wave on another mesh of the same box, by padding or cutting its spectrum.</summary>
    public static ComplexField Resample(ComplexField wave, Fourier from, Fourier to)
    {
        if (from.Grid.IsRadial)
        {
            return ResampleShells(wave, from, to.Grid);
        }

        int highest = (Math.Min(from.Grid.Points, to.Grid.Points) / 2) - 1;
        var positionOfMode = new int[(2 * highest) + 1];
        for (int position = 0; position < from.Grid.Points; position++)
        {
            if (Math.Abs(from.Modes[position]) <= highest)
            {
                positionOfMode[from.Modes[position] + highest] = position;
            }
        }

        var spectrum = ComplexField.From(wave.Re, wave.Im);
        from.Forward(spectrum);
        int[] sources = [.. to.Modes.ToArray().Select(mode => Math.Abs(mode) <= highest ? positionOfMode[mode + highest] : -1)];
        ComplexField result = Rearrange(spectrum, from.Grid, to.Grid, sources);
        result.Scale((double)to.Grid.Size / from.Grid.Size);
        to.Inverse(result);
        return result;
    }

    /// <summary>The wave in the middle of another box with the same spacing, with zero around it or its rim cut off.</summary>
    public static ComplexField Embed(ComplexField wave, Grid from, Grid to)
    {
        int margin = from.IsRadial ? 0 : (to.Points - from.Points) / 2;
        int[] sources = [.. Enumerable.Range(-margin, to.Side).Select(index => index < from.Side ? index : -1)];
        return Rearrange(wave, from, to, sources);
    }

    /// <summary>One in the inner half of a box and nothing at its edge, at this share of its half width.</summary>
    public static double Fade(double share) => MathNet.Numerics.SpecialFunctions.Erfc(14 * (Math.Abs(share) - 0.72)) / 2;

    /// <summary>Fades the wave smoothly to nothing in the outer half of the box.</summary>
    public static ComplexField Taper(ComplexField wave, Grid grid)
    {
        double[] fade = [.. Enumerable.Range(0, grid.Side).Select(index => Fade(grid.Coordinate(index) / grid.HalfWidth))];
        for (int axis = 0; axis < grid.Axes; axis++)
        {
            for (int cell = 0, stride = grid.Stride(axis); cell < wave.Length; cell++)
            {
                wave[cell] *= fade[cell / stride % grid.Side];
            }
        }

        return wave;
    }

    /// <summary>ψ(y) ← ψ(y + cells·h), for a whole number of cells along each axis.</summary>
    public static void Shift(ComplexField wave, Grid grid, SpaceVector cells)
    {
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            int offset = grid.Wrap((int)cells[axis]) * grid.Stride(axis);
            int period = grid.Stride(axis + 1);
            for (int start = 0; start < wave.Length && offset > 0; start += period)
            {
                RotateLeft(wave.Re.Slice(start, period), offset);
                RotateLeft(wave.Im.Slice(start, period), offset);
            }
        }
    }

    /// <summary>ψ(y) ← ψ(y)·exp(i·k·y).</summary>
    public static void Modulate(ComplexField wave, Grid grid, SpaceVector k)
    {
        double[] ramp = [.. Enumerable.Range(0, grid.Points).Select(index => index * grid.Spacing * k.X1)];
        var angles = new double[grid.Points];
        for (int start = 0; start < wave.Length; start += grid.Points)
        {
            TensorPrimitives.Add(ramp, k.Dot(grid.Position(start)), angles);
            Pointwise.Rotate(wave.Re.Slice(start, grid.Points), wave.Im.Slice(start, grid.Points), 1, angles);
        }
    }

    private static ComplexField ResampleShells(ComplexField wave, Fourier from, Grid to)
    {
        (var spectrum, var result) = (ComplexField.From(wave.Re, wave.Im), new ComplexField(to.Size));
        from.Forward(spectrum);
        for (int shell = 0; shell < result.Length; shell++)
        {
            result[shell] = from.Hankel!.At(spectrum, to.Coordinate(shell) / from.Grid.Spacing);
        }

        return result;
    }

    private static void RotateLeft(Span<double> values, int count)
    {
        values[..count].Reverse();
        values[count..].Reverse();
        values.Reverse();
    }

    /// <summary>Builds a field whose index along each axis reads from the given index, or is zero where that is negative.</summary>
    private static ComplexField Rearrange(ComplexField source, Grid from, Grid to, int[] sources)
    {
        var result = new ComplexField(to.Size);
        for (int start = 0; start < result.Length; start += to.Side)
        {
            int row = 0;
            for (int axis = 1; axis < to.Axes && row >= 0; axis++)
            {
                int index = sources[to.IndexAlong(axis, start)];
                row = index < 0 ? -1 : row + (index * from.Stride(axis));
            }

            for (int column = 0; column < to.Side && row >= 0; column++)
            {
                if (sources[column] >= 0)
                {
                    result[start + column] = source[row + sources[column]];
                }
            }
        }

        return result;
    }
}
