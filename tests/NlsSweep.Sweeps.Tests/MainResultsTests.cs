using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Tests;

public sealed class MainResultsTests
{
    private const string Barrier = "model: {potential: h*exp(-x^2)}\ninitial: {d0: -15}\n";
    private const string Long = "{from: 1, to: 2, count: 9}";

    [Theory]
    [InlineData("sweep: {omega0: [1, 2]}", "omega_inf v_inf")]
    [InlineData("sweep: {omega0: [1, 2]}\nsolver: {until: 1}", "omega_end v_end position_end")]
    [InlineData(Barrier + "sweep: {h: [1, 2]}", "omega_inf v_inf")]
    [InlineData(Barrier + $"sweep: {{h: [1, 2], v0: {Long}}}", "transmitted_share omega_inf v_inf")]
    [InlineData(Barrier + $"sweep: {{h: {Long}, v0: {Long}}}", "fate transmitted_share omega_inf v_inf")]
    [InlineData(Barrier + "sweep: {h: [1], v0: [1]}\nderive: {T: mass_transmitted/mass_initial, R: 1 - T}", "T R omega_inf v_inf")]
    [InlineData(Barrier + "sweep: {h: [1], v0: [1, 2]}\nrefine: {column: v_inf, over: v0, budget: 9}", "v_inf transmitted_share omega_inf")]
    [InlineData("model: {potential: transmitted_share*sech(x)}\nsweep: {transmitted_share: [1], v0: [1]}", "omega_inf v_inf")]
    public void ASweepIsAboutWhatItsFileAsks(string sweep, string columns) =>
        Assert.Equal(columns, string.Join(' ', Yaml.Plan(sweep).MainColumns));
}
