using NlsSweep.Physics.Evolution;

namespace NlsSweep.Physics.Census;

/// <summary>Finds the parts of the wave in a box that are solitons, or will become solitons.</summary>
internal interface IPartFinder
{
    /// <summary>Whether what it finds follows from the initial wave, so that the box need not keep anything for it.</summary>
    bool KnowsTheFuture { get; }

    Finding Find(Propagator wave);
}
