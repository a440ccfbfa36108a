namespace NlsSweep.Dashboard.Views;

/// <summary>The most that a point's pictures hold.</summary>
/// <param name="Samples">Times at which the collective coordinates are given.</param>
/// <param name="Pixels">Places along a line.</param>
/// <param name="Lines">Times at which the wave on a line is given.</param>
/// <param name="Side">Places along each side of a plane.</param>
/// <param name="Planes">Planes, summed over the times.</param>
internal sealed record PictureSize(int Samples, int Pixels, int Lines, int Side, int Planes)
{
    /// <summary>About 2 MB of JSON, which a page reads and draws in a fraction of a second.</summary>
    public static PictureSize Live { get; } = new(2000, 360, 160, 64, 63);

    /// <summary>About a fifth of that, so that a report has room for several points.</summary>
    public static PictureSize InReport { get; } = new(400, 200, 64, 40, 16);

    /// <summary>Evenly spread items, from the first to the last.</summary>
    public static T[] Thin<T>(T[] items, int most)
    {
        int step = 1 + ((items.Length - 1) / most);
        return step == 1 ? items : [.. items.Where((_, j) => j % step == 0 || j == items.Length - 1)];
    }

    /// <summary>The times at which a wave on a grid with this many axes is given.</summary>
    public int Frames(int axes) => axes switch { 1 => Lines, 2 => Planes, _ => Planes / 3 };
}
