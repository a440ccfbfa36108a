using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Tests;

public sealed class LimitTests
{
    public static TheoryData<string, string> TooMuch => new()
    {
        { $"sweep: {{a: {new string('[', 17)}1{new string(']', 17)}}}", "nested more than 16 deep" },
        { $"initial: {{r0: {new string('(', 101)}1{new string(')', 101)}}}", "nested more than 100 deep" },
        { $"sweep: {{v0: [1]}}\nwhere: {string.Concat(Enumerable.Repeat("not ", 101))}v0 < 1", "nested more than 100 deep" },
        { $"initial: {{r0: 1{string.Concat(Enumerable.Repeat("+y", 2000))}}}", "Shorten it to 4000" },
        { "sweep: {v0: &r {from: 1, to: 1001, step: 1}, d0: *r, gamma0: *r}", "Use at most 1,000,000,000" },
        { "sweep: {v0: &r {from: 1, to: 1e4, step: 1}, d0: *r}\nwhere: v0 < d0", "'where' would be tried at 1E+08 places" },
        { "sweep: {sample: {count: 1e8, v0: {from: 0, to: 1}}}", "from 1 to 10,000,000" },
        { "model: {dimension: 3}\nsolver: {points: 16384}", "points would need" },
        { "k0: &k0 {}\n" + string.Concat(
            Enumerable.Range(1, 200).Select(j => $"k{j}: &k{j} {{<<: *k{j - 1}, x{j}: 1}}\n")), "aliases expand" },
        { "sweep:\n  a0: &a0 [1, 1]\n" + string.Concat(
            Enumerable.Range(1, 60).Select(j => $"  a{j}: &a{j} [*a{j - 1}, *a{j - 1}]\n")), "one number" },
    };

    [Theory]
    [MemberData(nameof(TooMuch))]
    public void PastALimitAFileIsRefusedWithTheLimit(string text, string message)
    {
        var (plan, messages) = Yaml.Read(text);

        Assert.Null(plan);
        Assert.Contains(message, string.Join('\n', messages));
    }

    [Fact]
    public void AHugeFileIsNotRead()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["huge.yaml"], new byte[(1 << 20) + 1]);

        Assert.Contains("at most 1 MB", Assert.Throws<IOException>(() => SweepSource.Load(folder["huge.yaml"])).Message);
    }
}
