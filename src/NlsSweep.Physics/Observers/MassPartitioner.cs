using System.Runtime.InteropServices;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;

namespace NlsSweep.Physics.Observers;

/// <summary>Weighs the wave on each side of a zone, by whole cells.</summary>
/// <param name="potential">The potential.</param>
/// <param name="zone">The zone.</param>
/// <param name="copies">How many copies of the wave the box holds.</param>
internal sealed class MassPartitioner(Potential potential, Zone zone, int copies) : IPartitioner
{
    private readonly ShellPartitioner _shells = new(zone);
    private (Grid Grid, SpaceVector Middle) _mesh;
    private Side[] _sides = [];

    public Partition Weigh(ComplexField wave, Grid grid, SpaceVector middle)
    {
        if (grid.IsRadial)
        {
            return _shells.Weigh(wave, grid, middle);
        }

        if (_mesh != (grid, middle))
        {
            (_mesh, _sides) = ((grid, middle), _sides.Length == grid.Size ? _sides : new Side[grid.Size]);
            for (int cell = 0; cell < _sides.Length; cell++)
            {
                _sides[cell] = zone.SideOf(potential.Fold(grid.Position(cell) + middle));
            }
        }

        Span<double> sums = stackalloc double[3];
        for (int start = 0, length; start < _sides.Length; start += length)
        {
            length = MemoryMarshal.Cast<Side, int>(_sides.AsSpan(start)).IndexOfAnyExcept((int)_sides[start]);
            length = length < 0 ? _sides.Length - start : length;
            ReadOnlySpan<double> re = wave.Re.Slice(start, length), im = wave.Im.Slice(start, length);
            sums[(int)_sides[start]] += (Sums.Dot(re, re) + Sums.Dot(im, im)) * grid.CellVolume / copies;
        }

        return new Partition(sums[0], sums[1], sums[2]);
    }
}
