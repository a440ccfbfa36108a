namespace NlsSweep.Physics.Formulas;

/// <summary>Random numbers that depend on nothing but their seed and their number, on every machine and in every version.</summary>
internal readonly record struct SeededRandom(ulong Seed)
{
    /// <summary>Other random, for a part of the same draw.</summary>
    public SeededRandom For(long part) => new(Bits(part));

    /// <summary>The output function of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014), at a place in its stream.</summary>
    public ulong Bits(long number)
    {
        ulong bits = Seed + ((ulong)(number + 1) * 0x9E3779B97F4A7C15);
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    public double Uniform(long number) => Math.ScaleB((Bits(number) >> 12) + 0.5, -52);

    public double Normal(long number) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Uniform(number));
}
