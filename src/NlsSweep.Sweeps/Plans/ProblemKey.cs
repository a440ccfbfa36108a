using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using NlsSweep.Physics;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Sweeps.Plans;

/// <summary>Names a simulation by its content: the whole problem at full precision, and the version of the numerics.</summary>
/// <remarks>
/// Resuming, widening and overlapping a sweep all come down to finding a key in the store, and an edited file cannot meet a
/// stale result because its keys are new.
/// </remarks>
/// <param name="Value">The first 128 bits of the SHA-256 of <see cref="CanonicalText"/>.</param>
internal readonly record struct ProblemKey(Guid Value)
{
    // A part is left out of the text when it reads as its Usual value, so adding a part leaves the keys of older problems as
    // they were. The usual values are spelled out here because they must stay put even if the problem's defaults move.
    private static readonly (string Name, string Usual, Func<Problem, string> Text)[] Parts =
    [
        ("dimension", "1", problem => Text(problem.Model.Dimension)),
        ("beta", "(2*rho)", problem => problem.Model.Beta.ToString()),
        ("omega0", "1", problem => Text(problem.Initial.Omega0)),
        ("v0", "0,0,0", problem => Text(problem.Initial.V0)),
        ("d0", "0,0,0", problem => Text(problem.Initial.D0)),
        ("gamma0", "0", problem => Text(problem.Initial.Gamma0)),
        ("r0", "0", problem => problem.Initial.R0.ToString()),
        ("orthogonalize", "False", problem => problem.Initial.Orthogonalize.ToString()),
        ("until", "", problem => Text(problem.Solver.Until)),
        ("tolerance", "1E-06", problem => Text(problem.Solver.Tolerance)),
        ("max_time", "", problem => Text(problem.Solver.MaxTime)),
        ("half_width", "", problem => Text(problem.Solver.HalfWidth)),
        ("points", "", problem => Text(problem.Solver.Points)),
        ("dt", "", problem => Text(problem.Solver.Dt)),
        ("boundary", "Absorbing", problem => problem.Solver.Boundary.ToString()),
        ("method", "Split", problem => problem.Solver.Method.ToString()),
        ("frame", "Moving", problem => problem.Solver.Frame.ToString()),
        ("exact_check", "False", problem => problem.Solver.ExactCheck.ToString()),
        ("every", "", problem => Text(problem.Record.Every)),
        ("fields", "", problem => string.Join(',', problem.Record.Fields.Select(time => Text(time)))),
        ("potential", "0", problem => problem.Model.Potential.ToString()),
        ("samples", "", problem => problem.Initial.Samples is { } table ? table.Digest + (table.IsInLab ? "x" : "") : ""),
        ("companions", "", problem => string.Concat(problem.Companions.Select(other => $"[{Unusual(new() { Initial = other })}]"))),
        ("smallest", "0.05", problem => Text(problem.Solver.Smallest)),
        ("dispersion", "1", problem => Text(problem.Model.Dispersion)),
        ("loss", "0", problem => problem.Model.Loss.ToString()),
        ("constant_after", "", problem => Text(problem.Model.ConstantAfter)),
        ("u0", "", problem => problem.Initial.U0?.ToString() ?? ""),
        ("mass", "", problem => Text(problem.Initial.Mass)),
        ("state", "Soliton", problem => problem.Initial.State.ToString()),
        ("symmetry", "Auto", problem => problem.Solver.Symmetry.ToString()),

        // The ends of the lab grid decide the box. The places between them are only read from the result.
        ("x", "", problem => string.Join(',', problem.Record.LabGrid.Select(places => $"{Text(places[0])}:{Text(places[^1])}"))),
    ];

    public static ProblemKey Of(Problem problem, int? numerics = null) => new(Hash(CanonicalText(problem, numerics)));

    /// <summary>The first 128 bits of the text's SHA-256.</summary>
    public static Guid Hash(string text) => new(SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 16), bigEndian: true);

    public static string CanonicalText(Problem problem, int? numerics = null) =>
        $"numerics={numerics ?? NumericsVersion.Current}{Unusual(problem)}";

    private static string Unusual(Problem problem)
    {
        var text = new StringBuilder();
        foreach ((string name, string usual, Func<Problem, string> textOf) in Parts)
        {
            if (textOf(problem) is var value && value != usual)
            {
                text.Append(';').Append(name).Append('=').Append(value);
            }
        }

        return text.ToString();
    }

    /// <summary>Most of a problem's numbers are 0 or 1, and formatting them would be much of the cost of a key.</summary>
    private static string Text(double? value) => value switch
    {
        null => "",
        0 when double.IsPositive(value.Value) => "0",
        1 => "1",
        _ => value.Value.ToString("R", CultureInfo.InvariantCulture),
    };

    private static string Text(SpaceVector vector) => $"{Text(vector.X1)},{Text(vector.X2)},{Text(vector.X3)}";
}
