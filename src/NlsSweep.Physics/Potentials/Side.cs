namespace NlsSweep.Physics.Potentials;

/// <summary>Where something is, as seen by a soliton that is fired at a potential.</summary>
internal enum Side
{
    Before,
    Within,
    Beyond,
}
