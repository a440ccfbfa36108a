using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace NlsSweep.Physics.Splitting;

/// <summary>exp(s·A) for one matrix and many s, by squaring its Taylor series for a fraction of s.</summary>
/// <remarks>Eigenvectors would be quicker, but those of a complex-scaled operator are all but parallel.</remarks>
internal sealed class MatrixExponential
{
    // The series is exact to rounding where the norm of s·A is below this.
    private const double LargestNorm = 2;
    private const int Terms = 24;

    private readonly double _norm;
    private readonly Matrix<Complex>[] _powers = new Matrix<Complex>[Terms];

    public MatrixExponential(Matrix<Complex> matrix)
    {
        (_norm, _powers[0]) = (matrix.L1Norm(), Matrix<Complex>.Build.DenseIdentity(matrix.RowCount));
        for (int term = 1; term < Terms; term++)
        {
            _powers[term] = _powers[term - 1] * (matrix / (term * _norm));
        }
    }

    public Complex[,] At(Complex s)
    {
        int squarings = Math.Max(0, (int)Math.Ceiling(Math.Log2(s.Magnitude * _norm / LargestNorm)));
        Complex fraction = s * Math.ScaleB(_norm, -squarings);
        Matrix<Complex> result = Enumerable.Reverse(_powers).Aggregate((sum, power) => power + (fraction * sum));
        for (; squarings > 0; squarings--)
        {
            result *= result;
        }

        return result.ToArray();
    }
}
