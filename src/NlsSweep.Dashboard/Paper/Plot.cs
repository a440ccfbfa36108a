namespace NlsSweep.Dashboard.Paper;

/// <summary>One panel of a figure, as paper.js draws it: curves, or an image.</summary>
internal sealed record Plot(string Title, string XLabel, string YLabel)
{
    public Curve[] Curves { get; init; } = [];

    public Image? Picture { get; init; }

    /// <summary>Places along the x axis to mark with a line.</summary>
    public double[] Marks { get; init; } = [];

    internal sealed record Curve(string Name, double[] X, double[] Y);

    /// <summary>A row of values for each y, coloured from zero to a top that panels can share.</summary>
    internal sealed record Image(double[] X, double[] Y, double[][] Rows, double Top, bool IsSquare = false);
}
