namespace NlsSweep.Sweeps.Refining;

/// <summary>A gap or a rectangle between points of the grid.</summary>
/// <param name="Corner">The number of its first point.</param>
/// <param name="Across">Its side along the first refined axis.</param>
/// <param name="Up">Its side along the second, which has no parts if there is none.</param>
internal readonly record struct Cell(long Corner, Cell.Side Across, Cell.Side Up)
{
    public bool CanSplit => Across.Parts > 1 || Up.Parts > 1;

    public long Area => (long)Across.Parts * Math.Max(1, Up.Parts);

    public long FarCorner => Corner + Across.Length + Up.Length;

    public long[] Corners => Up.Parts == 0 ? [Corner, FarCorner] : [Corner, Corner + Across.Length, Corner + Up.Length, FarCorner];

    public Cell[] Halves
    {
        get
        {
            (long corner, Side across, Side up) = (Corner, Across, Up);
            return [.. from right in across.Starts from above in up.Starts select new Cell(corner + right + above, across.Half, up.Half)];
        }
    }

    /// <summary>Its corners, and the points that splitting it or a neighbour adds.</summary>
    public IEnumerable<long> Nodes => Halves.SelectMany(half => half.Corners).Distinct();

    /// <param name="Parts">How many of the axis's finest parts it spans.</param>
    /// <param name="Stride">How far apart the numbers of the points along it are.</param>
    internal readonly record struct Side(int Parts, long Stride)
    {
        public long Length => Parts * Stride;

        public Side Half => Parts > 1 ? this with { Parts = Parts / 2 } : this;

        public long[] Starts => Parts > 1 ? [0, Half.Length] : [0];
    }
}
