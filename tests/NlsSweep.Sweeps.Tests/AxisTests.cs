using CsCheck;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Tests;

public sealed class AxisTests
{
    [Theory]
    [InlineData("{from: 0.02, to: 0.2, count: 10}", "0.02 0.04 0.06 0.08 0.1 0.12 0.14 0.16 0.18 0.2")]
    [InlineData("{from: -0.3, to: 0.3, step: 0.1}", "-0.3 -0.2 -0.1 0 0.1 0.2 0.3")]
    [InlineData("{from: 0.9, to: 0.6, step: 0.1}", "0.9 0.8 0.7 0.6")]
    [InlineData("{from: 0.9, to: 0.6, step: -0.1}", "0.9 0.8 0.7 0.6")]
    [InlineData("{from: 0, to: 1, count: 4}", "0 0.3333333333333333 0.6666666666666666 1")]
    [InlineData("{from: 0, to: pi, step: pi/2}", "0 1.5707963267948966 3.141592653589793")]
    [InlineData("{from: 1e-40, to: 3e-40, count: 3}", "1E-40 2E-40 3E-40")]
    [InlineData("{from: 2, to: 2, count: 1}", "2")]
    [InlineData("{from: 1e-4, to: 1, count: 5, scale: log}", "0.0001 0.001 0.01 0.1 1")]
    [InlineData("{from: -0.1, to: -0.0125, step: 2, scale: log}", "-0.1 -0.05 -0.025 -0.0125")]
    [InlineData("[1/4, 1 - 0.5, -0, 010]", "0.25 0.5 0 10")]
    [InlineData("[0,1,2,\n 3,4,5]", "0 1 2 3 4 5")]
    [InlineData("[0.5,1.5, 2]", "0.5 1.5 2")]
    public void ValuesPrintAsTyped(string axis, string expected)
    {
        SweepPlan plan = Yaml.Plan($"sweep:\n v0: {axis.Replace("\n", "\n  ")}");

        Assert.Equal(expected, string.Join(' ', Enumerable.Range(0, (int)plan.Count).Select(j => plan[j].Values[0].ToString(null, null))));
    }

    [Fact]
    public void ALinearRangeIsExactDecimalArithmetic() =>
        Gen.Select(Gen.Int[-5000, 5000], Gen.Int[1, 999], Gen.Int[2, 200]).Sample(
            (first, step, count) =>
            {
                var axis = new LinearAxis("a", first / 1000.0, (first + (step * (count - 1))) / 1000.0, count);
                return Enumerable.Range(0, count).All(j => axis[j] == (first + (step * j)) / 1000.0);
            },
            seed: "0000000000a1",
            threads: 1);

    [Fact]
    public void AWidenedLogarithmicRangeMeetsItsOldValues()
    {
        var narrow = new LogAxis("a", 0.003, 0.3, 9);
        var wide = new LogAxis("a", 0.0003, 30, 21);

        Assert.All(Enumerable.Range(0, 9), j => Assert.Equal(narrow[j], wide[j + 4]));
    }

    [Theory]
    [InlineData("[0,5, 1,2,3]", "'0,5' is read as two values")]
    [InlineData("[1, 2, 1]", "repeats 1")]
    public void ADoubtfulListIsReadWithAWarning(string axis, string warning)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Yaml.Read($"sweep: {{v0: {axis}}}");

        Assert.NotNull(plan);
        Assert.Contains(warning, Assert.Single(messages));
    }
}
