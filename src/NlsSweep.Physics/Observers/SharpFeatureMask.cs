using System.Numerics.Tensors;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;

namespace NlsSweep.Physics.Observers;

/// <summary>
/// Lets a state on a jump or a delta be tested for Hψ = ωψ, which the mesh cannot tell within a few cells of it.
/// </summary>
internal static class SharpFeatureMask
{
    // In cells: the Gaussian that removes the highest modes, through which the error reaches all over the box, and the radius
    // within which some of that error is left.
    private const double Blur = 2.5;
    private const double Radius = 5 * Blur;

    /// <summary>Blurs ψ and Hψ, and gives a weight for each cell that is zero near those places; or null if there are none.</summary>
    public static double[]? Apply(IMethod method, ComplexField u, ComplexField hu)
    {
        (Fourier fourier, Grid grid) = (method.Fourier, method.Fourier.Grid);
        double[] places = [.. method.Potential!.SharpPlaces.SelectMany(place => Cells(method, place))];
        if (places is [])
        {
            return null;
        }

        double[] blur = Array.ConvertAll(fourier.SquaredWaveNumbers, k2 => Math.Exp(-k2 * Math.Pow(Blur * grid.Spacing, 2) / 2));
        foreach (ComplexField field in (ComplexField[])[u, hu])
        {
            fourier.Forward(field);
            TensorPrimitives.Multiply(field.Re, blur, field.Re);
            TensorPrimitives.Multiply(field.Im, blur, field.Im);
            fourier.Inverse(field);
        }

        return [.. Enumerable.Range(0, grid.Points)
            .Select(cell => Array.Exists(places, place => Math.Abs(cell - place) < Radius) ? 0.0 : 1)];
    }

    /// <summary>V on the mesh, with each delta spread over the cells around it.</summary>
    public static double[] PotentialWithDeltas(IMethod method)
    {
        Grid grid = method.Fourier.Grid;
        double[] values = [.. method.Potential!.On(grid, method.Window.Origin)];
        foreach ((double place, double strength) in method.Potential.Deltas.SelectMany(
            delta => Cells(method, delta.Place).Select(cell => (cell, delta.Strength))))
        {
            for (int cell = (int)(place - Radius); cell < place + Radius; cell++)
            {
                values[grid.Wrap(cell)] += strength * MathNet.Numerics.Distributions.Normal.PDF(place, Blur, cell) / grid.Spacing;
            }
        }

        return values;
    }

    private static IEnumerable<double> Cells(IMethod method, double place) =>
        from image in method.Potential!.Images(place, method.Fourier.Grid, method.Window.Origin)
        select (image.Offset / method.Fourier.Grid.Spacing) + (method.Fourier.Grid.Points / 2);
}
