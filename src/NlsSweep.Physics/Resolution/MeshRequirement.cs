namespace NlsSweep.Physics.Resolution;

/// <summary>How much a pass asks of its mesh.</summary>
internal enum MeshRequirement
{
    /// <summary>The collective coordinates feel the mass that the mesh misses.</summary>
    Usual,

    /// <summary>A soliton that cannot glide over the mesh feels it far more, the slower it is.</summary>
    Pinned,

    /// <summary>A recorded field is wrong by the square root of that mass, and so is what a slowly falling spectrum aliases.</summary>
    Fields,
}
