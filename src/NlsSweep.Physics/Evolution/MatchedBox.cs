using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>The small box with a <see cref="MatchedLayer"/> that serves one soliton and weak radiation, in the plane or in space.</summary>
/// <remarks>It never grows. A wave that needs more ends its pass, which then starts again in a box with an absorbing layer.</remarks>
internal static class MatchedBox
{
    // The interior, in the soliton's widths, and the layer's cells. Both grow with the accuracy's e-folds, so that two passes differ in
    // them. With 0.5 spare widths or no spare cells, the layer made a bare soliton breathe at an accuracy of 1e-4.
    private const double WidthsPerEFold = 0.45;
    private const double SpareWidths = 2.5;
    private const double CellsPerEFold = 0.6;
    private const double SpareCells = 3;

    /// <summary>The share of the mass that may be radiated. The layer is exact only for waves too low to feel the nonlinear term.</summary>
    public const double MostRadiation = 0.15;

    // The soliton may reach this many widths further out than the box was laid out for.
    private const double MostOverreach = 1.5;

    // A dense matrix costs more than a larger box and its FFT from about this many points on.
    private const int MostPoints = 320;

    /// <summary>The first grid, or null if the problem does not suit one or the wave is too wide.</summary>
    public static Grid? For(PreparedProblem problem, SolverSettings settings, Accuracy accuracy)
    {
        if (!Suits(problem, settings))
        {
            return null;
        }

        double omega = problem.Initial.Omega, cells = SpareCells + (CellsPerEFold * accuracy.EFolds);
        double interior = Math.Max(problem.Scales.Reach, Extent(problem, omega, accuracy));
        double needed = 2 * (cells + (interior * MeshSizes.SolitonWaveNumber(omega, accuracy) / Math.PI));
        var box = new Grid(problem.Equation.Dimension, 0, 0);
        if (MeshSizes.AtLeast(box, needed) is not (<= MostPoints and var points))
        {
            return null;
        }

        double width = cells * interior / ((points / 2) - cells);
        return box with { Points = points, HalfWidth = interior + width, MatchedWidth = width };
    }

    /// <summary>Whether the soliton still lies well inside the layer.</summary>
    public static bool Holds(PreparedProblem problem, Accuracy accuracy, Propagator wave) =>
        wave.Method.Fit is { Soliton: var soliton } && wave.Grid.Points <= MostPoints
        && (soliton.Position - wave.Method.Window.Origin).Largest() + Extent(problem, soliton.Omega, accuracy)
            < wave.ClearHalfWidth + (MostOverreach / Math.Sqrt(soliton.Omega));

    /// <summary>In a timed run the radiation has not gone far, and its own errors count.</summary>
    private static bool Suits(PreparedProblem problem, SolverSettings settings) =>
        settings is { LeavesGridOpen: true, Follows: true, Until: null }
        && problem is { Equation: { Dimension: > 1, HasNoStableSolitons: false }, IsRadial: false, Field.IsLone: true, Record.Fields: [] }
        && problem.Equation.Model.Has(EquationProperties.Galilean | EquationProperties.Autonomous | EquationProperties.Conservative)
        && !problem.Equation.Nonlinearity.IsRoughAtZero
        && !problem.Equation.IsUnstable(problem.Initial.Omega);

    private static double Extent(PreparedProblem problem, double omega, Accuracy accuracy) =>
        problem.Equation.Extent(omega, SpareWidths + (WidthsPerEFold * accuracy.EFolds));
}
