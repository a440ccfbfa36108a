using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Nonlinearities;

/// <summary>The kernels of a <see cref="FormulaLaw"/> that is made of arithmetic alone. Each is written when it is first needed.</summary>
/// <param name="formula">β.</param>
/// <param name="tiny">What is added to each density.</param>
/// <param name="offset">What is taken off β.</param>
/// <param name="rules">Ways to average β, over shares of the density with their weights. They must be the same for every law.</param>
internal sealed class ArithmeticLaw(ArithmeticFormula formula, double tiny, double offset, (double Share, double Weight)[][] rules)
{
    // The kernels' numbers are the kick's time, these two, and then the formula's constants.
    private const int TimePlace = 0;
    private const int TinyPlace = 1;
    private const int OffsetPlace = 2;
    private const int ConstantsPlace = 3;

    private readonly double[] _numbers = [0, tiny, offset, .. formula.Constants];
    private readonly MapKernel?[] _averages = new MapKernel?[rules.Length];
    private MapKernel? _values;
    private RotationKernel? _kick;

    public void Evaluate(ReadOnlySpan<double> density, Span<double> beta) =>
        (_values ??= MapKernel.For(formula.Shape, VectorWidth.Widest, Beta)).Apply(density, beta, _numbers);

    public void Average(int rule, ReadOnlySpan<double> density, Span<double> means) =>
        (_averages[rule] ??= AverageBy(rule)).Apply(density, means, _numbers);

    public void Kick(Span<double> re, Span<double> im, double time)
    {
        Span<double> numbers = stackalloc double[_numbers.Length];
        _numbers.CopyTo(numbers);
        numbers[TimePlace] = time;
        _kick ??= RotationKernel.For(formula.Shape, VectorWidth.Widest, (density, _, number) => number(TimePlace) * Beta(density, number));
        _kick.Apply(re, im, numbers);
    }

    private MapKernel AverageBy(int rule) => MapKernel.For(
        $"{formula.Shape} averaged by rule {rule}",
        VectorWidth.Widest,
        (density, number) =>
            rules[rule].Select(node => node.Weight * Beta(node.Share * density, number)).Aggregate((sum, term) => sum + term));

    private Register Beta(Register density, Func<int, Register> number) =>
        formula.Write(density + number(TinyPlace), place => number(ConstantsPlace + place)) - number(OffsetPlace);
}
