using System.Numerics;
using NlsSweep.Physics.Kernels;
using Oracle = MathNet.Numerics.IntegralTransforms;

namespace NlsSweep.Physics.Tests.Kernels;

/// <summary>MathNet's FFT is the oracle, for every vector width that this processor has.</summary>
public class LineTransformTests
{
    private static readonly int[] Lengths =
        [.. Enumerable.Range(1, 70).Select(half => 2 * half), 192, 320, 1000, 1022, 1024, 2560, 4096, 18400];

    public static TheoryData<int> Widths => [.. Enumerable.Range(0, 4).Select(power => 1 << power).Where(w => w <= VectorWidth.Widest)];

    [Theory]
    [MemberData(nameof(Widths))]
    public void ForwardGivesEachModeAndBackwardUndoesIt(int lanes)
    {
        foreach (int length in Lengths)
        {
            LineTransform transform = LineTransform.For(length, lanes);
            (ComplexField field, Complex[] original) = Noise(length);
            Complex[] spectrum = [.. original];
            Oracle.Fourier.Forward(spectrum, Oracle.FourierOptions.Matlab);

            transform.Forward(field.Re, field.Im);
            AssertClose([.. transform.Modes.ToArray().Select(mode => spectrum[(mode + length) % length])], field);
            transform.Backward(field.Re, field.Im);
            AssertClose([.. original.Select(value => length * value)], field);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void AShiftSymbolRotatesTheLine(int lanes)
    {
        foreach (int length in Lengths)
        {
            LineTransform transform = LineTransform.For(length, lanes);
            (ComplexField field, Complex[] original) = Noise(length);
            var symbol = new ComplexField(length);
            for (int j = 0; j < length; j++)
            {
                symbol[j] = Complex.FromPolarCoordinates(1, 2 * Math.PI * transform.Modes[j] / length);
            }

            ComplexField multiplier = transform.NewMultiplier();
            transform.Prepare(symbol, multiplier);
            transform.Convolve(field.Re, field.Im, multiplier);
            AssertClose([.. original[1..], original[0]], field);
        }
    }

    /// <summary>The scales reach each range of angles that has a series of its own, and go beyond the last.</summary>
    [Theory]
    [MemberData(nameof(Widths))]
    public void TheKickTurnsEachCellByItsDensity(int lanes)
    {
        var kernel = RotationKernel.For("test", lanes, (density, _, number) => number(0) * density);
        foreach (double scale in (double[])[2e-6, 3e-4, 0.08, 40, 1e10])
        {
            (ComplexField field, Complex[] original) = Noise(1003);
            kernel.Apply(field.Re, field.Im, [scale]);
            Assert.All(original.Index(), cell => Assert.InRange(
                (field[cell.Index] - (cell.Item * Complex.FromPolarCoordinates(1, scale * Math.Pow(cell.Item.Magnitude, 2)))).Magnitude,
                0,
                2e-15 * (1 + scale)));
        }
    }

    private static (ComplexField Field, Complex[] Values) Noise(int length)
    {
        var random = new Random(length);
        Complex[] values = [.. Enumerable.Range(0, length).Select(_ => new Complex(random.NextDouble(), random.NextDouble() - 1))];
        return (ComplexField.From([.. values.Select(u => u.Real)], [.. values.Select(u => u.Imaginary)]), values);
    }

    private static void AssertClose(Complex[] expected, ComplexField actual)
    {
        double error = expected.Select((value, j) => (value - actual[j]).Magnitude).Max() / expected.Max(value => value.Magnitude);
        Assert.True(error < 1e-11, $"the error at length {expected.Length} is {error}");
    }
}
