using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Equations;

/// <summary>A term of the equation at one time or place.</summary>
internal static class LocalTerm
{
    // A time is read this share of itself to one side of a switch, whose place is known to 13 digits.
    private const double Aside = 1e-12;
    private const double Tiny = 1e-200;

    // Far enough for a Lorentzian to have fallen below rounding errors.
    private const double Far = 1e9;

    public static double JustBefore(double time) => time * (1 - Aside);

    public static double JustAfter(double time) => (time * (1 + Aside)) + Tiny;

    public static Formula AtTime(Formula term, double time) =>
        term.Mentions(Variables.Time) ? term.Bind(name => name == Variables.Time ? time : null) : term;

    public static Formula AtPlace(Formula term, SpaceVector position) => !term.Mentions(Variables.AnyLabCoordinate) ? term
        : term.Bind(name => name switch { "x" or "x1" => position.X1, "x2" => position.X2, "x3" => position.X3, _ => null });

    /// <summary>The term that the initial wave was made under. A switch at t = 0 has not yet been thrown.</summary>
    public static Formula AtStart(Formula term) => !term.Mentions(Variables.Time) ? term
        : AtTime(term.Rewrite(node => Switches.IsJump(node) ? AtTime(new Formula(node), -Tiny).Root : null), 0);

    public static Formula AtStart(Formula term, SpaceVector position) => AtPlace(AtStart(term), position);

    /// <summary>β far away, or null if that depends on the way there, as across an interface or along a lattice.</summary>
    public static Formula? FarAway(Formula beta, int dimension, double time, double density)
    {
        SpaceVector[] places =
        [
            .. from axis in Enumerable.Range(0, dimension)
               from distance in (double[])[Far, -Far, Math.E * Far, -Math.PI * Far]
               select SpaceVector.From(dimension, other => other == axis ? distance : 0),
        ];
        return new[] { density, density / 7 }.All(IsLevel) ? AtPlace(beta, places[0]) : null;

        bool IsLevel(double rho)
        {
            Complex[] values = Array.ConvertAll(places, place => AtPlace(AtTime(beta, time), place).Bind(_ => rho).Value!.Value);
            return Array.TrueForAll(values, value => (value - values[0]).Magnitude <= 1e-13 * values[0].Magnitude);
        }
    }
}
