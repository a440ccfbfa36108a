using System.Numerics.Tensors;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>
/// Keeps a slow soliton whose path is known in a box at rest, until it is far enough from the potential to be masked out.
/// </summary>
/// <remarks>The absorbing layer would turn it into radiation, part of which would come back and cross the potential.</remarks>
internal sealed class SlowSolitonRemover : IObserver
{
    // A soliton that is this many times faster than its √ω has under 1% of its spectrum going the other way, which the layer then takes.
    private const double Fast = 3;

    // The mask rises as erfc over this many of its units, and over this width for each e-fold in units of √t, as the layer does.
    private const double Steepness = 7;
    private const double RiseWidth = 0.4;

    private readonly (Soliton Path, double Radius, double Rise, double Time)[] _slow;

    /// <param name="problem">The problem.</param>
    /// <param name="accuracy">The accuracy.</param>
    /// <param name="paths">The solitons that leave, traced back to time zero in the lab frame.</param>
    /// <param name="meetingTime">When the last of them met the potential.</param>
    public SlowSolitonRemover(PreparedProblem problem, Accuracy accuracy, IEnumerable<Soliton> paths, double meetingTime)
    {
        Zone zone = problem.PotentialSurvey!.Borders;
        _slow =
        [
            .. from lab in paths
               let path = problem.Frame.At(0).Inward(lab) with { Omega = lab.Omega - problem.Equation.Nonlinearity.Offset }
               let speed = path.Velocity.Length()
               where problem.Equation.Dimension == 1 && speed > 0 && speed < Fast * Math.Sqrt(path.Omega)
               let plan = Plan(path, speed)
               where zone.Clearance(path.After(plan.Time).Position) > plan.Radius + plan.Rise
               select plan
        ];

        // It has room once speed·age = 2·(radius + rise·√age): for the mask, and for as much again of undisturbed wave.
        (Soliton Path, double Radius, double Rise, double Time) Plan(Soliton path, double speed)
        {
            (double radius, double rise) = (problem.Equation.Extent(path.Omega, accuracy.EFolds / 2), RiseWidth * accuracy.EFolds);
            double behind = Math.Max(0, -zone.Clearance(path.After(meetingTime).Position));
            double root = (rise + Math.Sqrt((rise * rise) + (speed * ((2 * radius) + behind)))) / speed;
            return (path, radius, rise * root, meetingTime + (root * root));
        }
    }

    public GridNeeds Needs(Propagator wave) => GridNeeds.None with
    {
        Reach = _slow.Where(one => wave.Time < one.Time).Select(one => one.Path.After(wave.Time).Position.Length() + one.Radius)
            .DefaultIfEmpty().Max(),
    };

    public void Observe(Propagator wave, StrideReport stride)
    {
        foreach ((Soliton path, double radius, double rise, _) in _slow.Where(one => one.Time <= wave.Time && one.Time > stride.Start))
        {
            double place = path.After(wave.Time).Position.X1;
            double[] mask = [.. Enumerable.Range(0, wave.Grid.Points).Select(cell => Math.Abs(wave.Grid.Coordinate(cell) - place) - radius)
                .Select(beyond => MathNet.Numerics.SpecialFunctions.Erfc(Steepness * (0.5 - (beyond / rise))) / 2)];
            wave.Method.Attenuate(field =>
            {
                TensorPrimitives.Multiply(field.Re, mask, field.Re);
                TensorPrimitives.Multiply(field.Im, mask, field.Im);
            });
        }
    }

    public Outcome Report(Outcome outcome, Propagator wave) => outcome;
}
