using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>Decides which pass of a run is next, and when the passes so far have earned an outcome.</summary>
internal interface IVerification
{
    VerificationState State { get; }

    /// <summary>The settings for the pass that is due.</summary>
    SolverSettings Settings { get; }

    /// <summary>Takes in a finished pass. Returns the run's outcome, or null once the next pass is planned.</summary>
    Outcome? Accept(Outcome result, Pass pass);

    /// <summary>The outcome when a pass could not be completed.</summary>
    Outcome Abandon(Outcome failure);
}
