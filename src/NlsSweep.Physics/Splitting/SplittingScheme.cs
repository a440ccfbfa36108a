namespace NlsSweep.Physics.Splitting;

/// <summary>The shares of a step that its kicks and drifts take. It begins and ends with a kick, and reads the same backwards.</summary>
internal sealed class SplittingScheme
{
    // From this much radiation on the soliton, ∫|R|²φ²/∫φ⁴, the step is no longer than its stages pay for.
    private const double StrongRadiation = 3e-3;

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
    /// drifts in a time 1/ω. At the same cost their errors are 0.14 to 0.68 of <see cref="BlanesMoan"/>'s, with a median of 0.3.
    /// </remarks>
    public static SplittingScheme ForSolitons { get; } =
        new([0.042811, 0.2360503763086686, 0.24629766507028156], [0.143329, 0.233498, 0.456883], stages: 7) { CalmStepFactor = 1.4 };

    public ReadOnlySpan<double> Kicks => _kicks;

    public ReadOnlySpan<double> Drifts => _drifts;

    /// <summary>On a calm soliton, a step this many times <see cref="BlanesMoan"/>'s has about the same error.</summary>
    private double CalmStepFactor { get; init; } = 1;

    /// <summary>How many times as long as <see cref="BlanesMoan"/>'s its step may be.</summary>
    /// <remarks>A soliton that breathes is driven by longer steps, and two passes may then agree on a wrong frequency.</remarks>
    public double StepFactorAt(double radiation) =>
        double.Lerp(CalmStepFactor, _drifts.Length / 6.0, Math.Min(1, radiation / StrongRadiation));

    private static double[] Mirrored(double[] first, int count)
    {
        int middle = count - (2 * first.Length);
        return [.. first, .. Enumerable.Repeat((1 - (2 * first.Sum())) / middle, middle), .. Enumerable.Reverse(first)];
    }
}
