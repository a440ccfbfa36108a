using System.Diagnostics;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Cluster.Solving;

/// <summary>How a running job stood at one moment. Only the solver's thread can tell, so it leaves these for the others.</summary>
/// <param name="CpuSeconds">Its processor time, summed over every resume.</param>
/// <param name="Progress">How far it had got, or null if it was still preparing.</param>
internal sealed record JobReading(double CpuSeconds, SimulationProgress? Progress)
{
    /// <summary>Reading a thread's clock is a system call, which would be felt after every stride on the line.</summary>
    public const double SecondsApart = 0.05;

    private readonly long _takenAt = Stopwatch.GetTimestamp();

    /// <summary>The seconds since it was taken.</summary>
    public double Elapsed => Stopwatch.GetElapsedTime(_takenAt).TotalSeconds;
}
