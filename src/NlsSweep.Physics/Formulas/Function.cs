using System.Collections.Frozen;
using System.Numerics;

namespace NlsSweep.Physics.Formulas;

/// <summary>A function of one argument that formulas may call.</summary>
internal sealed class Function
{
    private readonly Func<double, double> _real;
    private readonly Func<Complex, Complex> _complex;

    private Function(string name, Func<double, double> real, Func<Complex, Complex> complex)
    {
        Name = name;
        _real = real;
        _complex = complex;
    }

    public static FrozenDictionary<string, Function> ByName { get; } = new Function[]
    {
        new("exp", Math.Exp, Complex.Exp),
        new("log", Math.Log, Complex.Log),
        new("ln", Math.Log, Complex.Log),
        new("log10", Math.Log10, z => Complex.Log(z) / Math.Log(10)),
        new("log2", Math.Log2, z => Complex.Log(z) / Math.Log(2)),
        new("sqrt", Math.Sqrt, Complex.Sqrt),
        new("sin", Math.Sin, Complex.Sin),
        new("cos", Math.Cos, Complex.Cos),
        new("tan", Math.Tan, Complex.Tan),
        new("asin", Math.Asin, Complex.Asin),
        new("acos", Math.Acos, Complex.Acos),
        new("atan", Math.Atan, Complex.Atan),
        new("sinh", Math.Sinh, Complex.Sinh),
        new("cosh", Math.Cosh, Complex.Cosh),
        new("tanh", Math.Tanh, Complex.Tanh),
        new("sech", x => 1 / Math.Cosh(x), Sech),
        new("asinh", Math.Asinh, z => Complex.Log(z + Complex.Sqrt((z * z) + 1))),
        new("acosh", Math.Acosh, z => Complex.Log(z + (Complex.Sqrt(z + 1) * Complex.Sqrt(z - 1)))),
        new("atanh", Math.Atanh, z => (Complex.Log(1 + z) - Complex.Log(1 - z)) / 2),
        new("abs", Math.Abs, z => z.Magnitude),
        new("sign", x => x == 0 ? 0 : x / Math.Abs(x), z => z / z.Magnitude),
        new("step", x => (1 + Math.Sign(double.IsNaN(x) ? 0 : x)) / 2.0, _ => Complex.NaN),
        new("delta", x => x == 0 ? double.PositiveInfinity : 0, _ => Complex.NaN),
        new("real", x => x, z => z.Real),
        new("imag", _ => 0, z => z.Imaginary),
        new("conj", x => x, Complex.Conjugate),
        new("floor", Math.Floor, z => new(Math.Floor(z.Real), Math.Floor(z.Imaginary))),
        new("ceil", Math.Ceiling, z => new(Math.Ceiling(z.Real), Math.Ceiling(z.Imaginary))),
        new("round", Round, z => new(Round(z.Real), Round(z.Imaginary))),
    }.ToFrozenDictionary(function => function.Name);

    public string Name { get; }

    /// <summary>The principal value, which is exactly real wherever the real function is defined.</summary>
    public Complex Evaluate(Complex z) =>
        z.Imaginary == 0 && _real(z.Real) is not double.NaN and var value ? value : _complex(ComplexArithmetic.OnUpperSide(z));

    /// <summary>The real function, which is not a number outside its domain.</summary>
    public double Evaluate(double x) => _real(x);

    private static double Round(double x) => Math.Round(x, MidpointRounding.AwayFromZero);

    private static Complex Sech(Complex z)
    {
        Complex decaying = Complex.Exp(z.Real > 0 ? -z : z);
        return 2 * decaying / (1 + (decaying * decaying));
    }
}
