using System.Text;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Tests;

public sealed class MistakeTests
{
    private const string Sound = """
        # Schrödinger
        name: kick
        initial:
          v0: [0.5]
          r0: a*exp(-y^2 + i*k*y)
        solver: {until: 1, points: 64}
        sweep:
          a: {from: 0.02, to: 0.2, count: 10}
          k: [0, 0.5]
        """;

    [Theory]
    [InlineData("initial:\n  omega_0: 1", 2, "unknown key 'omega_0' under 'initial'. Did you mean 'omega0'?")]
    [InlineData("initial:\n  dt: 1", 2, "It belongs under 'solver'")]
    [InlineData("initial:\nomega0: 2", 2, "It belongs under 'initial'")]
    [InlineData("Solver:\n  dt: 1", 1, "Did you mean 'solver'?")]
    [InlineData("initial:\n  v0:1", 2, "a space after the ':'")]
    [InlineData("initial:\n  v0: 1\n  v0: 2", 3, "already given on line 2")]
    [InlineData("initial:\n  v0:\n\n  d0: 2", 2, "'v0' has no value")]
    [InlineData("initial:\n\tv0: 1", 2, "indented with a tab")]
    [InlineData("initial:\n  v0: 1\n d0: 1", 3, "not valid YAML")]
    [InlineData("initial:\n  v0: *a", 2, "refers to no anchor")]
    [InlineData("initial:\n  v0: !degrees 1", 2, "the tag")]
    [InlineData("name: a\n---\nname: b", 3, "a second document")]
    [InlineData("# nothing\n", 1, "the file is empty")]
    [InlineData("name: [[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]", 1, "nested")]
    public void TheFileIsMalformed(string text, int line, string cause) => AssertMistake(text, line, cause);

    [Theory]
    [InlineData("initial:\n  omega0: 0", "'omega0' is 0. Make it greater than zero.")]
    [InlineData("initial:\n  omega0: 0,5", "Decimals take a point")]
    [InlineData("initial:\n  omega0: 1+i", "Make it real")]
    [InlineData("initial:\n  omega0: [1, 2]", "make an axis")]
    [InlineData("initial:\n  v0: [0,5]", "one number in one dimension")]
    [InlineData("initial:\n  v0: 1/0", "not finite")]
    [InlineData("initial:\n  r0: exp(-rho^2)", "unknown name 'rho' in 'r0'. It may name 'y', 'phi', 'samples' or 'pi'.")]
    [InlineData("initial:\n  r0: sech(omega0*y)", "cannot name other settings")]
    [InlineData("initial:\n  r0: a*y", "list it as an axis")]
    [InlineData("initial:\n  r0: y^*2", "in 'r0', at character 3")]
    [InlineData("initial:\n  orthogonalize: 1", "Use 'true'")]
    [InlineData("model:\n  beta: i*rho", "'beta' is complex")]
    [InlineData("model:\n  dimension: 4", "Use 1, 2 or 3")]
    [InlineData("solver:\n  points: 65", "an even number")]
    [InlineData("solver:\n  until: stedy", "Did you mean 'steady'?")]
    [InlineData("solver:\n  boundary: periodc", "Did you mean 'periodic'?")]
    [InlineData("solver:\n  dt: -a\nsweep: {a: [1, 2]}", "at every point, as at a = 1: 'dt' is -1")]
    [InlineData("solver:\n  dt: 2*dt\nsweep: {dt: [1, 2]}", "the axis on line 3 sets 'dt', and so does this line")]
    [InlineData("model:\n  dimension: n\nsweep: {n: [1, 2]}", "the same at every point")]
    public void ASettingIsWrong(string text, string cause) => AssertMistake(text, line: 2, cause);

    [Theory]
    [InlineData("model:\n  potential: sech(x)\ninitial: [{d0: -9}, {d0: 9}]\nsolver: {method: sifp}", "Set 'method: split'")]
    [InlineData("solver:\n  method: sifp\n  frame: fixed", "cannot have 'frame: fixed'")]
    [InlineData("solver:\n  boundary: zero", "Give 'half_width' a number")]
    [InlineData("solver:\n  exact_check: true\nmodel: {beta: rho^2}", "only for beta = lambda*rho")]
    [InlineData("solver:\n  points: 4096\nmodel: {dimension: 3}", "4096^3 points would need 24,189.3 GB")]
    [InlineData("record:\n  fields: [1, -1]", "the time -1")]
    [InlineData("\ninitial: []", "lists 0 solitons")]
    public void TheSolverCannotDoIt(string text, string cause) => AssertMistake(text, line: 2, cause);

