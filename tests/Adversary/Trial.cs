using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Adversary;

/// <summary>A problem, and a way to its right answer.</summary>
/// <param name="Sweep">The problem.</param>
/// <param name="FindTruth">Gives the answer as an outcome, with errors of its own. What it does not know has an infinite error.</param>
internal sealed record Trial(SweepText Sweep, Func<CancellationToken, Outcome> FindTruth);
