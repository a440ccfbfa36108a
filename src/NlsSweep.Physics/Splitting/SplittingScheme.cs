namespace NlsSweep.Physics.Splitting;

/// <summary>The shares of a step that its kicks and drifts take. It begins and ends with a kick, and reads the same backwards.</summary>
internal sealed class SplittingScheme
{
    private readonly double[] _kicks;
    private readonly double[] _drifts;

    /// <param name="kicks">The first kicks. The one or two in the middle take the rest of the step.</param>
    /// <param name="drifts">The same for the drifts.</param>
    /// <param name="stages">The number of drifts.</param>
    private SplittingScheme(double[] kicks, double[] drifts, int stages) =>
        (_kicks, _drifts) = (Mirrored(kicks, stages + 1), Mirrored(drifts, stages));

    /// <summary>SRKN6b, of fourth order (J. Comput. Appl. Math. 142, 313).</summary>
    public static SplittingScheme BlanesMoan { get; } =
        new([0.0829844064174052, 0.396309801498368, -0.0390563049223486], [0.245298957184271, 0.604872665711080], stages: 6);

    /// <summary>Of fourth order too, with the four shares that this order leaves free fitted to solitons on the line.</summary>
    /// <remarks>
    /// The fit was to seven problems: a bare soliton, three kicked ones, a collision, a saturable law and a barrier, each with 70 and 150
    /// drifts in a time 1/ω. At the same cost their errors are 0.15 to 0.7 of <see cref="BlanesMoan"/>'s, and mostly about a quarter.
    /// </remarks>
    public static SplittingScheme ForSolitons { get; } =
        new([0.042811, 0.2360503763086686, 0.24629766507028156], [0.143329, 0.233498, 0.456883], stages: 7) { StepFactor = 1.4 };

    /// <summary>How many times as long as <see cref="BlanesMoan"/>'s its step may be, for about the same error.</summary>
    /// <remarks>Of 720 steady runs of N·sech x, the worst was off by 0.75 of its error bar at 1.3, and by 0.89 at 1.4.</remarks>
    public double StepFactor { get; private init; } = 1;

    public ReadOnlySpan<double> Kicks => _kicks;

    public ReadOnlySpan<double> Drifts => _drifts;

    private static double[] Mirrored(double[] first, int count)
    {
        int middle = count - (2 * first.Length);
        return [.. first, .. Enumerable.Repeat((1 - (2 * first.Sum())) / middle, middle), .. Enumerable.Reverse(first)];
    }
}
