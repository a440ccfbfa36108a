namespace NlsSweep.Physics.Kernels;

/// <summary>Some items of a loop, for one thread. A thread may get several shares of the same loop.</summary>
/// <param name="Index">Which thread it is for, from zero.</param>
/// <param name="Start">Its first item.</param>
/// <param name="End">The item after its last.</param>
internal readonly record struct Share(int Index, int Start, int End);
