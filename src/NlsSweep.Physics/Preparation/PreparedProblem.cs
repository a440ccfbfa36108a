using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.InitialData;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Preparation;

/// <summary>What all the passes for one soliton share. It follows from the problem alone, so no checkpoint holds it.</summary>
internal sealed class PreparedProblem
{
    // However loose the tolerance, the solution must be followed well enough to tell its fate.
    private const double LoosestRelative = 1e-4;

    // A fit over hundreds of periods cannot beat the rounding errors of their steps, and would take hours to find that out.
    private const double FinestSteady = 1e-12;

    public PreparedProblem(Problem problem)
    {
        (Solver, Record) = (problem.Solver, problem.Record);
        Equation = Equation.For(problem.Model, problem.Initial.Omega0);
        Walls? walls = Solver is { Boundary: Boundary.Zero, HalfWidth: { } wall } ? new Walls(wall) : null;
        (bool isFixed, bool hasPotential) = (Solver.Frame == Problems.Frame.Fixed, problem.Model.HasPotential);
        bool isGalilean = problem.Model.Has(EquationProperties.Galilean);
        bool isLone = problem.Companions.Count == 0;
        InitialState launch = isFixed ? new()
            : isGalilean && isLone ? problem.Initial
            : new()
            {
                D0 = Middle(problem.Solitons.Select(typed => typed.D0)),
                V0 = isGalilean ? Middle(problem.Solitons.Select(typed => typed.V0)) : default,
            };
        Frame = new LaunchFrame(launch, Equation.Nonlinearity.Offset, walls);

        InitialField.Part[] parts = !isFixed && isGalilean && isLone
            ? [Prepare(Equation, problem.Initial, default)]
            : [.. problem.Solitons.Select(WhereTyped)];
        double period = Solver is { Boundary: Boundary.Periodic, HalfWidth: { } halfWidth } ? 2 * halfWidth : double.PositiveInfinity;
        (Field, Initial) = (new InitialField(parts, walls, period) { Reflects = hasPotential }, parts[0].Wave);
        Scales = new InitialScales(parts.Max(part => part.Scales.Reach), Field.Frequency);
        RefuseToChaseRounding(Scales.Frequency);
        bool glides = Solver.Follows && isLone && (isGalilean || problem.Initial.V0.Length() >= 0.5 * Math.Sqrt(Initial.Omega));
        bool feelsAmplitude = Record.Fields.Count > 0 || (Solver.Until is not null && Equation.Nonlinearity.IsRoughAtZero);
        Accuracy = AccuracyAt(Scales.Frequency) with
        {
            Mesh = feelsAmplitude ? MeshRequirement.Fields : glides ? MeshRequirement.Usual : MeshRequirement.Pinned,
        };
        if (hasPotential)
        {
            var potential = new Potential(problem.Model, launch.D0, IntoTheBox);
            Accuracy usual = Accuracy with { Mesh = MeshRequirement.Usual };
            bool radiates = problem.Initial.R0.Value != 0;
            PotentialSurvey = PotentialSurvey.Of(potential, Field.Soliton, radiates, usual, !Solver.IsConvergenceStudy);
        }

        SpaceVector IntoTheBox(SpaceVector y) => walls?.Fold(y).Inside ?? ((y + launch.D0).Wrapped(period) - launch.D0);

        InitialField.Part WhereTyped(InitialState typed) =>
            Prepare(Equation.For(problem.Model, typed.Omega0), typed, LaunchFrame.Of(launch).Inward(LaunchFrame.Of(typed)));
    }

    /// <summary>The settings as the user gave them.</summary>
    public SolverSettings Solver { get; }

    public Equation Equation { get; }

    /// <summary>The followed soliton and its radiation.</summary>
    public InitialWave Initial { get; }

    public InitialField Field { get; }

    public LaunchFrame Frame { get; }

    public InitialScales Scales { get; }

    /// <summary>The potential, if there is one.</summary>
    public PotentialSurvey? PotentialSurvey { get; }

    public RecordSettings Record { get; }

    /// <summary>How many copies of the wave the box holds. Between walls it also holds the mirror images.</summary>
    public int Copies => Field.Walls is null ? 1 : 1 << Equation.Dimension;

    /// <summary>A speed in the launch frame that hardly any of the wave exceeds.</summary>
    public double FastestSpeed => Field.Soliton.Velocity.Length() + (8 * Math.Sqrt(Scales.Frequency));

    /// <summary>The step that the user fixed, which the passes that check it do not take.</summary>
    public double? TypedStep => Solver.Dt;

    /// <summary>The accuracy whose errors are about as large as the tolerance.</summary>
    public Accuracy Accuracy { get; }

    /// <summary>The middle of some vectors' range. It does not depend on their order, so all runs of a box share a launch frame.</summary>
    private static SpaceVector Middle(IEnumerable<SpaceVector> vectors) =>
        SpaceVector.From(3, axis => (vectors.Min(vector => vector[axis]) + vectors.Max(vector => vector[axis])) / 2);

    /// <summary>What turns the absolute tolerance on ω and v, which scale as ω and √ω, into a relative one.</summary>
    private static double Scale(double omega) => Math.Max(omega, Math.Sqrt(omega));

    private Accuracy AccuracyAt(double omega) =>
        new Accuracy(Math.Min(LoosestRelative, Solver.Tolerance / Scale(omega)), Timed: Solver.Until is not null).Times(1);

    private void RefuseToChaseRounding(double omega)
    {
        if (Solver.Until is null && Solver.Tolerance < FinestSteady * Scale(omega))
        {
            throw new OutcomeException(
                Status.Unresolved,
                $"tolerance is absolute, and {Solver.Tolerance:G3} is lost in the rounding of an omega near {omega:G3}; "
                + $"raise it to about {1e-9 * Scale(omega):G1}");
        }
    }

    private InitialField.Part Prepare(Equation equation, InitialState typed, Window window)
    {
        var wave = new InitialWave(equation, typed);
        var scales = InitialScales.Of(equation, wave, 0.05 * AccuracyAt(wave.Omega).Relative);
        if (Solver is { Boundary: not Boundary.Absorbing, HalfWidth: { } halfWidth })
        {
            scales = scales with { Reach = Math.Min(scales.Reach, halfWidth) };
        }
        else if (double.IsInfinity(scales.Reach) && Solver is not { IsConvergenceStudy: true, FixesBox: true })
        {
            throw new OutcomeException(
                Status.Failed,
                "r0 does not die away far from the soliton; give it an envelope such as exp(-y^2/100), "
                + "or set boundary: periodic with a half_width");
        }

        if (typed.Orthogonalize)
        {
            // Inner products of two decaying functions reach half as far as one does.
            Accuracy fine = AccuracyAt(scales.Frequency).Times(0.01);
            double reach = equation.Extent(wave.Omega, fine.PatchWidths * (equation.Dimension == 1 ? 1 : 0.6));
            Grid first = MeshSizes.FirstGuess(equation.Dimension, reach, wave.Omega, fine);
            Sampling.Sampler weighted = (grid, shift) => wave.Sample(grid, shift, weightedByProfile: true);
            wave.Orthogonalize(Sampling.Resolve(weighted, first, fine).Fourier.Grid);
        }

        return new InitialField.Part(wave, window, scales);
    }
}
