namespace NlsSweep.Physics.Simulations;

/// <summary>The version of the numerics, which rises whenever the same problem may give other numbers.</summary>
internal static class NumericsVersion
{
    /// <summary>Tests set this variable to a higher version, so that a real process stands in for a later release.</summary>
    public const string TestVariable = "NLSSWEEP_TEST_NUMERICS";

    private const int First = 1;

    /// <summary>
    /// What each version after the first corrected, in sentences for users who hold older rows. Adding a line with the next number
    /// raises the version.
    /// </summary>
    private static readonly (int Version, string Text)[] Corrections =
    [
        (2, "Every soliton is found. Before, all but one counted as radiation, and fast ones could pass for dispersed."),
        (2, "Trapped states settle, lasting oscillations are measured, and solitons that meet interact."),
        (2, "A wave that sharpens within a few steps no longer outruns its mesh, which could put a limit outside its error."),
        (2, "The masses by side are limits at infinite time. Before, they could be off in the third digit, and moved with a record."),
        (2, "Under laws other than the cubic, echoes of the box no longer push a soliton, and faint internal modes are not called steady."),
        (2, "A timed run's error holds for short times and for all fields, and a wave that is no soliton has no coordinates."),
        (2, "Jumps in a potential or in the initial wave are solved to the tolerance. Before, they were unresolved."),
        (3, "A timed run that ends just before a collapse keeps all its mass, and a barely disturbed unstable soliton is not dispersed."),
        (3, "In the plane an internal mode is waited for or noted. Before, a soliton that still breathed could be called steady."),
        (3, "The errors of omega in the plane, and of v under laws that are not integrable, are wider. They could be too small."),
        (3, "Other numbers move within their errors, since steps and boxes differ, and more points in 2D and 3D finish."),
        (4, "Fast solitons that pass through each other are shifted. Before, they could miss each other, or end with v outside its error."),
        (4, "The errors allow for a corner in V, beta or the loss, such as that of abs(x). They could be ten times too small."),
        (4, "In a run to the steady state, the error of a recorded field grows with time. It could be far too small at late times."),
    ];

    public static int Current { get; } = Math.Max(
        Corrections is [.., var latest] ? latest.Version : First,
        int.TryParse(Environment.GetEnvironmentVariable(TestVariable), out int raised) ? raised : First);

    /// <summary>What rows of this version lack.</summary>
    public static IEnumerable<string> CorrectionsSince(int version) =>
        Corrections.Where(correction => correction.Version > version).Select(correction => correction.Text);
}
