using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>What a <see cref="WeighingRule"/> keeps between strides.</summary>
/// <param name="History">The masses so far.</param>
/// <param name="NextVerdict">The age at which it next judges them.</param>
internal sealed record WeighingProgress(MassSample[] History, double NextVerdict) : StoppingProgress;
