using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Tests.Simulations;

public class CheckpointTests
{
    private static readonly Problem[] Problems =
    [
        Disturbed("0.2*exp(-y^2+1.5*i*y)"),
        Disturbed("-0.7*phi"),
        Disturbed("sech(y)") with { Solver = new() { Until = 1 } },
        Paper with { Solver = new() { Points = 400, HalfWidth = 50 } },
        Paper with { Solver = new() { Method = Method.Sifp, Until = 2, Tolerance = 1e-4 }, Companions = [new() { D0 = new(40) }] },
        Disturbed("0.1*y1*phi", "rho/(1+rho)", 0.3, dimension: 2) with { Solver = new() { Until = 3, Tolerance = 1e-3 } },
        Disturbed("0.1*phi", "2*rho - rho^2/2", 0.5, dimension: 3) with { Solver = new() { Tolerance = 1e-2 } },
        Disturbed("0.05*i*y1*phi", "2*rho - rho^2/2", 0.5, dimension: 2) with { Solver = new() { Tolerance = 1e-2, MaxTime = 12 } },
        Driven("2*rho*(1 + 0.2*step(t - 1))", loss: "0.02*rho", constantAfter: 2) with { Solver = new() { Tolerance = 1e-3 } },
        Driven("(2 + 0.3*tanh(x))*rho", "0.2*sin(t)*x") with { Solver = new() { Until = 1, Tolerance = 1e-3 } },
        Field("sech(x + 2)*exp(i*x)", "rho", 0.5, "delta(x)") with { Solver = new() { Until = 0.3, Tolerance = 1e-2 } },
        Driven("2*rho*(1 + 0.2*exp(-abs(x)))", "0.3*abs(x - t)") with { Solver = new() { Until = 0.3, Tolerance = 1e-2 } },
        Field("(abs(x) < 1)") with { Solver = new() { Until = 0.1, Tolerance = 1e-2 } },
    ];

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Problems.Length)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void ResumingAfterEveryPieceChangesNoBit(int index)
    {
        Problem problem = Problems[index];
        var simulation = new Simulation(problem);
        while (simulation.Outcome is null)
        {
            simulation = new Simulation(problem, simulation.Save());
            simulation.Advance();
        }

        Assert.Equal(problem.Solve(), simulation.Outcome);
    }
}
