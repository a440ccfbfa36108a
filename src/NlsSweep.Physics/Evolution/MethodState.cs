using NlsSweep.Physics.Sifp;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Physics.Evolution;

/// <summary>The state of one method or the other.</summary>
internal sealed record MethodState(SplitState? Split, SifpState? Sifp);
