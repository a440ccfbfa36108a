using MathNet.Numerics.Distributions;

namespace NlsSweep.Physics.Formulas;

/// <summary>
/// A smooth random function of up to three coordinates. Over its seeds it is Gaussian at each point, with mean 0, variance 1 and the
/// covariance exp(−r²/2). It is a sum of plane waves, so it is the same function on any mesh.
/// </summary>
internal sealed class NoiseField
{
    private const int Waves = 48;

    private readonly (SpaceVector K, double Amplitude, double Phase)[] _waves = new (SpaceVector, double, double)[Waves];

    public NoiseField(double seed)
    {
        Seed = seed;
        SeededRandom random = new SeededRandom(BitConverter.DoubleToUInt64Bits(seed + 0.0)).For(0);
        for (int wave = 0; wave < Waves; wave++)
        {
            // Along the first axis each wave has its own band of the spectrum, so that none is left empty by chance.
            SeededRandom own = random.For(wave);
            var k = new SpaceVector(Normal.InvCDF(0, 1, 0.5 + ((wave + own.Uniform(0)) / (2 * Waves))), own.Normal(1), own.Normal(2));
            _waves[wave] = (k, Math.Sqrt(-2 * Math.Log(own.Uniform(3)) / Waves), 2 * Math.PI * own.Uniform(4));
        }
    }

    public double Seed { get; }

    public double At(SpaceVector position)
    {
        double sum = 0;
        foreach ((SpaceVector k, double amplitude, double phase) in _waves)
        {
            sum += amplitude * Math.Cos(k.Dot(position) + phase);
        }

        return sum;
    }
}
