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

    private CancellationToken _ended;

    protected ClusterCommand(string name, string description)
        : base(name, description)
    {
        Add(_database);
        Add(_tls);
        SetAction(async (arguments, _) =>
        {
            using var ending = new CancellationTokenSource();
            _ended = ending.Token;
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
            finally
            {
                await ending.CancelAsync();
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

    protected DatabaseUrl Url(ParseResult arguments)
    {
        var url = DatabaseUrl.Parse(
            Given(arguments, _database, DatabaseVariable)
                ?? throw new FormatException($"Name the database with --database URL, or in {DatabaseVariable}."));
        Console.Error.WriteLines(url.Warning is null ? [] : [url.Warning]);
        return url;
    }

    /// <summary>Opens the cluster's store. Until the command ends, the user is told whenever the silos cannot write to it.</summary>
    protected async Task<SweepStore> OpenAsync(ParseResult arguments)
    {
        PostgresDatabase database = await PostgresDatabase.OpenAsync(Url(arguments), tell: Tell);
        var watch = new DatabaseWatch(database, Tell);
        await watch.LookAsync();
        _ = watch.FollowAsync(_ended);
        return new SweepStore(database);

        static void Tell(string line) => Console.Error.WriteLines(line);
    }

    protected Credentials? Tls(ParseResult arguments) =>
        Given(arguments, _tls, TlsVariable) is { } folder ? Credentials.Load(folder) : null;

    private static string? Given(ParseResult arguments, Option<string> option, string variable) =>
        (arguments.GetValue(option) ?? Environment.GetEnvironmentVariable(variable)) is { Length: > 0 } value ? value : null;
}
