using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Dashboard;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep new</c>: writes an example to start from, and the schema that lets an editor complete its keys.</summary>
internal sealed class NewCommand : Command
{
    private const string Usual = "kicked-soliton";
    private const string Schema = "sweep.schema.json";

    private const string OtherKeys = """

        # Any number may be a formula that names the axes. Some of the other keys, with their defaults:
        #
        #   model:   dimension: 1, beta: 2*rho, potential: 0
        #   initial: omega0: 1, v0: 0, d0: 0, gamma0: 0, r0: 0
        #   solver:  until: steady, tolerance: 1e-6, max_time: auto, method: split
        #   record:  every, fields

        """;

    private static readonly string[] Examples =
        [.. typeof(NewCommand).Assembly.GetManifestResourceNames().Where(name => name != Schema).Select(name => name[..^".yaml".Length])
            .Order()];

    private readonly Argument<string?> _file =
        new("FILE") { Description = "The file to write. The default is the example's name.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _from = new("--from") { Description = $"One of {string.Join(", ", Examples)}.", HelpName = "EXAMPLE" };

    public NewCommand()
        : base("new", "Write a commented sweep file to start from.")
    {
        Add(_file);
        Add(_from);
        SetAction(arguments => (int)Execute(arguments.GetValue(_file), arguments.GetValue(_from)));
    }

    private static ExitCode Execute(string? file, string? example)
    {
        example ??= Examples.FirstOrDefault(name => name == Path.GetFileNameWithoutExtension(file), Usual);
        file = Path.GetExtension(file) is ".yaml" or ".yml" ? file! : $"{file ?? example}.yaml";
        try
        {
            if (!Examples.Contains(example) || Path.Exists(file))
            {
                throw new IOException(Examples.Contains(example)
                    ? $"{file} exists, and has been left as it is. Name another file."
                    : $"There is no example '{example}'. Use one of {string.Join(", ", Examples)}.");
            }

            string schema = Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!).FullName, Schema);
            string text = Resource($"{example}.yaml").Replace($"sweeps/{example}.yaml", PlainText.Defuse(Path.GetFileName(file)));
            File.WriteAllText(file, $"# yaml-language-server: $schema={Schema}\n{text}{OtherKeys}");
            if (!Path.Exists(schema))
            {
                File.WriteAllText(schema, Resource(Schema));
            }

            Console.Out.WriteLines($"Wrote {file}. Edit it, and then: nlssweep run {file}");
            return ExitCode.Success;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Console.Error.WriteLines(error.Message);
            return ExitCode.BadInput;
        }
    }

    private static string Resource(string name) => Assets.Text(name, typeof(NewCommand).Assembly);
}
