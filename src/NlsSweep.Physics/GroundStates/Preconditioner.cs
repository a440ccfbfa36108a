using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using NlsSweep.Physics.BoundStates;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Inverts a positive operator that is close to the energy's Hessian, −Δ + h.</summary>
internal static class Preconditioner
{
    // Higher values of h are cut off at this multiple of the mesh's kinetic energy, since they would drown the low eigenvalues.
    private const double Highest = 1e4;

    public static Func<double[], double[]> For(TrialState state, double[] h) =>
        state.Mesh.Axes is [var only] ? Banded(only, h, state.Gap) : Separable(state, h);

    private static Func<double[], double[]> Banded(ElementAxis axis, double[] h, double gap)
    {
        var matrix = new BandMatrix(axis.Count, axis.Rule.Degree);
        for (int row = 0; row < axis.Count; row++)
        {
            (int start, double[] entries) = axis.Stiffness.Rows[row];
            for (int j = 0; j < entries.Length; j++)
            {
                matrix[row, start + j] = entries[j];
            }
        }

        return matrix.InverseWith(node => axis.Weights[node] * (Math.Abs(h[node]) + gap));
    }

    /// <summary>
    /// Replaces h by the sum of its means over the slices across each axis, and inverts that by fast diagonalisation.
    /// A scaling on either side makes up for corners where h is far higher than the sum.
    /// </summary>
    private static Func<double[], double[]> Separable(TrialState state, double[] h)
    {
        ElementMesh mesh = state.Mesh;
        Modes[] modes = [.. mesh.Axes.Select((along, axis) => ModesAlong(state, h, axis))];
        double shift = state.Gap + Math.Max(0, -2 * state.Mean(state.Response));
        double[] levels = ElementMesh.Combine([.. modes.Select(mode => mode.Levels)], (a, b) => a + b);
        double[] diagonal = ElementMesh.Combine([.. modes.Select(mode => mode.Diagonal)], (a, b) => a + b);
        double[] scaling = mesh.Map(node => 1 / Math.Sqrt(mesh.Weights[node] * Math.Max(1, h[node] / (diagonal[node] + shift))));
        TensorPrimitives.Add(levels, shift, levels);
        return right =>
        {
            var values = new double[right.Length];
            TensorPrimitives.Multiply(right, scaling, values);
            for (int axis = 0; axis < modes.Length; axis++)
            {
                values = modes[axis].Analysis.Times(values, mesh.Stride(axis));
            }

            TensorPrimitives.Divide(values, levels, values);
            for (int axis = 0; axis < modes.Length; axis++)
            {
                values = modes[axis].Synthesis.Times(values, mesh.Stride(axis));
            }

            TensorPrimitives.Multiply(values, scaling, values);
            return values;
        };
    }

    private static Modes ModesAlong(TrialState state, double[] h, int axis)
    {
        (ElementAxis along, double[] weights) = (state.Mesh.Axes[axis], state.Mesh.Weights);
        double[] masses = state.MassAlong(axis);
        double[] sums = state.Mesh.OverSlices(axis, (sum, node) => sum + (weights[node] * state.Density[node] * h[node]));
        Matrix<double> matrix = Matrix<double>.Build.Dense(along.Count, along.Count);
        var diagonal = new double[along.Count];
        for (int row = 0; row < along.Count; row++)
        {
            (int start, double[] entries) = along.Stiffness.Rows[row];
            for (int column = start; column <= row; column++)
            {
                matrix[row, column] = matrix[column, row] = entries[column - start] / Math.Sqrt(along.Weights[row] * along.Weights[column]);
            }

            double mean = masses[row] > 0 ? Math.Min(sums[row] / masses[row], Highest * (matrix[row, row] + state.FrequencyScale)) : 0;
            diagonal[row] = matrix[row, row] + Math.Max(0, mean);
            matrix[row, row] += mean;
        }

        Evd<double> eigen = matrix.Evd(Symmetricity.Symmetric);
        double lowest = eigen.EigenValues.Min(value => value.Real);
        return new Modes(
            [.. eigen.EigenValues.Select(value => value.Real - lowest)],
            diagonal,
            new AxisMatrix(along.Count, [.. eigen.EigenVectors.ToColumnArrays().Select(mode => (0, mode))]),
            new AxisMatrix(along.Count, [.. eigen.EigenVectors.ToRowArrays().Select(row => (0, row))]));
    }

    private sealed record Modes(double[] Levels, double[] Diagonal, AxisMatrix Analysis, AxisMatrix Synthesis);
}
