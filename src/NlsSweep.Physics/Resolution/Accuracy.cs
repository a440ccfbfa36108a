namespace NlsSweep.Physics.Resolution;

/// <summary>
/// The one knob of a pass. The mesh, the box and the step all follow from it, so two passes at different accuracies differ in
/// every source of error, and their disagreement measures all of them at once. The rules here only steer: were one too
/// generous, the passes would disagree and another would be run.
/// </summary>
/// <param name="Relative">The error aimed for, in units of the soliton's own frequency and width.</param>
/// <param name="Timed">
/// Whether the values at one time are wanted. They feel stray radiation in proportion to its amplitude, while the limits
/// feel only its square.
/// </param>
/// <param name="MeshRequirement">How much it asks of the mesh.</param>
internal readonly record struct Accuracy(double Relative, bool Timed, MeshRequirement MeshRequirement = MeshRequirement.Usual)
{
    /// <summary>Rounding errors take over below this.</summary>
    public const double Finest = 1e-14;

    /// <summary>The largest share of the mass allowed in the top fifth of the wave numbers.</summary>
    public double SpectralTail => Math.Max(1e-22, Relative * MeshRequirement switch
    {
        MeshRequirement.Usual => 0.01,
        MeshRequirement.Pinned => 1e-4,
        _ => Math.Min(1e-4, 10 * Relative),
    });

    /// <summary>How many of the soliton's widths, 1/√ω, are kept clear of the absorbing layer.</summary>
    public double ClearWidths => (Timed ? 0.8 : 0.5) * Digits;

    /// <summary>How many of the soliton's widths the orthogonality conditions reach.</summary>
    public double PatchWidths => Digits + (Timed ? 2 : 0);

    /// <summary>Newton's method converges quadratically, so what is left after a step this short does not count.</summary>
    /// <remarks>A fit divides what is left by the length of the run.</remarks>
    public double LastNewtonStep => (Timed ? 0.01 : 0.5) * Math.Sqrt(Relative);

    /// <summary>The error allowed in interpolating ω and v between fits, for D, γ and ξ.</summary>
    public double Interpolation => Timed ? Relative : 1000 * Relative;

    /// <summary>−ln of the relative error: the number of widths over which a soliton's tail falls to it.</summary>
    private double Digits => -Math.Log(Relative);

    /// <summary>
    /// The width of an absorbing layer whose echo is still harmless at this time. It reflects the waves longer than itself, and
    /// those take a time of order its width squared to get there and back.
    /// </summary>
    /// <param name="time">The time.</param>
    /// <param name="slowWaves">Their strength, which is the radiation on the soliton times 1 + ωt.</param>
    public double LayerWidth(double time, double slowWaves) =>
        Math.Sqrt(time) * (Timed ? 0.6 * Digits : 0.42 * (Digits + Math.Log(Math.Clamp(slowWaves, 0.01, 1))));

    public Accuracy Times(double factor) => this with { Relative = Math.Max(Finest, Relative * factor) };
}
