using System.Globalization;
using System.Text;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Tests;

/// <summary>Sweep files as people save and type them. Each means what the clean one does, or gets a message.</summary>
public sealed class HabitTests
{
    private const string Clean = "name: café crème\ninitial:\n  r0: \"a*exp(-y^2)\"\nsweep:\n  a: [-0.5, 0.001]\n";

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void AnyEncodingIsRead(string name, bool hasMark, string lineEnd)
    {
        using var folder = new TemporaryFolder();
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string typed = Clean.Replace("\n", lineEnd).Replace("  ", "\u00A0 ").Replace("\"a", "“a").Replace(")\"", ")”");
        File.WriteAllBytes(folder["mon étude.yaml"], [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(typed)]);

        SweepPlan plan = SweepReader.Read(SweepSource.Load(folder["mon étude.yaml"])).Plan!;

        Assert.Equal("café crème", plan.Name);
        Assert.Equal(Keys(Yaml.Plan(Clean)), Keys(plan));
    }

    [Theory]
    [InlineData("""{"initial": {"r0": "a*exp(-y^2)"},	"sweep": {"a": [-5E-1, 1e-3]}}""")]
    [InlineData("initial: {r0: a*exp(-y^2), orthogonalize: No}\nsweep: {a: [-.5, 1d-3]}")]
    [InlineData("initial: {r0: a*exp(-y^2)}\nrecord:\nsweep: {a: [−0.5, 1E−3]}")]
    [InlineData("initial: {r0:\ta*exp(-y^2)}\nsweep: {a: {from: -0.5, to: 0.001, count: 2}}")]
    [InlineData("initial: {<<: {r0: 1, omega0: &one 1}, r0: n*exp(-y^2)}\nmodel: {dimension: *one}\nsweep: {n: [-0.5, 0.001]}")]
    [InlineData("initial: {r0: on*exp(-y^2)}\nsweep: {on: [-0.5, 0.001]}")]
    [InlineData("initial: {r0: e^1*exp(-y^2)}\nsweep: {e: [-0.5, 0.001]}")]
    [InlineData("initial: {r0: a*exp(-y^2)}\nsweep: {a: {from: -0.5, to: 0.001, step: 0.501}}")]
    public void ADifferentSpellingOfAFileMeansTheSame(string text) => Assert.Equal(Keys(Yaml.Plan(Clean)), Keys(Yaml.Plan(text)));

    [Theory]
    [InlineData("np.exp(-y**2 + 1j*y)", "exp(-y^2 + 1*i*y)")]
    [InlineData("0.5.*exp(-y.^2)./cosh(2i*y)", "0.5*exp(-y^2)/cosh(2*i*y)")]
    [InlineData("2.*y.^2", "2*y^2")]
    [InlineData("Exp(−πy²)", null)]
    [InlineData("Exp(−π·y²) × φ", "exp(-pi*y^2)*phi")]
    [InlineData("2y^2 - 3(y + 1) + 2pi*numpy.arctan(y)", "2*y^2 - 3*(y + 1) + 2*pi*atan(y)")]
    [InlineData("e^(-y⁴)*np.pi", "exp(1)^(-y^4)*pi")]
    [InlineData("1/2y", null)]
    [InlineData("e^2y", null)]
    [InlineData("1/2j", null)]
    [InlineData("2j**2", null)]
    [InlineData("2 y", null)]
    [InlineData("Exp[-y^2]", null)]
    public void AFormulaFromElsewhereMeansTheSameOrIsRefused(string typed, string? clean)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Yaml.Read($"initial:\n  r0: {typed}");

        Assert.Equal(clean is null ? null : Keys(Yaml.Plan($"initial:\n  r0: {clean}")), plan is null ? null : Keys(plan));
        Assert.All(messages, message => Assert.StartsWith("kick.yaml:2: ", message));
    }

    [Theory]
    [InlineData("initial:\n\tr0: 0", "2: the line is indented with a tab")]
    [InlineData("Initial: {r0: 0}", "1: unknown key 'Initial' at the top of the file. Did you mean 'initial'?")]
    [InlineData("initial:\n  v0: 1\n  v0: 2", "3: 'v0' was already given on line 2")]
    [InlineData("initial:\n  v0:\n", "2: 'v0' has no value")]
    [InlineData("initial: {r0: exp(-x^2)}", "Did you mean 'y'?")]
    [InlineData("initial: {r0: phi*cos(t)}", "Only beta, potential and loss can depend on time.")]
    [InlineData("model: {potential: sech(y)}", "Did you mean 'x'?")]
    [InlineData("initial: {r0: 2j*phi}\nsweep: {j: [1]}", "'2j' can be read in two ways")]
    [InlineData("initial: {v0: 1d-3}\nsweep: {d: [1]}", "'1d' can be read in two ways")]
    [InlineData("initial: {r0: y*phi}\nsweep: {y: [1]}", "an axis cannot be named 'y'")]
    [InlineData("initial: {v0: status}\nsweep: {status: [1]}", "the results have a column of that name")]
    [InlineData("sweep: {a: [1]}", "nothing uses the axis 'a'")]
    [InlineData("sweep: {v0: [0,5, 1,5]}", "looks like a decimal comma")]
    [InlineData("initial:\n  v0: 0,5", "Decimals take a point")]
    [InlineData("sweep: {v0: [1, 2, 1]}", "warning: the axis 'v0' repeats 1")]
    [InlineData("sweep: {v0: {from: 0, to: 1, step: 0.3}}", "misses the end")]
    [InlineData("sweep: {v0: {from: 0, to: 1, step: 0}}", "never takes 'v0' from 0 to 1")]
    [InlineData("sweep: {v0: {from: 0, to: 1, count: 1}}", "needs a count of 2 or more")]
    [InlineData("sweep: {v0: {from: -1, to: 1, count: 3, scale: log}}", "reaches zero")]
    [InlineData("initial: {r0: kick.csv}", "write 'samples: kick.csv'")]
    [InlineData("initial:\n  r0: noise(y, 1)", "Put the seed first")]
    [InlineData("initial: {r0: phi*noise(1, y)}", "put the formula in quotes")]
    public void WhatIsAmbiguousIsNamed(string text, string message) => Assert.Contains(message, Yaml.Read(text).Messages[0]);

    [Theory]
    [InlineData("{from: 1, to: 0, step: 0.5}", "1 0.5 0")]
    [InlineData("{from: 1, to: 0, step: -0.5}", "1 0.5 0")]
    [InlineData("{from: 2, to: 2, count: 1}", "2")]
    [InlineData("−1d-1", "-0.1")]
    public void ARangeMayFallOrHaveOneValue(string range, string values)
    {
        SweepPlan plan = Yaml.Plan($"sweep:\n  v0: {range}");

        Assert.Equal(
            values,
            string.Join(' ', Enumerable.Range(0, (int)plan.Count).Select(j => plan[j].Values[0].ToString(CultureInfo.InvariantCulture))));
    }

    private static ProblemKey[] Keys(SweepPlan plan) => [.. Enumerable.Range(0, (int)plan.Count).Select(index => plan.Valid(index).Key)];
}
