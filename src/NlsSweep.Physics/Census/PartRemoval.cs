using System.Numerics.Tensors;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Census;

/// <summary>Takes a part that has left out of the wave at once, by a smooth mask around it.</summary>
/// <remarks>
/// The absorbing layer would not do for a slow soliton. It would turn it into radiation, and half of that would come back.
/// </remarks>
internal sealed class PartRemoval(PreparedProblem problem, Accuracy accuracy, Regions regions)
{
    // In shares of the accuracy's e-folds. The mask is zero over this many of the part's widths, and one within this many of any other's.
    private const double RemovedWidths = 0.45;
    private const double KeptWidths = 0.8;

    // It needs this many times the inner radius to rise, and where there is room it starts no nearer than this share of the outer.
    private const double LeastRatio = 1.4;
    private const double InnerShare = 0.25;

    // The rise is erfc over this many of its units, which leaves it within 4e-7 of its ends.
    private const double Steepness = 7;

    // A cubic soliton that is this many times faster than its √ω has 1e-4 of its spectrum going the other way.
    private const double Fast = 6;

    // The mask diffracts the radiation that it cuts through, as a layer reflects it. Where that could push a soliton, the rise must be
    // this wide for each e-fold, in units of √t. Without this bound the v of a slow fragment moved by 4e-6.
    private const double RiseWidth = 0.75;

    private readonly bool _feelsRadiation = problem.Equation.FeelsRadiation;

    /// <summary>Whether a part must be removed. Stray radiation changes no cubic soliton, so a fast one may be left.</summary>
    public bool IsNeeded(Part own, Part other) => other.IsTrapped || !problem.Equation.FreeModel.Has(EquationProperties.Integrable)
        || (other.Soliton.Velocity - own.Soliton.Velocity).Length() < Fast * Math.Sqrt(other.Soliton.Omega);

    /// <param name="part">The part.</param>
    /// <param name="kept">Those that stay.</param>
    /// <param name="time">The time.</param>
    /// <param name="age">How long ago it was closest to the followed one.</param>
    public bool HasRoom(Part part, IEnumerable<Part> kept, double time, double age)
    {
        double outer = OuterRadius(part, kept, time);
        return outer >= LeastRatio * Radius(part, RemovedWidths)
            && (!_feelsRadiation || outer - InnerRadius(part, outer) >= RiseWidth * accuracy.EFolds * Math.Sqrt(age));
    }

    public void Apply(Part part, IEnumerable<Part> kept, Propagator wave)
    {
        (Grid grid, SpaceVector middle, double outer) = (wave.Grid, wave.Method.Window.Origin, OuterRadius(part, kept, wave.Time));
        double inner = InnerRadius(part, outer);
        var mask = new double[grid.Size];
        for (int cell = 0; cell < mask.Length; cell++)
        {
            double share = (Distance(part, grid.Position(cell) + middle, wave.Time) - inner) / (outer - inner);
            mask[cell] = share > 1.5 ? 1 : MathNet.Numerics.SpecialFunctions.Erfc(Steepness * (0.5 - share)) / 2;
        }

        wave.Method.Attenuate(field =>
        {
            TensorPrimitives.Multiply(field.Re, mask, field.Re);
            TensorPrimitives.Multiply(field.Im, mask, field.Im);
        });
    }

    private double InnerRadius(Part part, double outer) => Math.Max(Radius(part, RemovedWidths), InnerShare * outer);

    private double OuterRadius(Part part, IEnumerable<Part> kept, double time) => kept.Min(other =>
        (other.IsTrapped ? Distance(other, part.At(time).Position, time) : Distance(part, other.At(time).Position, time))
        - Radius(other, KeptWidths));

    private double Distance(Part part, SpaceVector position, double time) =>
        part.IsTrapped ? regions.Zone!.Clearance(position) : (position - part.At(time).Position).Length();

    private double Radius(Part part, double share) => part.Extent(problem.Equation, share * accuracy.EFolds);
}
