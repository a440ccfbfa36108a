using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>Keeps the whole wave in the box for as long as what leaves the soliton may still matter.</summary>
/// <remarks>
/// A drive may bring radiation back or make solitons of it, and a loss goes on taking its mass. A trap brings all of it back.
/// </remarks>
internal sealed class WaveHolder(PreparedProblem problem, SolverSettings settings, Accuracy accuracy) : IObserver
{
    // The mass that may lie beyond the undamped part, as a share of the accuracy. The layer's gentle start takes far less than that.
    private const double ShareOutside = 0.1;

    private readonly bool _isTrapped = problem.PotentialSurvey is { Confines: true };

    /// <summary>Whether a problem needs one. Under a drive that is the same everywhere, a timed run may let its radiation go.</summary>
    public static bool Applies(PreparedProblem problem, SolverSettings settings) => !settings.IsClosed && problem.Equation.Model switch
    {
        { IsDriven: true } model => settings.Until is null || model.IsInhomogeneous || model.HasLoss,
        _ => problem is { StartsAsField: true, PotentialSurvey.Confines: true },
    };

    public GridNeeds Needs(Propagator wave) => !_isTrapped && !problem.IsDrivenAt(wave.Time) ? GridNeeds.None : GridNeeds.None with
    {
        Hold = WaveExtent.Of(wave.Method.Wave, wave.Grid, ShareOutside * accuracy.Relative * wave.Diagnostics.Mass),
    };

    public void Observe(Propagator wave, StrideReport stride)
    {
    }

    public Outcome Report(Outcome outcome, Propagator wave) =>
        settings.FixesBox && settings.IsConvergenceStudy && Needs(wave).Hold > wave.ClearHalfWidth
            ? outcome with { Note = Notes.Join(outcome.Note, "the wave reaches into the absorbing layer; raise half_width") }
            : outcome;
}
