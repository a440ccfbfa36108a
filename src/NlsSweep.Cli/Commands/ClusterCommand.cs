using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster;
using NlsSweep.Cluster.Membership;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Postgres;

namespace NlsSweep.Cli.Commands;

/// <summary>A command that talks to a cluster's database, and perhaps to its silos.</summary>
internal abstract class ClusterCommand : Command
{
    private const string DatabaseVariable = "NLSSWEEP_DATABASE";
    private const string TlsVariable = "NLSSWEEP_TLS";

    private readonly Option<string> _database = new("--database")
    {
        Description = $"postgres://user:password@host:port/database. The default is ${DatabaseVariable}, which other users cannot see.",
        HelpName = "URL",
    };

    private readonly Option<string> _tls = new("--tls")
    {
        Description = $"The folder with the cluster's certificates. The default is ${TlsVariable}.",
        HelpName = "DIR",
    };

    protected ClusterCommand(string name, string description)
        : base(name, description)
    {
        Add(_database);
        Add(_tls);
        SetAction(async (arguments, _) =>
        {
            try
            {
                return (int)await ExecuteAsync(arguments);
            }
            catch (Exception error)
                when (error is StoreException or ClusterException or FormatException or IOException or UnauthorizedAccessException)
            {
                Console.Error.WriteLines(error.Message);
                return (int)(error is StoreException { MayPass: true } ? ExitCode.Incomplete : ExitCode.BadInput);
            }
        });
    }

    protected abstract Task<ExitCode> ExecuteAsync(ParseResult arguments);

    protected static async Task<StoredSweep> FindAsync(SweepStore store, string name)
    {
        List<StoredSweep> all = await store.Sweeps.ListAsync();
        string latest = string.Join(", ", all.TakeLast(8).Select(sweep => sweep.Name));
        return all.FindLast(sweep => sweep.Name == name) ?? throw new StoreException(
            $"{store.Database.Name} has no sweep named '{name}'. "
            + (all is [] ? "Nothing has been submitted." : $"Its latest are {latest}."));
    }

    protected bool HasDatabase(ParseResult arguments) => Given(arguments, _database, DatabaseVariable) is not null;

    protected DatabaseUrl Url(ParseResult arguments) => DatabaseUrl.Parse(
        Given(arguments, _database, DatabaseVariable)
            ?? throw new FormatException($"Name the database with --database URL, or in {DatabaseVariable}."));

    protected async Task<SweepStore> OpenAsync(ParseResult arguments) => new(await PostgresDatabase.OpenAsync(Url(arguments)));

    protected Credentials? Tls(ParseResult arguments) =>
        Given(arguments, _tls, TlsVariable) is { } folder ? Credentials.Load(folder) : null;

    private static string? Given(ParseResult arguments, Option<string> option, string variable) =>
        (arguments.GetValue(option) ?? Environment.GetEnvironmentVariable(variable)) is { Length: > 0 } value ? value : null;
}
