namespace NlsSweep.Physics.BoundStates;

/// <summary>A square matrix that is zero beyond a few diagonals. MathNet would factor it as a dense one, a thousand times slower.</summary>
internal sealed class BandMatrix(int size, int reach)
{
    private readonly double[] _entries = new double[size * ((2 * reach) + 1)];

    public ref double this[int row, int column] => ref _entries[(row * 2 * reach) + reach + column];

    public double[] Times(ReadOnlySpan<double> vector)
    {
        var product = new double[size];
        for (int row = 0; row < size; row++)
        {
            for (int column = Math.Max(0, row - reach); column <= Last(row); column++)
            {
                product[row] += this[row, column] * vector[column];
            }
        }

        return product;
    }

    /// <summary>Factors this matrix plus a diagonal, and gives a function that applies the inverse.</summary>
    /// <remarks>Schrödinger operators with at most one negative eigenvalue need no pivoting.</remarks>
    public Func<double[], double[]> InverseWith(Func<int, double> diagonal)
    {
        var factors = new BandMatrix(size, reach);
        _entries.CopyTo(factors._entries, 0);
        for (int pivot = 0; pivot < size; pivot++)
        {
            factors[pivot, pivot] += diagonal(pivot);
            for (int row = pivot + 1; row <= Last(pivot); row++)
            {
                double multiple = factors[row, pivot] /= factors[pivot, pivot];
                for (int column = pivot + 1; column <= Last(pivot); column++)
                {
                    factors[row, column] -= multiple * factors[pivot, column];
                }
            }
        }

        return factors.Substitute;
    }

    private int Last(int row) => Math.Min(size - 1, row + reach);

    private double[] Substitute(double[] right)
    {
        double[] x = [.. right];
        for (int row = 0; row < size; row++)
        {
            double sum = x[row];
            for (int column = Math.Max(0, row - reach); column < row; column++)
            {
                sum -= this[row, column] * x[column];
            }

            x[row] = sum;
        }

        for (int row = size - 1; row >= 0; row--)
        {
            double sum = x[row];
            for (int column = Last(row); column > row; column--)
            {
                sum -= this[row, column] * x[column];
            }

            x[row] = sum / this[row, row];
        }

        return x;
    }
}
