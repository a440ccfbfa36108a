using System.Numerics;
using NlsSweep.Physics.Scattering;

namespace NlsSweep.Physics.Tests.Scattering;

public class ZakharovShabatTests
{
    /// <summary>A·sech x holds a soliton of ω = (2A − 2n + 1)² for each n = 1, 2, … below A + ½ (Satsuma and Yajima).</summary>
    [Theory]
    [InlineData(0.4, 0)]
    [InlineData(0.55, 0)]
    [InlineData(1.3, -3)]
    [InlineData(2.7, 1)]
    public void ASechHoldsItsKnownSolitons(double height, double velocity)
    {
        var scattering = new ZakharovShabat(
            positions => [.. positions.Select(x => Complex.FromPolarCoordinates(height / Math.Cosh(x), velocity * x / 2))], 26, 14);

        IReadOnlyList<(double Omega, double Velocity)> solitons = scattering.Solitons();

        Assert.Equal((int)(height + 0.5), solitons.Count);
        Assert.All(solitons, (soliton, n) =>
        {
            Assert.Equal(Math.Pow((2 * (height - n)) - 1, 2), soliton.Omega, 1e-8);
            Assert.Equal(velocity, soliton.Velocity, 1e-8);
        });
    }
}
