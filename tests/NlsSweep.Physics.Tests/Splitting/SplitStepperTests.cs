using System.Numerics;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Physics.Tests.Splitting;

public class SplitStepperTests
{
    /// <summary>
    /// The scheme's fourth-order error is so small that the sixth-order one hides it at steps above 0.005, or once the breather has
    /// narrowed. These steps leave errors from 1e-11 to 1e-12, still well above rounding.
    /// </summary>
    [Theory]
    [InlineData(1024)]
    [InlineData(1022)]
    public void ItConvergesToTheBreatherAtFourthOrder(int points) =>
        Assert.Equal(4, Math.Log2(Error(points, time: 0.1, steps: 25) / Error(points, time: 0.1, steps: 50)), 0.1);

    [Fact]
    public void TheFittedSplittingIsOfFourthOrderToo() =>
        Assert.Equal(
            4, Math.Log2(Error(1024, 0.1, 25, SplittingScheme.ForSolitons) / Error(1024, 0.1, 50, SplittingScheme.ForSolitons)), 0.2);

    /// <summary>The breather's period is π/4.</summary>
    [Theory]
    [InlineData(1024)]
    [InlineData(1022)]
    public void ItFollowsTheBreatherThroughAWholePeriod(int points) => Assert.InRange(Error(points, time: 1, steps: 600), 0, 1e-8);

    /// <summary>In V = 30·cos 30t, which is level in space, a wave only gains the phase −sin 30t.</summary>
    [Fact]
    public void ADrivenTermKeepsTheFourthOrder()
    {
        Assert.Equal(4, Math.Log2(PhaseError(40) / PhaseError(80)), 0.1);

        static double PhaseError(int steps)
        {
            var wave = new ComplexField(16);
            wave.Re.Fill(1e-12);
            new SplitStepper(new Fourier(new Grid(1, 16, 1)), new PowerLaw(2, 1)).Advance(wave, 0.5 / steps, steps, new Drive(), start: 1);
            return Math.Abs(wave[0].Phase + Math.Sin(45) - Math.Sin(30));
        }
    }

    [Theory]
    [InlineData(512, 1)]
    [InlineData(202, 1.5)]
    public void AStepAllocatesNothing(int points, double exponent)
    {
        var grid = new Grid(1, points, 30);
        ComplexField wave = Breather(grid, 0);
        var stepper = new SplitStepper(new Fourier(grid), new PowerLaw(2, exponent));
        stepper.Advance(wave, 1e-4, 2);

        long before = GC.GetAllocatedBytesForCurrentThread();
        stepper.Advance(wave, 2e-4, 20);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static double Error(int points, double time, int steps, SplittingScheme? scheme = null)
    {
        var grid = new Grid(1, points, 30);
        ComplexField wave = Breather(grid, 0);
        new SplitStepper(new Fourier(grid), new PowerLaw(2, 1)) { Scheme = scheme ?? SplittingScheme.BlanesMoan }
            .Advance(wave, time / steps, steps);
        ComplexField exact = Breather(grid, time);
        return Enumerable.Range(0, points).Max(j => (wave[j] - exact[j]).Magnitude);
    }

    /// <summary>The two-soliton solution that starts as 2·sech x (Satsuma and Yajima, 1974).</summary>
    private static ComplexField Breather(Grid grid, double t)
    {
        var wave = new ComplexField(grid.Size);
        for (int j = 0; j < grid.Size; j++)
        {
            double x = grid.Coordinate(j);
            wave[j] = 4 * Complex.Exp(new(0, t)) * (Math.Cosh(3 * x) + (3 * Complex.Exp(new(0, 8 * t)) * Math.Cosh(x)))
                / (Math.Cosh(4 * x) + (4 * Math.Cosh(2 * x)) + (3 * Math.Cos(8 * t)));
        }

        return wave;
    }

    private sealed class Drive : IExternalTerm
    {
        public void Kick(ComplexField wave, double time, double duration) =>
            new PotentialTerm([.. Enumerable.Repeat(30 * Math.Cos(30 * time), wave.Length)]).Kick(wave, time, duration);
    }
}
