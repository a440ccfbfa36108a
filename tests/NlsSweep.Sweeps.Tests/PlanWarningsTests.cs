using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Tests;

public class PlanWarningsTests
{
    [Theory]
    [InlineData("{model: {potential: 8*exp(-4*x^2)}, initial: {v0: 6}}", "above")]
    [InlineData("{model: {potential: -sech(x)^2}, initial: {v0: 1, d0: d}, sweep: {d: [-20, -1]}}", "below")]
    [InlineData("{model: {potential: 2*(1 + tanh(x))}, initial: [{v0: 3, d0: -20}, {v0: -3}]}", "above")]
    [InlineData("{model: {dimension: 2, beta: rho/(1+rho), potential: exp(-x1^2 - x2^2)}, initial: {omega0: 0.3, v0: [0, 2]}}", "above")]
    public void ASolitonThatIsFiredFromThePotentialIsWarnedOf(string sweep, string side)
    {
        Assert.Matches($"starts on the potential, .* {side} its far level", Assert.Single(PlanWarnings.BeforeARun(Yaml.Plan(sweep))));
        Assert.Single(PlanWarnings.For(Yaml.Plan(sweep), []));
    }

    [Theory]
    [InlineData("{model: {potential: 8*exp(-4*x^2)}, initial: {v0: 6, d0: -8}}")]
    [InlineData("{model: {potential: -sech(x)^2}}")]
    [InlineData("{model: {potential: 0.01*x^2}, initial: {v0: 1}}")]
    [InlineData("{model: {potential: cos(x)}, initial: {v0: 1}}")]
    [InlineData("{model: {potential: 2*(1 + tanh(x))}, initial: {v0: -3, d0: 15}}")]
    [InlineData("{model: {potential: sqrt(x)}, initial: {v0: 1}}")]
    public void AnyOtherStartIsNot(string sweep) => Assert.Empty(PlanWarnings.BeforeARun(Yaml.Plan(sweep)));
}
