using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.InitialData;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Scattering;

namespace NlsSweep.Physics.Census;

/// <summary>Under the free cubic equation the scattering data never change, so it reads them once, before anything is absorbed.</summary>
internal sealed class InitialScatteringFinder(PreparedProblem problem, Regions regions, Accuracy accuracy, double leastMass) : IPartFinder
{
    // The wave is sampled on a mesh this much more accurate than the pass's, since an eigenvalue feels its errors at first order.
    private const double Tightening = 0.01;

    private Finding? _finding;

    public bool KnowsTheFuture => true;

    public Finding Find(Propagator wave) => _finding ??= Read();

    private Finding Read()
    {
        (Accuracy fine, InitialField field) = (accuracy.Times(Tightening), problem.Field.CutOffFor(accuracy.Relative));
        double reach = field.Reach(part => Math.Max(fine.EFolds / Math.Sqrt(part.Omega), RadiationReach(part)));
        Grid first = MeshSizes.FirstGuess(new(1, 0, reach), field.Frequency, fine, field.WaveNumber);
        (Fourier fourier, ComplexField samples) = Sampling.Resolve(field.Sample, first, fine);

        var law = new CubicLaw(problem.Equation.CubicCoefficient);
        var transform = new ScatteringTransform(
            new RefinableWave(fourier, samples, law.Coefficient), .., law.HeightOf(leastMass), regions.Transform);
        (Soliton[] seen, bool isComplete) = transform.Survey();
        Limits[] all = seen is [] ? [] : transform.Measure(Tightening * accuracy.Relative * Math.Sqrt(field.Frequency));
        return new Finding([.. all.Select(limits => law.PartOf(limits, 0, Fate.Free)).Where(part => part.Mass >= leastMass)], isComplete);

        double RadiationReach(InitialWave part) =>
            InitialScales.Of(problem.Equation, part, fine.Relative * fine.Relative).Reach is var far && double.IsFinite(far)
                ? far
                : 4 * problem.Scales.Reach;
    }
}
