namespace NlsSweep.Physics.Resolution;

/// <summary>
/// The one setting of a pass. The mesh, the box and the step all follow from it, so two passes at different accuracies differ in
/// every source of error, and their disagreement measures all of them at once. The rules here only steer: were one too
/// generous, the passes would disagree and another would be run.
/// </summary>
/// <remarks>
/// The measurements below changed one number at a time, on random disturbances of the cubic soliton at a tolerance of 1e-6. Forty steady
/// runs were held against their exact limits, and 24 timed runs to t = 20/ω against runs at a tolerance of 1e-9.
/// </remarks>
/// <param name="Relative">The error aimed for, in units of the soliton's own frequency and width.</param>
/// <param name="Timed">
/// Whether the values at one time are wanted. They feel stray radiation in proportion to its amplitude, while the limits
/// feel only its square.
/// </param>
/// <param name="Mesh">How much it asks of the mesh.</param>
internal readonly record struct Accuracy(double Relative, bool Timed, MeshRequirement Mesh = MeshRequirement.Usual)
{
    /// <summary>Rounding errors take over below this.</summary>
    public const double Finest = 1e-14;

    // The spectral tail, as a share of the error aimed for. At 1 the steady runs took 2.7 times the steps and 7 of 40 missed their error
    // bars, while 1e-4 took 23% more points and only lowered the worst error from 4.4e-7 to 4.0e-7.
    private const double UsualTail = 0.01;
    private const double PinnedTail = 1e-4;

    // A field's error is the root of the tail, so this allows it about three times the error aimed for.
    private const double FieldTail = 10;

    // The rounding errors of a long run fill the spectrum to a share of the mass not far below this.
    private const double LeastTail = 1e-22;

    // The mass of the soliton's tail beyond half its EFolds is the error aimed for. Values at one time feel the tail's amplitude,
    // which would take all of them, less what the layer's gentle start allows. Neither is delicate: from 0.25 to 0.8 the steady runs
    // kept their steps within 1% and their worst error at 4.4e-7, and from 0.4 to 1 the timed runs kept theirs within 3% and below 9e-8.
    private const double SteadyClearance = 0.5;
    private const double TimedClearance = 0.8;

    // Two more widths of the patch gain the values at one time a digit.
    private const double TimedExtraWidths = 2;

    // Newton's last step, as a share of the root of the error aimed for. A fit divides what is left by the length of the run.
    private const double SteadyNewtonStep = 0.5;
    private const double TimedNewtonStep = 0.01;

    // The tolerance of a steady state does not cover D, γ and ξ, so they may be this much less accurate.
    private const double SteadyInterpolation = 1000;

    // The layer's width for each of the EFolds, in units of √t. The steady runs took 2.5 times the steps at 0.3, and 35% more points at
    // 0.6 for about the same error. The timed runs had room to spare: at 0.3 they took 6% fewer steps and 38% fewer points, and their worst
    // error stayed near 9e-8.
    private const double SteadyLayer = 0.42;
    private const double TimedLayer = 0.6;

    // Weak slow waves make a weak echo, and allow a narrower layer down to this strength.
    private const double WeakestSlowWaves = 0.01;

    // The limits feel only the square of what slips through the layer between strides, so those may be longer. From 1 to 3 the steady
    // runs kept their steps within 0.2% and their worst error at 4.4e-7.
    private const double SteadyStrideFactor = 1.5;

    /// <summary>The largest share of the mass allowed in the top fifth of the wave numbers.</summary>
    public double SpectralTail => Math.Max(LeastTail, Relative * Mesh switch
    {
        MeshRequirement.Usual => UsualTail,
        MeshRequirement.Pinned => PinnedTail,
        _ => Math.Min(PinnedTail, FieldTail * Relative),
    });

    /// <summary>How many of the soliton's widths, 1/√ω, are kept clear of the absorbing layer.</summary>
    public double ClearWidths => (Timed ? TimedClearance : SteadyClearance) * EFolds;

    /// <summary>How many of the soliton's widths the orthogonality conditions reach.</summary>
    public double PatchWidths => EFolds + (Timed ? TimedExtraWidths : 0);

    /// <summary>Newton's method converges quadratically, so what is left after a step this short does not count.</summary>
    public double LastNewtonStep => (Timed ? TimedNewtonStep : SteadyNewtonStep) * Math.Sqrt(Relative);

    /// <summary>The error allowed in interpolating ω and v between fits, for D, γ and ξ.</summary>
    public double Interpolation => Timed ? Relative : SteadyInterpolation * Relative;

    /// <summary>The longest stride, in units of that of a timed run.</summary>
    public double StrideFactor => Timed ? 1 : SteadyStrideFactor;

    /// <summary>−ln of the relative error: the number of widths over which a soliton's tail falls to it.</summary>
    public double EFolds => -Math.Log(Relative);

    /// <summary>
    /// The width of an absorbing layer whose echo is still harmless at this time. It reflects the waves longer than itself, and
    /// those take a time of order its width squared to get there and back.
    /// </summary>
    /// <param name="time">The time.</param>
    /// <param name="slowWaves">Their strength, which is the radiation on the soliton times 1 + ωt.</param>
    public double LayerWidth(double time, double slowWaves) =>
        Math.Sqrt(time) * (Timed ? TimedLayer * EFolds : SteadyLayer * (EFolds + Math.Log(Math.Clamp(slowWaves, WeakestSlowWaves, 1))));

    /// <summary>
    /// The accuracy for a pass that follows another. A tenth of the spectral tail often asks for the same mesh again, and the values at one
    /// time would share its error.
    /// </summary>
    public Accuracy WithFinerMesh() => Timed ? Pinned() : this;

    /// <summary>The same, with a mesh that is fine enough for a soliton at rest on it.</summary>
    public Accuracy Pinned() => Mesh == MeshRequirement.Usual ? this with { Mesh = MeshRequirement.Pinned } : this;

    public Accuracy Times(double factor) => this with { Relative = Math.Max(Finest, Relative * factor) };
}
