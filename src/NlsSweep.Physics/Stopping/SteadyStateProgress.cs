using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>All that a <see cref="SteadyStateRule"/> needs to go on.</summary>
/// <param name="History">The soliton's samples.</param>
/// <param name="NextVerdict">The time before which they are not judged again.</param>
internal sealed record SteadyStateProgress(HistoryState History, double NextVerdict) : StoppingProgress;
