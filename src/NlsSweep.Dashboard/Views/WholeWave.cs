using System.Numerics;
using NlsSweep.Physics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Dashboard.Views;

/// <summary>The wave of all a point's solitons at one time, on the line along the first axis through one of them.</summary>
/// <remarks>
/// Waves in separate boxes add up. Solitons that share a box each have a copy of the wave, from which the others may have been removed
/// once they left, so the tallest copy counts.
/// </remarks>
internal sealed class WholeWave
{
    private readonly WaveLine[][] _boxes;
    private readonly double _spacing;

    public WholeWave(Problem problem, Recording[] recordings, int soliton, int index)
    {
        Field = recordings[soliton].Fields[index];
        Centre = Field.Soliton?.Position
            ?? (Field.Window.Origin + Interpolation.Summit(ComplexField.From(Field.Re, Field.Im), Field.Grid));
        Own = new WaveLine(Field, Centre);
        _boxes =
        [
            .. from one in recordings.Index()
               let field = one.Item.Fields.ElementAtOrDefault(index)
               where field?.Time == Field.Time && (one.Index == soliton || field.Grid.Dimension == 1)
               group one.Index == soliton ? Own : new WaveLine(field, Centre)
                   by problem.Solver.Frame == Frame.Fixed ? 0 : one.Item.SharedBox ?? one.Index into box
               select box.ToArray(),
        ];
        _spacing = Lines.Min(line => line.Spacing);
    }

    /// <summary>The snapshot of that soliton's box.</summary>
    public Snapshot Field { get; }

    /// <summary>Where the soliton is or, while it is lost, the tallest peak.</summary>
    public SpaceVector Centre { get; }

    /// <summary>The line through that snapshot.</summary>
    public WaveLine Own { get; }

    public IEnumerable<WaveLine> Lines => _boxes.SelectMany(box => box);

    /// <summary>The greatest |u| in a pixel, so that a narrow soliton cannot fall between two; or null outside the boxes.</summary>
    public double? HeightIn(double middle, double pixel)
    {
        (int count, double? tallest) = ((int)Math.Ceiling(pixel / _spacing), null);
        if (!Array.Exists(_boxes, box => Array.Exists(box, line => middle + pixel > line.From && middle - pixel < line.To)))
        {
            return null;
        }

        for (int j = 0; j < count; j++)
        {
            double? height = HeightAt(middle + (pixel * (j + 0.5 - (count / 2.0)) / count));
            tallest = tallest is null || height > tallest ? height : tallest;
        }

        return tallest;
    }

    private double? HeightAt(double x)
    {
        Complex? sum = null;
        foreach (WaveLine[] box in _boxes)
        {
            Complex? tallest = null;
            foreach (WaveLine line in box)
            {
                Complex? u = line.Holds(x) ? line.U(x) : null;
                tallest = tallest is null || u?.Magnitude > tallest.Value.Magnitude ? u : tallest;
            }

            sum = tallest is null ? sum : (sum ?? 0) + tallest;
        }

        return sum?.Magnitude;
    }
}
