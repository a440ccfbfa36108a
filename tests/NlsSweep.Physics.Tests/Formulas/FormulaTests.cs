using System.Numerics;
using CsCheck;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Tests.Formulas;

public class FormulaTests
{
    [Theory]
    [InlineData("-y^2", -9, 0)]
    [InlineData("2^y^2", 512, 0)]
    [InlineData("2^-y", 0.125, 0)]
    [InlineData("12/y/2 - 1 - 1", 0, 0)]
    [InlineData("(-y)^2", 9, 0)]
    [InlineData("sqrt(-y^2)", 0, 3)]
    [InlineData("exp(i*pi/2)*y", 0, 3)]
    [InlineData("sech(log(y))", 0.6, 0)]
    [InlineData("sech(1000*y)", 0, 0)]
    [InlineData("abs(y + 4*i) + conj(i) + .5e1", 10, -1)]
    public void AtThreeAFormulaHasItsValue(string text, double re, double im)
    {
        var values = new Complex[300];
        new CompiledFormula(Formula.Parse(text), ["y"]).Evaluate([[.. Enumerable.Repeat(3.0, values.Length)]], values);
        Complex bound = Formula.Parse(text).Bind(_ => 3).Value!.Value;
        Assert.All([.. values, bound], value => Assert.Equal(0, (value - new Complex(re, im)).Magnitude, 1e-13));
    }

    [Theory]
    [InlineData("1 +", "ends after '+'", 3)]
    [InlineData("(1 + y", "never closed", 0)]
    [InlineData("1 + sehc(y)", "Did you mean 'sech'?", 4)]
    [InlineData("0,5", "Decimals take a point", 1)]
    [InlineData("1e999", "not a finite number", 0)]
    public void AMistakeIsNamedAndPlaced(string text, string message, int position)
    {
        FormulaException error = Assert.Throws<FormulaException>(() => Formula.Parse(text));
        Assert.Contains(message, error.Message);
        Assert.Equal(position, error.Position);
    }

    [Fact]
    public void AnyTextIsRefusedOrReadsBackFromItsCanonicalForm()
    {
        string[] pieces =
            ["y", "a", "2", "0.1", "i", "+", "-", "*", "/", "^", "(", ")", "exp(", " ", ".", "e", "j", "d", "²", "np.", "noise(1,", "π"];
        int parsed = 0;
        Gen.Int[0, pieces.Length - 1].Select(j => pieces[j]).Array[1, 8].Select(string.Concat<string>).Sample(
            text =>
            {
                try
                {
                    Formula formula = Formula.Parse(text);
                    parsed++;
                    bool finite = formula.Nodes().OfType<Expression.Constant>().All(constant => Complex.IsFinite(constant.Value));
                    return !finite || Formula.Parse(formula.ToString()).ToString() == formula.ToString();
                }
                catch (FormulaException error)
                {
                    return error.Position <= text.Length;
                }
            },
            seed: "0N0XIzNsQ0O2",
            iter: 20_000,
            threads: 1);
        Assert.True(parsed > 500);
    }

    [Theory]
    [InlineData("rho*rho/2", 0.5, 2)]
    [InlineData("sqrt(4*rho)", 2, 0.5)]
    [InlineData("rho + rho - 0*rho^2", 2, 1)]
    public void APowerIsRecognisedHoweverItIsWritten(string text, double coefficient, double exponent)
    {
        Assert.True(PowerLaw.TryMatch(Formula.Parse(text), out PowerLaw? law));
        Assert.Equal((coefficient, exponent), (law.Coefficient, law.Exponent));
    }
}
