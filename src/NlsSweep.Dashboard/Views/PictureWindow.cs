using NlsSweep.Physics;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Dashboard.Views;

/// <summary>The part of the lab in which things happen.</summary>
/// <param name="From">Its lowest corner.</param>
/// <param name="To">Its highest.</param>
/// <param name="Width">The width of the tallest peak at the start, which is one for sech x.</param>
internal sealed record PictureWindow(SpaceVector From, SpaceVector To, double Width)
{
    // sech x is above half its height over this length.
    private const double HalfHeightLength = 2.63;

    // The window holds what is above this share of the wave's height at the time, and the second share of its first height.
    private const double ShareOfHeight = 0.15;
    private const double ShareOfFirstHeight = 0.04;

    // The margin around that, in widths. Radiation needs more room to be seen leaving, which is dear beyond the line.
    private const double Margin = 4;
    private const double MarginForRadiation = 15;
    private const double MarginForRadiationInPlanes = 7;

    public static PictureWindow Around(WholeWave[] waves, PathView[] paths, bool onlySheds)
    {
        (double X, double Height)[] start = waves[0].Own.Nodes();
        double firstHeight = start.Max(node => node.Height);
        int tallest = Array.FindIndex(start, node => node.Height == firstHeight);
        int aboveHalf = start.Skip(tallest).TakeWhile(IsAboveHalf).Count() + start.Take(tallest).Reverse().TakeWhile(IsAboveHalf).Count();
        double width = aboveHalf * waves[0].Own.Spacing / HalfHeightLength;
        SpaceVector[] places =
        [
            .. from wave in waves
               from line in wave.Lines
               from corner in line.CornersAbove(ShareOfHeight, ShareOfFirstHeight * firstHeight)
               select corner,
        ];
        double margin = width * (!onlySheds ? Margin : waves[0].Field.Grid.Axes > 1 ? MarginForRadiationInPlanes : MarginForRadiation);
        SpaceVector[] marked = [.. paths.Where(path => path.IsAsymptote).SelectMany(path => path.Places())];
        SpaceVector[] held = [.. waves.SelectMany(wave => wave.Lines).SelectMany(line => line.Corners)];
        return new(Corner(1), Corner(-1), width);

        bool IsAboveHalf((double X, double Height) node) => node.Height >= firstHeight / 2;

        // It ends with the boxes, unless a soliton that they have let go flies further.
        SpaceVector Corner(int sign) => SpaceVector.From(3, axis => sign * Math.Min(
            Math.Max(
                places.Concat(marked).DefaultIfEmpty().Min(place => sign * place[axis]) - margin, held.Min(place => sign * place[axis])),
            marked.Select(place => (sign * place[axis]) - width).Append(double.PositiveInfinity).Min()));
    }

    /// <summary>The length after which the lab repeats itself.</summary>
    public static double PeriodOf(SolverSettings solver) =>
        solver is { Boundary: Boundary.Periodic, HalfWidth: { } halfWidth } ? 2 * halfWidth : double.PositiveInfinity;

    /// <summary>Evenly spaced places along the first axis, with no more digits than that takes.</summary>
    public double[] Places(int count) => Places(From.X1, To.X1, count);

    /// <summary>The same between any two places.</summary>
    public static double[] Places(double from, double to, int count)
    {
        double pixel = (to - from) / count;
        int decimals = Math.Clamp(2 - (int)Math.Floor(Math.Log10(pixel)), 0, 15);
        return [.. Enumerable.Range(0, count).Select(j => Math.Round(from + ((j + 0.5) * pixel), decimals))];
    }
}
