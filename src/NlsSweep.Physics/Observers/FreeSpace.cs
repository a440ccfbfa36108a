using System.Diagnostics;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Observers;

/// <summary>The surroundings of a soliton that is free from the start.</summary>
internal sealed class FreeSpace : ISurroundings
{
    public double? FreeSince => 0;

    public double Epoch => 0;

    public bool Scatter => false;

    public bool IsHopeless(double time) => false;

    public string Delay(double time) => throw new UnreachableException("Nothing delays a soliton in free space.");

    public double? LevelAhead(SpaceVector position, Limits limits) => 0;
}
