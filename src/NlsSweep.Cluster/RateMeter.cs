using System.Diagnostics;

namespace NlsSweep.Cluster;

/// <summary>The recent rate of some event, in which older ones count less and less.</summary>
/// <param name="memory">The seconds over which an event's weight falls by e.</param>
internal sealed class RateMeter(double memory)
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private double _weight;
    private double _time;

    public double PerSecond
    {
        get
        {
            Add(0);
            return _weight / Math.Max(0.05, memory * (1 - Math.Exp(-_time / memory)));
        }
    }

    public void Add(double events)
    {
        double now = Stopwatch.GetElapsedTime(_start).TotalSeconds;
        (_weight, _time) = ((_weight * Math.Exp((_time - now) / memory)) + events, now);
    }
}
