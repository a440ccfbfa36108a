using System.CommandLine.Parsing;
using System.Text.Json;
using System.Text.RegularExpressions;
using NlsSweep.Cli.Commands;
using NlsSweep.Cli.Terminal;
using NlsSweep.Sweeps.Results;
using NlsSweep.Sweeps.Settings;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Cli.Tests;

/// <summary>Keeps the manual, the help and the schema true.</summary>
public sealed partial class ManualTests
{
    private static readonly string[] Pages = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "docs"));

    public static TheoryData<string> SweepFiles => [.. Blocks("yaml", Pages).Distinct()];

    [Theory]
    [MemberData(nameof(SweepFiles))]
    public async Task EachSweepFileInTheManualRunsWithoutAWarning(string sweep)
    {
        using var workspace = new Workspace(sweep);
        foreach (string table in Blocks("csv", Pages))
        {
            File.WriteAllText(Path.Combine(workspace.Root, table.StartsWith('y') ? "kick.csv" : "points.csv"), table);
        }

        Assert.DoesNotContain("warning", (await workspace.RunAsync()).With(ExitCode.Success).Errors);
    }

    [Fact]
    [LongTest]
    public async Task TheFirstSweepGoesAsItsPageSays()
    {
        using var workspace = new Workspace("");
        string page = Pages.Single(path => path.EndsWith("first-sweep.md", StringComparison.Ordinal));
        string printed = "";

        foreach (string[] command in Commands(page).Where(command => command[0] != "dashboard"))
        {
            printed += (await workspace.CallAsync(command)).With(ExitCode.Success).Output;
        }

        Assert.All(Blocks("text", page).Single().Split('\n'), line => Assert.Contains(line, printed));
    }

    [Fact]
    public void EachCommandInTheManualAndTheHelpParses()
    {
        var root = new AllCommands();
        string[][] commands = [.. Commands(Pages), .. root.Subcommands.Select(command => root.ExampleOf(command).Split(' ')[1..])];

        Assert.InRange(commands.Length, 25, 200);
        Assert.All(commands, command => Assert.Empty(root.Read(command).Errors));
    }

    [Fact]
    public void TheManualNamesEveryKeyColumnAndOption()
    {
        string manual = string.Concat(Pages.Select(File.ReadAllText));
        IEnumerable<string> names =
        [
            .. SettingTable.All.Select(setting => setting.Name),
            .. ResultColumns.For(new([], 1, 2, true)).Select(column => column.Name.Replace("_inf_err", "_inf")),
            .. new SolitonTable(new([], 1, 1, false)).OwnNames.Select(name => name.Replace("_inf_err", "_inf")),
            .. FateNames.Words,
            .. new AllCommands().Subcommands.SelectMany(command => command.Options.Select(option => option.Name).Append(command.Name)),
        ];

        Assert.DoesNotContain(names, name => !Regex.IsMatch(manual, $@"`[^`\n]*{name}\b"));
    }

    [Fact]
    public async Task HelpEndsWithAnExampleAndNewOverwritesNothing()
    {
        using var workspace = new Workspace("mine");

        Assert.EndsWith("nlssweep run well.yaml --dashboard\n", (await workspace.CallAsync("run", "--help")).With(ExitCode.Success).Output);
        Assert.Contains("left as it is", (await workspace.CallAsync("new", "kick.yaml")).With(ExitCode.BadInput).Errors);
        Assert.Contains("noise-ensemble", (await workspace.CallAsync("new", "--from", "noise")).With(ExitCode.BadInput).Errors);
        Assert.Equal("mine", File.ReadAllText(Path.Combine(workspace.Root, "kick.yaml")));
    }

    [Fact]
    public async Task TheSchemaKnowsEverySettingAndAcceptsEveryExample()
    {
        const string Python = "/usr/bin/python3";
        const string Validate = """
            import json, sys, jsonschema, yaml
            schema = jsonschema.Draft7Validator(json.loads(sys.argv[1]))
            print([schema.is_valid(yaml.safe_load(text)) for text in sys.argv[2:]].index(False))
            """;
        Tool.Need(File.Exists(Python) && await Tool.TryAsync(Python, ["-c", "import jsonschema, yaml"]) is not null, "Debian's jsonschema");
        string[] examples = [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "sweeps"), "*.yaml").Select(File.ReadAllText)];
        string[] sound = [.. examples, .. Blocks("yaml", Pages)];
        JsonElement schema = JsonElement.Parse(Example("sweep.schema.json"));
        JsonElement soliton = schema.GetProperty("definitions").GetProperty("soliton");

        Assert.All(examples, example => Yaml.Plan(example));
        Assert.Equal(sound.Length, Number((await Tool.TryAsync(Python, ["-c", Validate, $"{schema}", .. sound, "solver: {tol: 1}"]))!));
        Assert.All(SettingTable.All.GroupBy(setting => setting.Section), section => Assert.Equal(
            section.Select(setting => setting.Name),
            (section.Key == "initial" ? soliton : schema.GetProperty("properties").GetProperty(section.Key))
                .GetProperty("properties").EnumerateObject().Select(key => key.Name)));
    }

    [Fact]
    public async Task AnotherLocaleGivesTheSameTable()
    {
        using var workspace = new Workspace("{name: kick, initial: {r0: a*phi}, sweep: {a: [0.25]}}");
        using var run = new RunningProgram(workspace.Root, ["run", "kick.yaml"], ("LC_ALL", "tr_TR.UTF-8"), ("LANG", "de_DE.UTF-8"));

        Assert.Contains("omega_inf  2.25", (await run.EndAsync()).With(ExitCode.Success).Output);
        Assert.StartsWith("0,0.25,steady,,2.2", File.ReadAllLines(workspace["results.csv"])[1]);
    }

    internal static IEnumerable<string> Blocks(string language, params string[] pages) =>
        pages.SelectMany(page => Fenced().Matches(File.ReadAllText(page))).Where(block => block.Groups[1].Value == language)
            .Select(block => block.Groups[2].Value);

    private static IEnumerable<string[]> Commands(params string[] pages) => Blocks("sh", pages)
        .SelectMany(block => Call().Matches(block))
        .Select(call => CommandLineParser.SplitCommandLine(call.Groups[1].Value).ToArray());

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Fenced();

    [GeneratedRegex(@"(?:^|\.sh )nlssweep ([^#\n]*)", RegexOptions.Multiline)]
    private static partial Regex Call();
}
