using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Resolution;

/// <summary>The numbers of points that the solver picks from: 4, 5 or 6 times a power of two, which the FFT does fastest.</summary>
internal static class MeshSizes
{
    private static readonly int[][] ByDimension =
    [
        [.. Sizes(multiple: 64, smallest: 128, largest: 1 << 20)],
        [.. Sizes(multiple: 16, smallest: 48, largest: 2048)],
        [.. Sizes(multiple: 16, smallest: 32, largest: 256)],
    ];

    private static readonly int[] Radial = [.. Sizes(multiple: 16, smallest: 48, largest: 2 * Shells.MostShells)];

    /// <summary>The smallest size for this kind of grid with at least this many points, or null if that is more than the largest.</summary>
    public static int? AtLeast(Grid grid, double points) =>
        Array.FindIndex(For(grid), size => size >= points) is >= 0 and var index ? For(grid)[index] : null;

    /// <summary>The smallest size with at least this many points.</summary>
    /// <exception cref="OutcomeException">That is more than the largest.</exception>
    public static int Holding(Grid grid, double points) => AtLeast(grid, points) ?? throw TooLarge(grid);

    /// <summary>The next size down, or the grid's own if there is none.</summary>
    public static int Below(Grid grid) => For(grid).LastOrDefault(size => size < grid.Points, grid.Points);

    /// <summary>A mesh in this box for a lone soliton, whose spectrum holds a share of about 2·exp(−πk/√ω) beyond k.</summary>
    public static Grid FirstGuess(Grid box, double omega, Accuracy accuracy, double carrier = 0) =>
        box with { Points = Holding(box, 2 * box.HalfWidth * (carrier + SolitonWaveNumber(omega, accuracy)) / Math.PI) };

    public static double SolitonWaveNumber(double omega, Accuracy accuracy) =>
        Math.Sqrt(omega) * Math.Log(2 / accuracy.SpectralTail) / (0.8 * Math.PI);

    private static int[] For(Grid grid) => grid.IsRadial ? Radial : ByDimension[grid.Dimension - 1];

    private static OutcomeException TooLarge(Grid grid) => new(
        Status.Unresolved,
        $"the wave needs more than {For(grid)[^1]} points along an axis; raise tolerance, or set half_width and points");

    private static IEnumerable<int> Sizes(int multiple, int smallest, int largest) =>
        from power in Enumerable.Range(0, 20)
        from factor in Enumerable.Range(4, 3)
        let size = factor << power
        where size % multiple == 0 && size >= smallest && size <= largest
        select size;
}
