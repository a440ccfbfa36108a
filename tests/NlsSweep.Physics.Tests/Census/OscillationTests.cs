using MathNet.Numerics.LinearAlgebra;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Census;

public class OscillationTests
{
    /// <summary>At x = 0 the breather from 2·sech x has |u| = 4·|1 + 3·exp(8it)|/(5 + 3·cos 8t) (Satsuma and Yajima).</summary>
    [Fact]
    public void ABreatherHasTheClosedFormsFirstHarmonic()
    {
        double[] angles = [.. Enumerable.Range(0, 256).Select(j => 2 * Math.PI * j / 256)];
        double harmonic = 2 * angles.Average(angle => Math.Cos(angle) * 4 * Math.Sqrt(2 / (5 + (3 * Math.Cos(angle)))));

        Outcome outcome = Disturbed("phi").Solve();

        Assert.Equal(Status.Unsettled, outcome.Status);
        Assert.Equal(8, outcome.Oscillation!.Frequency, outcome.Oscillation.FrequencyError + 1e-9);
        Assert.Equal(Math.Abs(harmonic), outcome.Oscillation.Amplitude, outcome.Oscillation.AmplitudeError);
        Assert.InRange(outcome.EndTime!.Value, 0, 40);
    }

    [Theory]
    [InlineData(0.5, 0.01)]
    [InlineData(2, 0.003)]
    public void AnInternalModeHasTheLinearisedOperatorsFrequency(double quintic, double kick)
    {
        Outcome outcome = Disturbed($"{kick}*phi", $"2*rho + {quintic}*rho^2").Solve();

        Assert.Equal(Status.Unsettled, outcome.Status);
        Assert.False(outcome.Oscillation!.Sloshes);
        Assert.Equal(InternalMode(quintic, outcome.Limits!.Omega), outcome.Oscillation.Frequency, 1e-3);
    }

    /// <summary>In V = kx² the centre of any wave swings as a particle does, at 2√k.</summary>
    [Fact]
    public void ASolitonInAHarmonicTrapSloshesAtTheTrapsFrequency()
    {
        Oscillation line = Fired("0.1*x^2", default, new(1)).Solve(new() { Tolerance = 1e-4 }).Oscillation!;

        Assert.True(line.Sloshes);
        Assert.Equal(2 * Math.Sqrt(0.1), line.Frequency, line.FrequencyError);
        Assert.Equal(1, line.Amplitude, 1e-3);
    }

    /// <summary>The swing shrinks as 1/√t, as fast as free radiation thins. By t = 3000 a direct solve has it at 0.8296.</summary>
    [Fact]
    public void AStateThatACollisionSetsSloshingIsNotSteady()
    {
        Problem pair = Fired("-sech(x)^2", default, default) with
        {
            Initial = Disturbed("(sqrt(0.5)-1)*phi").Initial,
            Companions = [new() { D0 = new(-15), V0 = new(1) }],
        };

        Outcome outcome = pair.Solve(new() { Tolerance = 1e-2 });

        Assert.Equal((Status.Unsettled, true), (outcome.Status, outcome.Oscillation!.Sloshes));
        Assert.Equal(0.8296, outcome.Oscillation.Frequency, 0.015);
    }

    [Fact]
    public void RadiationOnItsWayOutIsNoOscillation()
    {
        Outcome outcome = Disturbed("0.3*phi").Solve(new() { MaxTime = 60, Tolerance = 1e-9 });

        Assert.Equal(Status.Unsettled, outcome.Status);
        Assert.Null(outcome.Oscillation);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.5)]
    [InlineData(2)]
    public void ShootingFindsTheInternalMode(double quintic)
    {
        var equation = Equation.For(new() { Beta = Formula.Parse($"2*rho + {quintic}*rho^2") }, 1);

        Assert.Equal(1, InternalModes.LeastDecayRate(equation, 1)!.Value / Math.Sqrt(1 - InternalMode(quintic, 1)), 0.12);
    }

    [Theory]
    [InlineData("2*rho")]
    [InlineData("2*rho - 0.2*rho^2")]
    public void ShootingFindsNoModeWhereThereIsNone(string beta) =>
        Assert.Null(InternalModes.LeastDecayRate(Equation.For(new() { Beta = Formula.Parse(beta) }, 1), 1));

    /// <summary>
    /// The least positive Ω with L₋L₊f = Ω²f among even functions, on a cosine mesh, for the soliton φ² = 2ω/(1 + √(1 + 4qω/3)·cosh 2√ω·x)
    /// of β = 2ρ + qρ².
    /// </summary>
    private static double InternalMode(double quintic, double omega)
    {
        const int Points = 300;
        const double Length = 75;
        Matrix<double> cosines = Matrix<double>.Build.Dense(
            Points, Points, (j, k) => Math.Sqrt((k == 0 ? 1.0 : 2) / Points) * double.CosPi(k * (j + 0.5) / Points));
        Matrix<double> free =
            cosines * Matrix<double>.Build.Diagonal(Points, Points, k => Math.Pow(k * Math.PI / Length, 2) + omega) * cosines.Transpose();
        Matrix<double> minus = free - Matrix<double>.Build.Diagonal(Points, Points, j => (2 * Rho(j)) + (quintic * Rho(j) * Rho(j)));
        Matrix<double> plus = free - Matrix<double>.Build.Diagonal(Points, Points, j => (6 * Rho(j)) + (5 * quintic * Rho(j) * Rho(j)));
        return Math.Sqrt((minus * plus).Evd().EigenValues.Select(value => value.Real).Where(square => square > 0.01).Min());

        double Rho(int j) =>
            2 * omega / (1 + (Math.Sqrt(1 + (4 * quintic * omega / 3)) * Math.Cosh(2 * Math.Sqrt(omega) * (j + 0.5) * Length / Points)));
    }
}
