using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;

namespace NlsSweep.Dashboard.Serving;

/// <summary>The sweeps in a folder and in every folder below it, which may come and go while it is served.</summary>
/// <remarks>
/// The top folder's own sweeps have their own names. One below has its folder's path, since the same file is often run into several
/// folders. The path is parted by colons, which no sweep's name has and which, unlike a slash, pass through a proxy in a route.
/// </remarks>
/// <param name="root">The top folder.</param>
/// <param name="storeIn">Gives the store's file in a folder.</param>
internal sealed class FolderCatalog(string root, Func<string, string> storeIn) : ISweepCatalog, IAsyncDisposable
{
    // The page asks for the list every second, and a walk of a large tree on a network file system is slow.
    private static readonly TimeSpan WalkInterval = TimeSpan.FromSeconds(3);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, SweepStore> _stores = [];
    private (DateTime Time, RunFolder[] Found) _walk = (DateTime.MinValue, []);

    public string? Trouble => null;

    public bool IsEmpty => Folders() is [];

    /// <summary>Opens the top folder's own store now, if it has one.</summary>
    /// <exception cref="StoreException">That cannot be read.</exception>
    public void CheckOwnStore() => Array.ForEach([.. Folders().Where(folder => folder.Name == "")], folder => Open(folder.Store));

    public async Task<(List<StoredSweep> Sweeps, List<(string Name, string Why)> Unreadable)> ListAsync()
    {
        (List<StoredSweep> sweeps, List<(string, string)> unreadable) = ([], []);
        foreach (RunFolder folder in Folders())
        {
            try
            {
                sweeps.AddRange((await SweepsInAsync(folder)).Select(served => served.Sweep));
            }
            catch (StoreException error) when (folder.Name != "")
            {
                unreadable.Add((folder.Name, error.Message));
            }
        }

        return (sweeps, unreadable);
    }

    public async Task<ServedSweep?> FindAsync(string name)
    {
        // A sweep's page asks many times a second, so the tree is walked again only for a name that the last walk did not find.
        return await AmongAsync(_walk.Found) ?? await AmongAsync(Folders());

        async Task<ServedSweep?> AmongAsync(RunFolder[] folders)
        {
            foreach (RunFolder folder in folders.Where(folder => folder.MayHold(name) && File.Exists(folder.Store)))
            {
                if ((await SweepsInAsync(folder)).FindLast(served => served.Sweep.Name == name) is { } found)
                {
                    return found;
                }
            }

            return null;
        }
    }

    public SweepStatus StatusOf(StoredSweep sweep, List<Member> silos) => SweepStatus.OfRun(sweep);

    public async ValueTask DisposeAsync()
    {
        foreach (SweepStore store in _stores.Values)
        {
            await store.DisposeAsync();
        }
    }

    /// <summary>Of several sweeps that were run into one folder, the last has the folder's name, and the others add their own.</summary>
    private async Task<List<ServedSweep>> SweepsInAsync(RunFolder folder)
    {
        SweepStore store = Open(folder.Store);
        List<StoredSweep> sweeps = await store.Sweeps.ListAsync();
        return sweeps.ConvertAll(sweep => new ServedSweep(store, sweep with
        {
            Name = folder.Name == "" ? sweep.Name : sweep.Id == sweeps[^1].Id ? folder.Name : $"{folder.Name} ({sweep.Name})",
        }));
    }

    private SweepStore Open(string file)
    {
        lock (_lock)
        {
            return _stores.TryGetValue(file, out SweepStore? open) ? open : _stores[file] = SweepStore.ReadFile(file);
        }
    }

    private RunFolder[] Folders()
    {
        lock (_lock)
        {
            if (DateTime.UtcNow - _walk.Time > WalkInterval)
            {
                RunFolder[] found = [.. Below(new DirectoryInfo(root), "", [])];
                _walk = (DateTime.UtcNow, found);
            }

            return _walk.Found;
        }
    }

    /// <summary>Links are followed, since results often live on another disk, but to each folder only once.</summary>
    private List<RunFolder> Below(DirectoryInfo folder, string name, HashSet<string> seen)
    {
        try
        {
            DirectoryInfo real = (DirectoryInfo?)folder.ResolveLinkTarget(returnFinalTarget: true) ?? folder;
            string store = storeIn(name == "" ? root : real.FullName);
            return !seen.Add(Path.TrimEndingDirectorySeparator(real.FullName)) ? [] :
            [
                .. File.Exists(store) ? [new RunFolder(name, store)] : (RunFolder[])[],
                .. real.EnumerateDirectories("*", new EnumerationOptions())
                    .OrderBy(inner => inner.LinkTarget is not null).ThenBy(inner => inner.Name, StringComparer.Ordinal)
                    .SelectMany(inner => Below(inner, name == "" ? inner.Name : $"{name}:{inner.Name}", seen)),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It has just been removed, or is a link to nowhere.
            return [];
        }
    }

    /// <param name="Name">Its path below the top folder, which is empty for that one.</param>
    /// <param name="Store">The file of its store.</param>
    private sealed record RunFolder(string Name, string Store)
    {
        public bool MayHold(string sweep) => Name == "" || Name == sweep || sweep.StartsWith($"{Name} (", StringComparison.Ordinal);
    }
}
