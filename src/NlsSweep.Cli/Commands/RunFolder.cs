using NlsSweep.Cli.Running;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;

namespace NlsSweep.Cli.Commands;

/// <summary>A run's folder, for the commands that only read it.</summary>
internal static class RunFolder
{
    /// <summary>The store of the run that an argument names, or null if it names a sweep of the cluster.</summary>
    /// <exception cref="IOException">It can be neither.</exception>
    public static string? FindStore(string name, bool hasDatabase)
    {
        // With a database, a bare name is a sweep of the cluster, even if a folder of that name exists.
        string[] folders = hasDatabase ? (Path.GetFileName(name) == name ? [] : [name]) : [name, Path.Combine("results", name)];
        return folders is [] ? null : folders.Select(ResultFolder.StoreIn).FirstOrDefault(File.Exists) ?? throw new IOException(
            $"'{name}' is not the folder or the name of a run here. For a cluster's sweep, give its name and --database.");
    }

    /// <summary>The version that was last run in it.</summary>
    public static async Task<StoredSweep> LatestAsync(SweepStore store) =>
        (await store.Sweeps.ListAsync()).LastOrDefault() ?? throw new StoreException($"{store.Database.Name} holds no sweep yet.");
}