    [Theory]
    [InlineData("v0: [0,5, 1,5]", "decimal comma")]
    [InlineData("v0: [0,05]", "decimal comma")]
    [InlineData("v0: [0,1,0,2]", "decimal comma")]
    [InlineData("v0: [-1,5, 0, 1,5]", "decimal comma")]
    [InlineData("v0: {from: 0,5, to: 2, count: 4}", "Decimals take a point")]
    [InlineData("v0: [1 -2]", "Add a comma")]
    [InlineData("v0: 0.1-0.5", "needs a list")]
    [InlineData("v0: []", "needs a list")]
    [InlineData("v0: [[1, 2]]", "must be one number")]
    [InlineData("v0: [i]", "not a finite real number")]
    [InlineData("v0: [b]", "must be constants")]
    [InlineData("v0: {from: 0, to: 1}", "either 'count' or 'step'")]
    [InlineData("v0: {from: 0, to: 1, count: 3, step: 0.5}", "either 'count' or 'step'")]
    [InlineData("v0: {from: 0, to: 1, count: 2.5}", "a whole number")]
    [InlineData("v0: {from: 0, to: 1, count: 1}", "includes both ends")]
    [InlineData("v0: {from: 1, to: 1, count: 3}", "starts where it ends")]
    [InlineData("v0: {from: 0, to: 1, step: 0.3}", "misses the end")]
    [InlineData("v0: {from: 0, to: 1, step: 0}", "never takes")]
    [InlineData("v0: {from: 0, to: 1, step: -0.5}", "never takes")]
    [InlineData("v0: {from: 0, to: 1, count: 3, scale: log}", "reaches zero")]
    [InlineData("{v0: &a {from: 1, to: 1e6, step: 1}, d0: *a}", "the axes make")]
    [InlineData("omega0: [-1, 0]", "at every point")]
    [InlineData("omega_0: [1, 2]", "nothing uses the axis 'omega_0'. Did you mean 'omega0'?")]
    [InlineData("y: [1]", "its own meaning in formulas")]
    [InlineData("x2: [1]", "its own meaning in formulas")]
    [InlineData("sech: [1]", "its own meaning in formulas")]
    [InlineData("auto: [1]", "its own meaning in settings")]
    [InlineData("steps: [1]", "a column of that name")]
    [InlineData("boundary: [periodic]", "that setting cannot be an axis")]
    [InlineData("=cmd: [1]", "a name is a letter")]
    public void AnAxisIsWrong(string axis, string cause) => AssertMistake($"sweep:\n  {axis}", line: 2, cause);

    [Theory]
    [InlineData("../elsewhere")]
    [InlineData("..")]
    [InlineData("/tmp/x")]
    [InlineData(@"a\b")]
    [InlineData("NUL")]
    [InlineData("\"a\\e[2J\"")]
    [InlineData("''")]
    public void TheNameIsNoFolder(string name) => AssertMistake($"name: {name}", line: 1, "the results' folder");

    [Fact]
    public void EveryMistakeIsReportedInTheOrderOfTheFile()
    {
        (_, IReadOnlyList<string> messages) = Yaml.Read("sweep: {a: []}\nsolver:\n  dt: 0\n  pints: 8\ninitial: {r0: a*(y}");

        Assert.Equal(["1", "3", "4", "5"], messages.Select(message => message.Split(':')[1]));
    }

    [Theory]
    [InlineData(Sound)]
    [InlineData("""
        initial: {r0: "a*noise(s, 2y)*b*c"}
        sweep:
          together: {a: [1, 2], b: [3, 4]}
          sample: {method: latin, count: 9, c: {from: 1, to: 2, scale: log}}
          s: [1, 2, 3]
        where: not (a < c or s == 2)
        ensemble: {over: [s], quantiles: [0.1]}
        """)]
    [InlineData("sweep: {v0: [1, 2], d0: [0, 5]}\nrefine: {column: v_inf, over: [v0], budget: 40, resolution: 1e-3, batch: 3}")]
    public void AMangledFileGivesAPlanOrALocatedMessage(string sound)
    {
        const string Alphabet = "[]{}:,-#&*!|>?'\"\\%@ \n\t0.eE^/()yi\u0001\u2028é";
        var random = new Random(2);
        Assert.NotNull(Yaml.Plan(sound));
        for (int trial = 0; trial < 5000; trial++)
        {
            var text = new StringBuilder(sound);
            for (int edit = random.Next(1, 5); edit > 0; edit--)
            {
                int at = random.Next(text.Length);
                text.Remove(at, random.Next(2)).Insert(at, Alphabet[random.Next(Alphabet.Length)]);
            }

            (SweepPlan? plan, IReadOnlyList<string> messages) = Yaml.Read(text.ToString());

            Assert.True(plan?[plan.Count - 1] is not null || messages.Count > 0, text.ToString());
            Assert.All(messages, message => Assert.Matches(@"^kick\.yaml:[1-9]\d*: ", message));
        }
    }

    private static void AssertMistake(string text, int line, string cause)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Yaml.Read(text);

        Assert.Null(plan);
        Assert.StartsWith($"kick.yaml:{line}: ", Assert.Single(messages));
        Assert.Contains(cause, messages[0]);
    }
}
