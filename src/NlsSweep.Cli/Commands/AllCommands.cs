using System.CommandLine;
using NlsSweep.Cluster.Coordination;

namespace NlsSweep.Cli.Commands;

/// <summary>Every command, with the example that ends its help.</summary>
internal sealed class AllCommands : RootCommand
{
    private const string Database = "--database postgres://user@host/database";

    private readonly Dictionary<Command, string> _examples = new()
    {
        [new NewCommand()] = "well.yaml --from quantum-reflection",
        [new RunCommand()] = "well.yaml --dashboard",
        [new CheckCommand()] = "well.yaml",
        [new PaperCommand()] = "--out results/paper",
        [new SiloCommand()] = $"{Database} --listen 0.0.0.0 --tls tls",
        [new SubmitCommand()] = $"well.yaml {Database} --wait --out results/well",
        [new StatusCommand()] = $"well {Database} --json",
        [new SteerCommand(Steering.Pause, "Checkpoint a sweep's simulations, and start no more.")] = $"well {Database}",
        [new SteerCommand(Steering.Resume, "Go on with a paused or cancelled sweep.")] = $"well {Database}",
        [new SteerCommand(Steering.Cancel, "Stop a sweep. Its results and checkpoints are kept.")] = $"well {Database}",
        [new SteerCommand(Steering.Retry, "Compute a sweep's failed and unresolved points again.")] = $"well {Database}",
        [new DeleteCommand()] = $"well {Database} --yes",
        [new ImportCommand()] = $"results/well {Database}",
        [new ExportCommand()] = "results/well --to well.h5",
        [new HistoryCommand()] = "results/well",
        [new DashboardCommand()] = "results/well --port 8080",
        [new CertificatesCommand()] = "tls",
    };

    public AllCommands()
        : base("Sweeps nonlinear Schrödinger solitons to their steady states.") => _examples.Keys.ToList().ForEach(Add);

    /// <summary>Without response files, a sweep file's name may start with '@'.</summary>
    public ParseResult Read(params IReadOnlyList<string> arguments) =>
        Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    public string ExampleOf(Command command) => _examples.TryGetValue(command, out string? arguments)
        ? $"nlssweep {command.Name} {arguments}"
        : "nlssweep new first.yaml && nlssweep run first.yaml";
}
