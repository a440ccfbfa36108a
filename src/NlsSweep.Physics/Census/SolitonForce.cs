namespace NlsSweep.Physics.Census;

/// <summary>The force between two solitons through their tails, which is strong only while their phases keep step.</summary>
/// <remarks>
/// Equal cubic solitons a distance d apart have (relative speed)² ± 64·ω·exp(−√ω·d) for a constant of motion (Gordon, Opt. Lett. 8, 596).
/// </remarks>
internal static class SolitonForce
{
    // Frequencies that differ by this share turn out of step before the force can act.
    private const double InStep = 0.05;

    /// <summary>The distance beyond which it can never change their relative speed by more than a share of √ω.</summary>
    public static double Range(double omega, double otherOmega, double speed, double share)
    {
        (double slow, double fast) = (Math.Min(omega, otherOmega), Math.Max(omega, otherOmega));
        double coherence = 1 / ((1 + Math.Pow((fast - slow) / (InStep * fast), 4)) * (1 + (speed * speed / (4 * fast))));
        double change = share * Math.Sqrt(slow);
        return Math.Log(64 * slow * coherence / (change * ((2 * speed) + change))) / Math.Sqrt(slow);
    }
}
