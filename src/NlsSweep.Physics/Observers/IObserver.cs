using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Observers;

/// <summary>Measures something about a wave as it evolves, and says what it needs of the grid and the clock to do so.</summary>
/// <remarks>The members stand in the order in which a pass uses them. An observer implements those that concern it.</remarks>
internal interface IObserver
{
    /// <summary>What the first grid must offer.</summary>
    GridNeeds FirstNeeds => GridNeeds.None;

    /// <summary>The next time at which it must see the wave.</summary>
    double NextTime => double.PositiveInfinity;

    /// <summary>Whether a run that is free to choose its end should go on for its sake.</summary>
    bool NeedsMoreTime => false;

    /// <summary>Meets a wave that has just been made or resumed, before its grid is fitted to it.</summary>
    void Attach(Propagator wave)
    {
    }

    /// <summary>What the grid must offer for the next stride.</summary>
    GridNeeds Needs(Propagator wave) => FirstNeeds;

    /// <summary>Sees the wave at time zero, on its fitted grid.</summary>
    void Start(Propagator wave)
    {
    }

    double LongestStride(Propagator wave) => double.PositiveInfinity;

    /// <summary>Sees the wave after a stride.</summary>
    /// <exception cref="OutcomeException">What it sees ends the pass.</exception>
    void Observe(Propagator wave, StrideReport stride);

    /// <summary>Sees the wave once the absorbing layer has taken its share, and the window has moved.</summary>
    void AfterAbsorption(Propagator wave)
    {
    }

    /// <summary>Adds what it has measured to the pass's outcome, whose limits and end values are still in the launch frame.</summary>
    Outcome Report(Outcome outcome, Propagator wave);
}
