using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Tests.Nonlinearities;

public class ArithmeticLawTests
{
    /// <summary>Laws of one shape share their kernels, so some differ only in a constant or an exponent.</summary>
    private static readonly Dictionary<string, Func<double, double>> Laws = new()
    {
        ["2*rho - 0.5*rho^2"] = rho => (2 * rho) - (0.5 * rho * rho),
        ["3*rho - 0.25*rho^2"] = rho => (3 * rho) - (0.25 * rho * rho),
        ["2*rho - 0.5*rho^2.5"] = rho => (2 * rho) - (0.5 * Math.Pow(rho, 2.5)),
        ["rho/(1 + 0.3*rho)"] = rho => rho / (1 + (0.3 * rho)),
        ["4 - 1/sqrt(1 + rho)"] = rho => 1 - (1 / Math.Sqrt(1 + rho)),
    };

    public static TheoryData<string> Texts => [.. Laws.Keys];

    [Theory]
    [MemberData(nameof(Texts))]
    public void AKickTurnsEachCellByItsLawLessTheValueAtZero(string text)
    {
        Complex[] values = [.. Enumerable.Range(0, 101).Select(cell => Complex.FromPolarCoordinates(Math.Exp(1 - (0.2 * cell)), cell))];
        var wave = ComplexField.From([.. values.Select(u => u.Real)], [.. values.Select(u => u.Imaginary)]);

        new FormulaLaw(Formula.Parse(text)).Kick(wave, 0.1);

        Assert.NotNull(ArithmeticFormula.Of(Formula.Parse(text)));
        Assert.All(values.Index(), cell => Assert.InRange(
            ((wave[cell.Index] / cell.Item) - Complex.FromPolarCoordinates(1, 0.1 * Laws[text](Math.Pow(cell.Item.Magnitude, 2))))
                .Magnitude,
            0,
            1e-13));
    }
}
