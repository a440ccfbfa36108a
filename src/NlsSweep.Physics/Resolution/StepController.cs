namespace NlsSweep.Physics.Resolution;

/// <summary>Divides time into steps, and the steps into strides, between which the wave is looked at and damped.</summary>
/// <param name="Wanted">The step that the accuracy calls for.</param>
/// <param name="Excess">The largest factor by which a fixed step's error has exceeded the aim.</param>
/// <param name="FocusingRate">The rate at which the logarithm of the wave's peak frequency rose in the last stride.</param>
internal readonly record struct StepController(double Wanted, double Excess, double FocusingRate)
{
    // A remainder below this share of a step is rounding in the sum of the times, and no step of its own.
    private const double Slack = 1e-6;

    /// <summary>Follows the step that the wave calls for, but not its every flicker: each change nudges the soliton's frequency.</summary>
    public StepController AdaptedTo(double step, double? fixedStep) => this with
    {
        Wanted = step < Wanted || step > 1.25 * Wanted ? 0.95 * step : Wanted,
        Excess = fixedStep is { } given ? Math.Max(Excess, Math.Pow(given / step, 4)) : Excess,
    };

    /// <summary>The next stride towards a time that must be met exactly.</summary>
    /// <param name="remaining">The time until then.</param>
    /// <param name="fixedStep">The user's step. Only a last step that would overshoot is shorter.</param>
    /// <param name="longest">The longest stride wanted.</param>
    /// <param name="mostSteps">The most steps wanted in it.</param>
    /// <param name="refinement">
    /// How many times shorter the steps should be than a rougher pass's. Rounding their number up would often give both the same few steps,
    /// and so the same error.
    /// </param>
    public (double Dt, int Steps, bool Arrives) Next(double remaining, double? fixedStep, double longest, int mostSteps, double refinement)
    {
        double count = fixedStep is { } step ? Math.Floor((remaining / step) + Slack)
            : Math.Ceiling((refinement * Math.Ceiling((remaining / (refinement * Wanted)) - Slack)) - Slack);
        if (count < 1)
        {
            return (remaining, 1, true);
        }

        // A wave that is focusing must be looked at before it outgrows its mesh.
        longest = FocusingRate > 0 ? Math.Min(longest, 0.15 / FocusingRate) : longest;
        double dt = fixedStep ?? (remaining / count);
        double strides = Math.Ceiling(count / Math.Clamp(Math.Floor(longest / dt), 1, mostSteps));
        int steps = (int)Math.Ceiling(count / strides);
        return (dt, steps, remaining - (steps * dt) < Slack * dt);
    }
}
