using System.Collections.Concurrent;

namespace NlsSweep.Cluster.Solving;

/// <summary>One dedicated thread for each slot, taking jobs from one queue.</summary>
/// <remarks>On the thread pool, simulations would hold the threads that grain calls need, and those would wait for seconds.</remarks>
internal sealed class SolverPool : IDisposable
{
    private readonly BlockingCollection<SolverJob> _queue = [];

    public SolverPool(SolverOptions options)
    {
        Slots = options.Slots;
        for (int slot = 0; slot < Slots; slot++)
        {
            new Thread(Work) { Name = $"solver {slot}", IsBackground = true }.UnsafeStart();
        }

        void Work()
        {
            foreach (SolverJob job in _queue.GetConsumingEnumerable())
            {
                job.Run(options.CheckpointInterval);
            }
        }
    }

    public int Slots { get; }

    public void Enqueue(SolverJob job) => _queue.Add(job);

    /// <summary>Lets the threads end once the queue is empty.</summary>
    public void Dispose() => _queue.CompleteAdding();
}
