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

    /// <summary>Of fourth order too, with the shares that this order leaves free fitted to solitons on the line.</summary>
    public static SplittingScheme ForSolitons { get; } = Env();

    static SplittingScheme Env() { double[] p = [.. (Environment.GetEnvironmentVariable("SC") ?? "0.14473379177517812,0.23168375181217485,0.45441714584359516,0.04453448177201429,0.2341673016605143,0.24680251348969917").Split(',').Select(double.Parse)]; int s = p.Length + 1;
        return new(p[((s - 1) / 2)..], p[..((s - 1) / 2)], s) { StepFactor = double.Parse(Environment.GetEnvironmentVariable("SF") ?? "1.45") }; }

    /// <summary>How many times as long as <see cref="BlanesMoan"/>'s its step may be, for no larger an error.</summary>
    public double StepFactor { get; private init; } = 1;

    public ReadOnlySpan<double> Kicks => _kicks;

    public ReadOnlySpan<double> Drifts => _drifts;

    private static double[] Mirrored(double[] first, int count)
    {
        int middle = count - (2 * first.Length);
        return [.. first, .. Enumerable.Repeat((1 - (2 * first.Sum())) / middle, middle), .. Enumerable.Reverse(first)];
    }
}
