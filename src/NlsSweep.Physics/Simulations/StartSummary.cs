using MathNet.Numerics.RootFinding;
using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.InitialData;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>What a problem starts with, in the user's units, by which they can see that it was read as they meant it.</summary>
/// <param name="Mass">∫|u|² at time zero, or null if that was not found.</param>
/// <param name="Peaks">Each typed soliton, or the tallest peak of each whole field.</param>
internal sealed record StartSummary(double? Mass, StartSummary.Peak[] Peaks)
{
    /// <param name="problem">The problem.</param>
    /// <param name="cancellation">Gives up on the mass, which takes a grid unless the start is one bare soliton.</param>
    /// <exception cref="OutcomeException">The problem has no start.</exception>
    public static StartSummary Of(Problem problem, CancellationToken cancellation)
    {
        Problem standard = StandardForm.Of(problem);
        double length = standard.Model.LengthUnit;
        (Peak Peak, double? Mass)[] starts = [.. standard.Solitons.Select(start => Describe(standard.Model, start))];
        double? mass = starts is [(_, { } bare)] && !problem.Solver.IsClosed ? bare : Weigh(standard, cancellation);
        Peak[] peaks = Array.ConvertAll(starts, one => one.Peak with { Width = length * one.Peak.Width });
        return new StartSummary(mass * Math.Pow(length, problem.Model.Dimension), peaks);
    }

    private static (Peak, double? Mass) Describe(Model model, InitialState start)
    {
        if (start.U0 is not null)
        {
            FieldPeak peak = FieldPeak.Of(start, model.Dimension, [], double.PositiveInfinity)!;
            return (new Peak(null, Math.Sqrt(peak.Density), 2 * FieldPeak.HalfWidthOfSech * peak.Width), null);
        }

        var equation = Equation.ForStart(model, start);
        (double omega, var profile) = (start.Omega0 - equation.Nonlinearity.Offset, new Profile(1));
        double height = Phi(0);
        double half = Bisection.FindRoot(radius => Phi(radius) - (height / Math.Sqrt(2)), 0, equation.Extent(omega, 4), 1e-9 * height, 200);
        return (new Peak(start.Omega0, height, 2 * half), start.Radiates ? null : equation.BoundStates.Mass(omega));

        double Phi(double radius)
        {
            equation.BoundStates.Sample(omega, [radius], profile);
            return profile.Phi[0];
        }
    }

    /// <summary>The mass as a run of no length has it.</summary>
    private static double? Weigh(Problem standard, CancellationToken cancellation)
    {
        SolverSettings solver = standard.Solver with { Until = 1e-9, Tolerance = 1e-4, Method = Method.Split, ExactCheck = false };
        Simulation simulation = Simulation.OfStandard(standard with { Solver = solver, Record = new() });
        while (simulation.Outcome is null && !cancellation.IsCancellationRequested)
        {
            simulation.Advance();
        }

        return simulation.Outcome?.InitialMass;
    }

    /// <param name="Omega">The soliton's ω₀, or null for a whole field.</param>
    /// <param name="Height">The largest φ or |u|.</param>
    /// <param name="Width">The full width at half of the largest density.</param>
    internal readonly record struct Peak(double? Omega, double Height, double Width);
}
