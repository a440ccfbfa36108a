using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Sharing;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Sharing;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep delete</c>: removes a sweep from a cluster, with all that no other sweep uses.</summary>
internal sealed class DeleteCommand : ClusterCommand
{
    private readonly Argument<string> _name = new("NAME") { Description = "The sweep's name." };
    private readonly Option<bool> _yes = new("--yes") { Description = "Do not ask first." };

    public DeleteCommand()
        : base("delete", "Remove every version of a sweep, and the results and checkpoints that no other sweep uses.")
    {
        Add(_name);
        Add(_yes);
    }

    protected override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        string name = arguments.GetRequiredValue(_name);
        await using SweepStore store = await OpenAsync(arguments);
        List<StoredSweep> versions = (await store.Sweeps.HistoryAsync()).FindAll(version => version.GivenName == name);
        StoredSweep? sweep = versions is not [] && versions.TrueForAll(version => version.IsDeleted) ? null : await FindAsync(store, name);
        await new ClusterClient(store, Tls(arguments)).CheckAccessAsync();

        var deletion = new SweepDeletion(store, name, line => Console.Error.WriteLines(line));
        List<NameClaim> claims = await new SweepNames(store).ListAsync();
        NameClaim? claim = claims.Find(one => one.Name == name);
        if (!arguments.GetValue(_yes))
        {
            Console.Error.WriteLines(sweep is null ? $"The deletion of {name} has not ended." : Describe(sweep, versions.Count, claim));
            Console.Error.WriteLines(await PreviewAsync(deletion));
            if (!Confirm(name))
            {
                return ExitCode.BadInput;
            }
        }
        else if (sweep is not null && claim?.Owner.User != Owner.CurrentUser
            && claims.Find(one => one.Asked == name && one.Owner.User == Owner.CurrentUser) is { } own)
        {
            // A script that submits a file and later deletes the name in it would destroy a colleague's work.
            throw new StoreException(
                $"{name} is not yours{(claim is null ? "" : $", but was submitted by {claim.Origin}")}. Your sweep of that name goes by "
                + $"{own.Name}. To delete {name} all the same, leave out --yes and answer on a terminal.");
        }

        await deletion.StopAsync();
        return await FreeAsync(deletion, name);
    }

    private static string Describe(StoredSweep sweep, int versions, NameClaim? claim)
    {
        var status = SweepStatus.Of(sweep, hasSilos: true);
        return $"{sweep.Name}: {status.State}, {status.Done:N0}/{status.Points:N0}, in {Units.Count(versions, "version")}"
            + (claim is null ? "." : $", by {claim.Origin}");
    }

    private static async Task<string> PreviewAsync(SweepDeletion deletion)
    {
        try
        {
            Amount amount = await deletion.PreviewAsync();
            return amount == default
                ? "Deleting it frees no results. What other sweeps use stays."
                : $"Deleting it removes {Units.Amount(amount)} for good. What other sweeps use stays.";
        }
        catch (StoreException error) when (!error.MayPass)
        {
            return $"Deleting it frees nothing for now. {error.Message}";
        }
    }

    private static bool Confirm(string name)
    {
        if (Console.IsInputRedirected || Console.IsErrorRedirected)
        {
            Console.Error.WriteLines("Nothing was deleted, since there is no terminal to ask on. Add --yes to go ahead.");
            return false;
        }

        Console.Error.Write(PlainText.Defuse($"Delete {name}? [y/N] "));
        bool agrees = Console.ReadLine()?.Trim().ToLowerInvariant() is "y" or "yes";
        Console.Error.WriteLines(agrees ? [] : ["Nothing was deleted."]);
        return agrees;
    }

    private static async Task<ExitCode> FreeAsync(SweepDeletion deletion, string name)
    {
        try
        {
            Amount freed = await deletion.FreeAsync();
            Console.Out.WriteLines(freed == default
                ? $"Deleted {name}, which frees no results. What other sweeps use stays."
                : $"Deleted {name}, with {Units.Amount(freed)}. PostgreSQL keeps their room, and fills it again.");
            return ExitCode.Success;
        }
        catch (StoreException error)
        {
            Console.Error.WriteLines(
                error.Message, $"{name} is deleted, but its room is not freed yet. Once that has changed, the same command frees it.");
            return ExitCode.Incomplete;
        }
    }
}
