using NlsSweep.Physics;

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

    public static PictureWindow Around(WholeWave[] waves, PathView[] paths, bool isFaint)
    {
        (double X, double Height)[] start = waves[0].Own.Nodes();
        double firstHeight = start.Max(node => node.Height);
        int tallest = Array.FindIndex(start, node => node.Height == firstHeight);
        int aboveHalf = start.Skip(tallest).TakeWhile(IsAboveHalf).Count() + start.Take(tallest).Reverse().TakeWhile(IsAboveHalf).Count();
        double width = aboveHalf * waves[0].Own.Spacing / HalfHeightLength;
        List<SpaceVector> places = [.. waves.Select(wave => wave.Centre).Take(waves[0].Field.Grid.Axes > 1 ? waves.Length : 0)];
        foreach (WholeWave wave in waves)
        {
            foreach ((double X, double Height)[] nodes in wave.Lines.Select(line => line.Nodes()))
            {
                double least = Math.Max(ShareOfHeight * nodes.Max(node => node.Height), ShareOfFirstHeight * firstHeight);
                int[] ends = [Array.FindIndex(nodes, node => node.Height >= least), Array.FindLastIndex(nodes, node => node.Height >= least)];
                places.AddRange(ends.Where(end => end >= 0).Select(end => wave.Centre with { X1 = nodes[end].X }));
            }
        }

        // Across the line a soliton reaches about as far as along it.
        double margin = width * (!isFaint ? Margin : waves[0].Field.Grid.Axes > 1 ? MarginForRadiationInPlanes : MarginForRadiation);
        var margins = new SpaceVector(margin, margin + (HalfHeightLength * width), margin + (HalfHeightLength * width));
        SpaceVector[] marked = [.. paths.Where(path => path.IsAsymptote).SelectMany(path => path.Places())];
        SpaceVector[] held = [.. waves.SelectMany(wave => wave.Lines).SelectMany(line => line.Corners)];
        return new(Corner(1), Corner(-1), width);

        bool IsAboveHalf((double X, double Height) node) => node.Height >= firstHeight / 2;

        // It ends with the boxes, unless a soliton that they have let go flies further.
        SpaceVector Corner(int sign) => SpaceVector.From(3, axis => sign * Math.Min(
            Math.Max(places.Concat(marked).Min(place => sign * place[axis]) - margins[axis], held.Min(place => sign * place[axis])),
            marked.Select(place => (sign * place[axis]) - width).Append(double.PositiveInfinity).Min()));
    }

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
