namespace NlsSweep.Physics.Kernels;

/// <summary>One thread's part of a loop.</summary>
/// <param name="Index">Which part it is, from zero. No two threads have the same one at once.</param>
/// <param name="Start">Its first item.</param>
/// <param name="End">The item after its last.</param>
internal readonly record struct Share(int Index, int Start, int End);
