using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Tests.Simulations;

public sealed class LibraryTests
{
    [Fact]
    public void ASettingThatCannotBeIsNamed()
    {
        (Problem Problem, string Name)[] faulty =
        [
            (Examples.Disturbed("0", dimension: 4), "Dimension"),
            (Examples.Disturbed("exp(-x^2)"), "R0"),
            (Examples.Disturbed("0", beta: "i*rho"), "Beta"),
            (new() { Initial = new() { V0 = new(1, 1) } }, "beyond the dimension"),
            (new() { Solver = new() { Tolerance = double.NaN } }, "Tolerance"),
            (new() { Solver = new() { Points = 65 } }, "Points"),
            (new() { Solver = new() { Boundary = Boundary.Zero } }, "HalfWidth"),
        ];

        Assert.All(faulty, one => Assert.Contains(one.Name, Assert.Throws<ArgumentException>(() => one.Problem.Solve()).Message));
    }

    [Fact]
    public void ALongRunCanBeCancelled()
    {
        using var soon = new CancellationTokenSource(50);

        Assert.Throws<OperationCanceledException>(
            () => Simulation.Run(new() { Solver = new() { Until = 1e9, Points = 64, Dt = 0.1 } }, soon.Token));
    }
}
