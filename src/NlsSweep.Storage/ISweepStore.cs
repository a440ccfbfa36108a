using NlsSweep.Physics.Records;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage;

/// <summary>The truth about every sweep, from which any grain can be rebuilt.</summary>
/// <remarks>
/// Any thread may call it. A write is on disk when its task completes, and repeating one does no harm. A store that cannot
/// do as asked throws <see cref="StoreException"/>.
/// </remarks>
internal interface ISweepStore : IAsyncDisposable
{
    /// <returns>The sweep's id, which follows from the source.</returns>
    Task<Guid> SaveSweepAsync(SweepSource source);

    Task<SweepSource> LoadSweepAsync(Guid id);

    /// <summary>The results of those keys that have one, without their recordings.</summary>
    Task<IReadOnlyDictionary<ProblemKey, SimulationResult>> FindResultsAsync(IReadOnlyCollection<ProblemKey> keys);

    /// <summary>The recording of each soliton of a result, or nothing if it has none.</summary>
    Task<Recording?[]> FindRecordingsAsync(ProblemKey key);

    /// <summary>Saves a result and removes its checkpoint, in one step. The first result stands, unless it was a crash.</summary>
    Task SaveResultAsync(ProblemKey key, SimulationResult result);

    /// <exception cref="InvalidDataException">The checkpoint is damaged or from another version.</exception>
    Task<Checkpoint?> FindCheckpointAsync(ProblemKey key);

    /// <summary>Replaces the checkpoint of a simulation that has no result yet.</summary>
    Task SaveCheckpointAsync(ProblemKey key, Checkpoint checkpoint);

    /// <summary>Moves an unreadable checkpoint out of the way, without destroying it.</summary>
    Task SetCheckpointAsideAsync(ProblemKey key);
}
