using System.Text.RegularExpressions;
using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Adversary;

/// <summary>A mirror through the origin. A problem's image meets the mesh, the window's glide and the layer from another side.</summary>
/// <param name="Normal">Its unit normal.</param>
internal sealed partial record Reflection(SpaceVector Normal)
{
    public static Reflection In(int dimension) => new(dimension == 1 ? new SpaceVector(1) : new(0.96, 0.28));

    public SpaceVector Of(SpaceVector vector) => vector - (2 * vector.Dot(Normal) * Normal);

    public SweepText Of(SweepText sweep) => sweep with
    {
        Beta = Of(sweep.Beta),
        Potential = Of(sweep.Potential),
        Model = Of(sweep.Model),
        Solitons = [.. sweep.Solitons.Select(soliton => soliton with { R0 = Of(soliton.R0), V0 = Of(soliton.V0), D0 = Of(soliton.D0) })],
    };

    public Outcome Of(Outcome outcome) => outcome with
    {
        Limits = outcome.Limits is { } limits ? Of(limits) : null,
        FinalState = outcome.FinalState is { } state
            ? state with { Solitons = [.. state.Solitons.Select(soliton => soliton with { Limits = Of(soliton.Limits) })] }
            : null,
        Next = outcome.Next is { } next ? Of(next) : null,
    };

    [GeneratedRegex(@"\b([xy])([12]?)\b")]
    private static partial Regex Coordinate();

    private Limits Of(Limits limits) => limits with
    {
        Velocity = Of(limits.Velocity),
        VelocityError = Spread(limits.VelocityError),
        Shift = Of(limits.Shift),
        ShiftError = Spread(limits.ShiftError),
    };

    private SpaceVector Spread(SpaceVector error) => Normal.X2 == 0 ? error : new(error.Length(), error.Length());

    private string Of(string formula) => Coordinate().Replace(formula, match =>
    {
        (string name, string axis) = (match.Groups[1].Value, match.Groups[2].Value);
        SpaceVector row = Of(axis == "2" ? new SpaceVector(0, 1) : new SpaceVector(1));
        return axis == "" ? $"(-{name})" : $"({row.X1}*{name}1 + ({row.X2})*{name}2)";
    });
}
