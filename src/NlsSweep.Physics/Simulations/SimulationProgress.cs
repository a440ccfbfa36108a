using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Simulations;

/// <summary>How far a simulation has got.</summary>
/// <param name="Run">Which run it is in, from 1. It has one for each soliton that it follows, and one for the masses by side.</param>
/// <param name="Pass">Which pass of that run, from 1. Each begins at time zero.</param>
/// <param name="Time">The time that this pass has reached.</param>
/// <param name="Grid">Its grid.</param>
internal sealed record SimulationProgress(int Run, int Pass, double Time, Grid Grid)
{
    /// <summary>The grid in words, such as "256 × 256 points".</summary>
    public string GridText =>
        Grid.IsRadial ? $"{Grid.Side} shells" : $"{string.Join(" × ", Enumerable.Repeat(Grid.Side, Grid.Axes))} points";
}
