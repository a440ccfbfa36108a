using System.Text.RegularExpressions;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Storage.Sharing;

/// <summary>Gives each owner's sweep a name in a cluster, so that only its own file replaces it.</summary>
/// <remarks>
/// A name is claimed before a sweep is stored under it, and the first claim stands. Whoever loses a race looks again. A sweep that an
/// earlier release stored has no claim.
/// </remarks>
internal sealed partial class SweepNames(SweepStore store)
{
    public Task<List<NameClaim>> ListAsync() => store.Database.QueryAsync(
        new("SELECT name, asked, owner, file, file_in_home, folder, token FROM sweep_owners ORDER BY name"),
        row => new NameClaim(
            row.GetString(0), row.GetString(1), new Owner(row.GetString(2), row.GetString(3), row.GetString(4)),
            row.GetString(5), row.GetString(6)));

    /// <summary>The name under which to store an owner's plan: its own if that is free, and the same one every time.</summary>
    public async Task<string> ClaimAsync(SweepPlan plan, Owner owner)
    {
        while (true)
        {
            (Dictionary<string, StoredSweep> sweeps, List<NameClaim> claims) = await ReadAsync();
            if (claims.Find(claim => claim.Asked == plan.Name && claim.Owner.IsSameAs(owner)) is { } own)
            {
                return own.Name;
            }

            if (claims.Find(claim => claim.Asked == plan.Name && claim.Owner == new Owner(owner.User, "", "")) is { } imported
                && sweeps.GetValueOrDefault(imported.Name) is { } copy
                && (!copy.IsActive || HasText(await store.Sweeps.SourceAsync(copy.Id), plan)))
            {
                await store.Database.WriteAsync(new Statement(
                    "UPDATE sweep_owners SET file = $2, file_in_home = $3 WHERE name = $1 AND file = ''",
                    imported.Name, owner.File, owner.FileInHome));
                continue;
            }

            if (!claims.Exists(claim => claim.Name == plan.Name) && sweeps.GetValueOrDefault(plan.Name) is { } ownerless)
            {
                // An earlier release kept the path as it was typed. A relative one proves too little to stop anyone's work.
                SweepSource source = await store.Sweeps.SourceAsync(ownerless.Id);
                string typed = Path.GetFullPath(plan.Source.Path);
                if (source.Path == owner.File || source.Path == typed
                    || (ownerless.State == SweepState.Done && (HasText(source, plan) || MayLeadTo(source.Path, typed))))
                {
                    sweeps.Remove(plan.Name);
                }
                else if (HasText(source, plan))
                {
                    return plan.Name;
                }
            }

            await TryClaimAsync(FreeName(plan.Name, owner.User, sweeps, claims), plan.Name, owner, folder: "");
        }
    }

    /// <summary>The claim under which to import a user's folder. It never takes a name that a sweep has.</summary>
    public async Task<NameClaim> ClaimForFolderAsync(string asked, string user, string folder)
    {
        while (true)
        {
            (Dictionary<string, StoredSweep> sweeps, List<NameClaim> claims) = await ReadAsync();
            if (claims.Find(claim => (claim.Asked, claim.Owner.User, claim.Folder) == (asked, user, folder)) is { } own)
            {
                return own;
            }

            await TryClaimAsync(FreeName(asked, user, sweeps, claims), asked, new Owner(user, "", ""), folder);
        }
    }

    private static bool HasText(SweepSource source, SweepPlan plan) =>
        source.Text == plan.Source.Text && source.Tables == plan.Source.Tables;

    private static bool MayLeadTo(string stored, string file) =>
        !Path.IsPathRooted(stored) && file.EndsWith(Path.GetFullPath(stored, Path.GetPathRoot(file)!), StringComparison.Ordinal);

    /// <summary>Beside alice's kick, bob's is kick@bob, and her second is kick-2.</summary>
    private static string FreeName(string asked, string user, Dictionary<string, StoredSweep> sweeps, List<NameClaim> claims)
    {
        bool isOwn = claims.Exists(claim => claim.Name == asked && claim.Owner.User == user);
        string stem = isOwn ? asked : $"{asked}@{NotInAName().Replace(user, "-")}";
        return Enumerable.InfiniteSequence(2, 1).Select(number => $"{stem}-{number}").Prepend(stem).Prepend(asked)
            .First(name => !sweeps.ContainsKey(name) && !claims.Exists(claim => claim.Name == name));
    }

    [GeneratedRegex(@"[^\w-]")]
    private static partial Regex NotInAName();

    /// <summary>The claims are read last, or a sweep that came in between would seem to have no owner.</summary>
    private async Task<(Dictionary<string, StoredSweep> Sweeps, List<NameClaim> Claims)> ReadAsync() =>
        ((await store.Sweeps.ListAsync()).DistinctBy(sweep => sweep.Name).ToDictionary(sweep => sweep.Name), await ListAsync());

    private Task<int> TryClaimAsync(string name, string asked, Owner owner, string folder) => store.Database.WriteAsync(new Statement(
        "INSERT INTO sweep_owners VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING",
        name, asked, owner.User, owner.File, owner.FileInHome, folder, $"{Guid.NewGuid():N}"));
}
