namespace NlsSweep.Physics.Equations;

/// <summary>Compares times that were reached by different sums.</summary>
internal static class Instant
{
    /// <summary>The share of a time that rounding may have changed it by.</summary>
    public const double Rounding = 1e-11;

    /// <summary>Whether a time is past, or so near that only rounding parts it from now.</summary>
    public static bool HasCome(double time, double now) => time <= now * (1 + Rounding);
}
