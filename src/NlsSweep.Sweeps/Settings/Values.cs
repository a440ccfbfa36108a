using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Settings;

/// <summary>The values that settings can take. Each method gives its value back, or throws <see cref="InvalidValueException"/>.</summary>
internal static class Values
{
    private const int MinPoints = 4;
    private const int MaxPoints = 1 << 24;

    /// <summary>The value of a formula that names nothing. Adding zero turns −0 into 0, which is the same problem.</summary>
    public static double Real(string name, Formula formula) => Finite(name, formula).Value switch
    {
        { Imaginary: 0, Real: var value } => value + 0.0,
        _ => throw new InvalidValueException($"'{name}' is the complex number {formula}. Make it real."),
    };

    public static Formula Finite(string name, Formula formula) => Constants(formula).All(Complex.IsFinite)
        ? formula
        : throw new InvalidValueException($"'{name}' is not finite. Look for a division by zero or an overflow.");

    public static double Positive(string name, double value) =>
        value > 0 ? value : throw new InvalidValueException($"'{name}' is {value}. Make it greater than zero.");

    public static double NotNegative(string name, double value) =>
        value >= 0 ? value : throw new InvalidValueException($"'{name}' is {value}. Make it zero or more.");

    public static int Dimension(double value) =>
        value is 1 or 2 or 3 ? (int)value : throw new InvalidValueException($"'dimension' is {value}. Use 1, 2 or 3.");

    /// <summary>A formula such as 2*w/0.1 may miss its whole number by a rounding error.</summary>
    public static int Points(double value) =>
        Math.Round(value) is >= MinPoints and <= MaxPoints and var whole && whole % 2 == 0 && Math.Abs(value - whole) < 1e-7
            ? (int)whole
            : throw new InvalidValueException($"'points' is {value}. Use an even number from {MinPoints} to {MaxPoints}.");

    public static double Smallest(double share) => share is >= SolverSettings.LeastSmallest and <= 1
        ? share
        : throw new InvalidValueException(
            $"'smallest' is {share}. Use a share of the initial mass from {SolverSettings.LeastSmallest} to 1, such as 0.05.");

    public static Formula RealFunction(string name, Formula formula) => Constants(formula).Any(constant => constant.Imaginary != 0)
        ? throw new InvalidValueException($"'{name}' is complex. Make it real.")
        : formula;

    public static Formula Beta(Formula beta) =>
        beta.Nodes().OfType<Expression.Noise>().Any(noise => noise.Mentions([Variables.Density]))
        ? throw new InvalidValueException("'beta' cannot be noise in rho. Write a smooth formula.")
        : RealFunction("beta", beta);

    public static Formula Wave(string name, Formula wave, bool hasSamples) => wave.Mentions(Variables.Samples) == hasSamples
        ? wave
        : throw new InvalidValueException(hasSamples
            ? $"'{name}' does not use the samples. Name them in it, as in 'a*samples', or remove one of the two."
            : $"'{name}' names 'samples', but there are none. Add 'samples: FILE.csv' beside it.");

    private static IEnumerable<Complex> Constants(Formula formula) =>
        formula.Nodes().OfType<Expression.Constant>().Select(constant => constant.Value);
}
