using NlsSweep.Cluster.Coordination;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Running;

/// <summary>Starting a silo or a server keeps one core busy for a second. Meanwhile another has what comes after it compiled.</summary>
internal static class WarmUp
{
    /// <param name="more">Further code to run once, after the solver and the stored formats.</param>
    public static void Start(Func<Task>? more = null)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => Run(more)) { Name = "warm-up", IsBackground = true }.UnsafeStart();
        }
    }

    public static void Bookmarks() => Bookmark.Read(new Bookmark().ToBytes());

    private static void Run(Func<Task>? more)
    {
        var problem = new Problem { Initial = new() { R0 = Formula.Parse("0.1*exp(-y^2 + i*y)") } };
        StoredFormat.ReadResult(StoredFormat.Write(new SimulationResult(Simulation.Run(problem), 0)));
        Bookmarks();

        // The run may be over, and its store closed. Any other error will come again where it can be reported.
        more?.Invoke().Ignore();
    }
}
