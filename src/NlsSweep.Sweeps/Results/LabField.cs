using System.Numerics;
using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Sweeps.Results;

/// <summary>A recorded field at the places of <c>record.x</c>. It is interpolated when it is read, from the solver's own grid.</summary>
internal static class LabField
{
    /// <summary>A row of the fields for each place. Its values are null where nothing was simulated.</summary>
    /// <param name="point">The point.</param>
    /// <param name="own">The snapshot of the row's own soliton.</param>
    /// <param name="index">Which of the recorded times that is.</param>
    public static IEnumerable<double?[]> Rows(RecordedPoint point, Snapshot own, int index)
    {
        (Problem problem, Snapshot[] parts) = (point.Point.Problem, point.HasAllParts(index) ? [.. point.Parts(index)] : []);
        double[][] grid = [.. problem.Record.LabGrid];

        // A periodic box of the user's size is a ring or a torus, and holds every place. Any other only stands for the whole space.
        bool repeats = problem.Solver is { Boundary: Boundary.Periodic, HalfWidth: not null } && parts.Length == 1 && own.CarrierFits;
        (bool needsEveryBox, double? unmeasured) = (point.HasUnfeltRadiation, UnmeasuredFieldError.Of(point, index));
        Snapshot.Sample?[] ofOwn = own.On(grid, repeats);
        Snapshot.Sample?[][] ofParts = Array.ConvertAll(parts, part => ReferenceEquals(part, own) ? ofOwn : part.On(grid, repeats));
        for (int cell = 0; cell < ofOwn.Length; cell++)
        {
            (SpaceVector x, Complex? u, double? error) = (Snapshot.Place(grid, cell), null, unmeasured);
            bool isKnown = !needsEveryBox || ofParts.All(samples => samples[cell] is not null);
            for (int part = 0; part < parts.Length && isKnown; part++)
            {
                if (ofParts[part][cell] is { } sample)
                {
                    (u, error) = ((u ?? 0) + sample.U, error + parts[part].ErrorAt(x));
                }
            }

            (double? phi, Complex? r) = (ofOwn[cell]?.Phi, ofOwn[cell]?.R);
            yield return
            [
                own.Time, .. grid.Select((_, axis) => x[axis]), u?.Real, u?.Imaginary, u?.Magnitude, phi, r?.Real, r?.Imaginary,
                u is null ? null : error,
            ];
        }
    }
}
