using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Tests.Simulations;

public sealed class PreviewTests
{
    [Fact]
    public void PicturesAgreeWithTheirOwnSideOfAThresholdAndNotWithTheOther()
    {
        // The well reflects solitons up to v₀ = 0.7009.
        (Problem slower, Problem faster) = (AtWell(-15, 0.7), AtWell(-15, 0.702));
        Outcome reflected = Simulation.Run(slower, TestContext.Current.CancellationToken);

        Assert.Equal(Fate.Reflected, reflected.FinalState!.Fate);
        Assert.True(Pictures(slower, reflected).Agrees);
        Assert.False(Pictures(faster, reflected).Agrees);
    }

    [Fact]
    public void ALongApproachIsLeftOutOfTheEvent()
    {
        var span = EventSpan.Of(AtWell(-400, 2), null);

        Assert.InRange(span.From, 170, 195);
        Assert.InRange(span.To, 205, 230);
    }

    [Fact]
    public void ACollapseIsShownUntilJustBeforeItsExactTime()
    {
        // By the lens transform, the critical soliton with the chirp exp(−ibx²) is (1 − 4bt)^(−1/2) times as tall at the time t.
        var problem = new Problem
        {
            Model = new() { Beta = Formula.Parse("3*rho^2") },
            Initial = new() { R0 = Formula.Parse("(exp(-0.25*i*y^2) - 1)*phi") },
        };

        Preview.Result pictures = Pictures(problem, new Outcome(Status.Collapsed) { EndTime = 1 });

        Snapshot[] fields = pictures.Recordings[0].Fields;
        Assert.True(pictures.Agrees);
        Assert.InRange(fields[^1].Time, 0.95, 0.999);
        Assert.All(fields.Where(field => field.Time < 0.9), field =>
            Assert.Equal(1, new WaveLine(field, default).U(0).Magnitude * Math.Sqrt(1 - field.Time), 0.01));
    }

    private static Preview.Result Pictures(Problem problem, Outcome known) =>
        new Preview(problem, known, TestContext.Current.CancellationToken).Run(isWhole: false);

    private static Problem AtWell(double start, double speed) => new()
    {
        Model = new() { Potential = Formula.Parse("-4*sech(sqrt(2)*x)^2") },
        Initial = new() { D0 = new(start), V0 = new(speed) },
        Solver = new() { Tolerance = 1e-2 },
    };
}
