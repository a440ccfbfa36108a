using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Adversary;

/// <summary>A sweep file of one point.</summary>
internal sealed record SweepText(double Tolerance, params TypedSoliton[] Solitons)
{
    public int Dimension { get; init; } = 1;

    public string Beta { get; init; } = "2*rho";

    public string Potential { get; init; } = "0";

    /// <summary>The other keys of <c>model</c>, each after a comma.</summary>
    public string Model { get; init; } = "";

    /// <summary>The other keys of <c>solver</c>, each after a comma.</summary>
    public string Solver { get; init; } = "";

    public string Record { get; init; } = "";

    public override string ToString() => $$"""
        model: {dimension: {{Dimension}}, beta: '{{Beta}}', potential: '{{Potential}}'{{Model}}}
        initial: [{{string.Join(", ", Solitons.Select(soliton => soliton.Text(Dimension)))}}]
        solver: {tolerance: {{Tolerance}}{{Solver}}}
        record: {{{Record}}}

        """;

    public Problem Problem()
    {
        (SweepPlan? plan, IReadOnlyList<string> mistakes) = SweepReader.Read(new SweepSource("trial.yaml", ToString()));
        return (plan?[0] as Point.Valid)?.Problem ?? throw new InvalidOperationException($"{this}{string.Join('\n', mistakes)}");
    }

    /// <summary>The outcome that the file's row would show.</summary>
    public Outcome Solve(CancellationToken cancellation)
    {
        Problem problem = Problem();
        return Symmetry.FromRest(problem, Simulation.Run(Symmetry.AtRest(problem), cancellation));
    }
}
