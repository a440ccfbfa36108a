using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Physics.Tests.Splitting;

/// <summary>Under i uₜ + Δu = 0, exp(−r²/2) becomes exp(−r²/2s)/s^(d/2), with s = 1 + 2it.</summary>
public class DriftTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void AGaussianSpreadsOnShellsAsInTheWholeSpace(int dimension)
    {
        var grid = new Grid(dimension, 256, 40) { IsRadial = true };

        Assert.InRange(Error(new FourierDrift(new Fourier(grid)), grid, within: 40, time: 2), 0, 1e-12);
        Assert.Equal(Math.Pow(Math.PI, dimension / 2.0), grid.SquaredNorm(Gaussian(grid, 0)) * grid.CellVolume, 1e-12);
    }

    /// <summary>By the end nine tenths of the mass have left the interior.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void AMatchedLayerLetsItLeaveWithoutTheEchoOfAPeriodicBox(int dimension)
    {
        var grid = new Grid(dimension, 64, 9.6) { MatchedWidth = 3.6 };

        Assert.InRange(Error(new MatchedDrift(grid, MatchedLayer.Of(grid)!), grid, within: 6, time: 10), 0, 1e-5);
        Assert.InRange(Error(new FourierDrift(new Fourier(grid)), grid, within: 6, time: 10), 1e-2, 1);
    }

    /// <summary>The wave differs along each axis. No FFT of columns takes the length 44, so those are transposed.</summary>
    [Theory]
    [InlineData(2, 64, 0)]
    [InlineData(2, 44, 0)]
    [InlineData(3, 32, 0)]
    [InlineData(2, 64, 3)]
    [InlineData(3, 32, 3)]
    public void StagesThatShareTheirPassesEqualStagesTakenOneByOne(int dimension, int points, double matchedWidth)
    {
        var grid = new Grid(dimension, points, 9) { MatchedWidth = matchedWidth };
        IDrift drift = MatchedLayer.Of(grid) is { } layer ? new MatchedDrift(grid, layer) : new FourierDrift(new Fourier(grid));
        drift.Prepare([0.1, 0.03]);
        for (int count = 2; count <= 7; count++)
        {
            Stage[] stages = [.. Enumerable.Range(0, count).Select(stage => new Stage(stage % 3 % 2, 0.1 * (stage + 1)))];
            (ComplexField together, ComplexField apart) = (Skewed(), Skewed());

            drift.Apply(together, stages, new PowerLaw(2, 1));
            Array.ForEach(stages, stage => drift.Apply(apart, [stage], new PowerLaw(2, 1)));

            Assert.InRange(Enumerable.Range(0, grid.Size).Max(cell => (together[cell] - apart[cell]).Magnitude), 0, 1e-12);
        }

        ComplexField Skewed()
        {
            ComplexField wave = Gaussian(grid, 0);
            Regridding.Modulate(wave, grid, new SpaceVector(0.3, -0.7, 1.1));
            return wave;
        }
    }

    private static double Error(IDrift drift, Grid grid, double within, double time)
    {
        const int Steps = 20;
        (ComplexField wave, ComplexField exact) = (Gaussian(grid, 0), Gaussian(grid, time));
        drift.Prepare([time / Steps]);
        drift.Apply(wave, [.. Enumerable.Repeat(new Stage(0, 0), Steps)], null);
        return Enumerable.Range(0, grid.Size).Where(cell => grid.Position(cell).Largest() <= within)
            .Max(cell => (wave[cell] - exact[cell]).Magnitude);
    }

    private static ComplexField Gaussian(Grid grid, double time)
    {
        (var wave, var s) = (new ComplexField(grid.Size), new Complex(1, 2 * time));
        for (int cell = 0; cell < grid.Size; cell++)
        {
            wave[cell] = Complex.Exp(-Math.Pow(grid.Position(cell).Length(), 2) / (2 * s)) / Complex.Pow(s, grid.Dimension / 2.0);
        }

        return wave;
    }
}
