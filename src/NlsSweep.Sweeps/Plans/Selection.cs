using System.Numerics;
using NlsSweep.Physics.Formulas;

namespace NlsSweep.Sweeps.Plans;

/// <summary>Which places of a grid are points: those that meet a condition, if there is one.</summary>
internal sealed class Selection(ParameterGrid grid, Formula? condition)
{
    /// <summary>The condition is tried at every combination of the axes that it names, so there must not be too many.</summary>
    public const int MostTried = 30_000_000;

    public bool IsAll => condition is null;

    /// <summary>The factors that the condition depends on.</summary>
    public int[] Factors { get; } = [.. condition?.Names().Select(grid.FactorOf).Distinct() ?? []];

    public bool Includes(double[] values) => condition?.Bind(grid.Lookup(values)).Value != 0;

    public long Count()
    {
        var tried = new ParameterGrid([.. Factors.Select(factor => grid.Factors[factor])]);
        var compiled = new CompiledFormula(condition ?? Formula.Of(1), [.. tried.Names]);
        long count = 0;
        foreach (long[] block in Enumerable.Sequence(0, tried.Count - 1, 1).Chunk(1024))
        {
            (double[][] rows, var holds) = (Array.ConvertAll(block, tried.ValuesAt), new Complex[block.Length]);
            compiled.Evaluate([.. tried.Names.Select((_, axis) => Array.ConvertAll(rows, row => row[axis]))], holds);
            count += holds.Length - holds.AsSpan().Count(Complex.Zero);
        }

        return count * (grid.Count / tried.Count);
    }
}
