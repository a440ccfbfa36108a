using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;

namespace NlsSweep.Physics.Observers;

/// <summary>
/// Lets a state on a delta be tested for Hψ = ωψ, which the mesh's Laplacian cannot tell within a few cells of the delta.
/// </summary>
internal static class DeltaMask
{
    // In cells: the Gaussian that removes the highest modes, through which the delta's error reaches all over the box, and the radius
    // within which some of that error is left.
    private const double Blur = 1.6;
    private const double Radius = 5 * Blur;

    /// <summary>Blurs ψ and Hψ, and gives a weight for each cell that is zero near the deltas; or null if there are none.</summary>
    public static double[]? Apply(IMethod method, ComplexField u, ComplexField hu)
    {
        (Fourier fourier, Grid grid) = (method.Fourier, method.Fourier.Grid);
        if (Cells(method).ToArray() is not [_, ..] deltas)
        {
            return null;
        }

        double[] blur = Array.ConvertAll(fourier.SquaredWaveNumbers, k2 => Math.Exp(-k2 * Math.Pow(Blur * grid.Spacing, 2) / 2));
        foreach (ComplexField field in (ComplexField[])[u, hu])
        {
            fourier.Forward(field);
            System.Numerics.Tensors.TensorPrimitives.Multiply(field.Re, blur, field.Re);
            System.Numerics.Tensors.TensorPrimitives.Multiply(field.Im, blur, field.Im);
            fourier.Inverse(field);
        }

        return [.. Enumerable.Range(0, grid.Points)
            .Select(cell => Array.Exists(deltas, one => Math.Abs(cell - one.Cell) < Radius) ? 0.0 : 1)];
    }

    /// <summary>V on the mesh, with each delta spread over the cells around it.</summary>
    public static double[] PotentialWithDeltas(IMethod method)
    {
        Grid grid = method.Fourier.Grid;
        double[] values = [.. method.Potential!.On(grid, method.Window.Origin)];
        foreach ((double place, double strength) in Cells(method))
        {
            for (int cell = (int)(place - Radius); cell < place + Radius; cell++)
            {
                values[grid.Wrap(cell)] += strength * MathNet.Numerics.Distributions.Normal.PDF(place, Blur, cell) / grid.Spacing;
            }
        }

        return values;
    }

    private static IEnumerable<(double Cell, double Strength)> Cells(IMethod method)
    {
        (Potential potential, Grid grid) = (method.Potential!, method.Fourier.Grid);
        return from delta in potential.Deltas
               from image in potential.Images(delta.Place, grid, method.Window.Origin)
               select ((image.Offset / grid.Spacing) + (grid.Points / 2), delta.Strength);
    }
}
