using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.GroundStates;

/// <summary>A matrix that acts along one axis of an array. Each row is zero outside one run of columns.</summary>
internal sealed class AxisMatrix(int columns, (int Start, double[] Entries)[] rows)
{
    public (int Start, double[] Entries)[] Rows => rows;

    /// <param name="values">The array.</param>
    /// <param name="stride">How far apart its neighbours along the axis lie.</param>
    public double[] Times(double[] values, int stride)
    {
        int slabs = values.Length / (columns * stride);
        var product = new double[slabs * rows.Length * stride];
        var line = new double[columns];
        for (int slab = 0; slab < slabs; slab++)
        {
            for (int offset = 0; offset < stride; offset++)
            {
                (int from, int to) = ((slab * columns * stride) + offset, (slab * rows.Length * stride) + offset);
                for (int column = 0; column < line.Length; column++)
                {
                    line[column] = values[from + (column * stride)];
                }

                for (int row = 0; row < rows.Length; row++)
                {
                    (int start, double[] entries) = rows[row];
                    product[to + (row * stride)] = Sums.Dot(entries, line.AsSpan(start, entries.Length));
                }
            }
        }

        return product;
    }
}
