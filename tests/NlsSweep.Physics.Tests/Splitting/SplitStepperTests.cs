using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Physics.Tests.Splitting;

public class SplitStepperTests
{
    [Theory]
    [InlineData(1024)]
    [InlineData(1022)]
    public void ItConvergesToTheBreatherAtFourthOrderOrBetter(int points)
    {
        var grid = new Grid(1, points, 30);
        (double coarse, double fine) = (Error(300), Error(600));
        Assert.InRange(Math.Log2(coarse / fine), 3.8, 12);
        Assert.InRange(fine, 0, 1e-8);

        double Error(int steps)
        {
            ComplexField wave = Breather(grid, 0);
            new SplitStepper(new Fourier(grid), new PowerLaw(2, 1)).Advance(wave, 1.0 / steps, steps);
            ComplexField exact = Breather(grid, 1);
            return Enumerable.Range(0, points).Max(j => (wave[j] - exact[j]).Magnitude);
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
}
