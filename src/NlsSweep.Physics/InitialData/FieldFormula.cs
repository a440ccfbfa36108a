using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.InitialData;

/// <summary>A whole initial field as a function of y, with its samples and its ground state. It serves one thread.</summary>
internal sealed class FieldFormula(InitialState start, int dimension)
{
    /// <summary>The columns that stand for a table of samples in a compiled formula.</summary>
    public static readonly string[] SampleColumns = ["samples_re", "samples_im"];

    private static readonly Expression SamplesInParts = Formula.Parse("samples_re + i*samples_im").Root;

    private readonly CompiledFormula _formula = Compile(start.U0!, dimension);

    /// <summary>A formula on the columns y, <see cref="SampleColumns"/> and phi.</summary>
    public static CompiledFormula Compile(Formula formula, int dimension) => new(
        formula.Replace(name => name == Variables.Samples ? SamplesInParts : null),
        [.. Variables.Coordinates(dimension), .. SampleColumns, Variables.Profile]);

    /// <summary>The field at some points. It is zero where the formula has no value.</summary>
    public Complex[] At(params SpaceVector[] places)
    {
        Complex[] samples = Array.ConvertAll(places, place => start.Samples?.At(place) ?? 0), values = new Complex[places.Length];
        _formula.Evaluate(
            [
                .. Enumerable.Range(0, dimension).Select(axis => Array.ConvertAll(places, place => place[axis])),
                Array.ConvertAll(samples, sample => sample.Real),
                Array.ConvertAll(samples, sample => sample.Imaginary),
                Array.ConvertAll(places, place => start.Shape?.Ground?.Invoke(place) ?? 0),
            ],
            values);
        return Array.ConvertAll(values, value => Complex.IsFinite(value) ? value : 0);
    }
}
