using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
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
        (Solver, Record, IsRadial) = (problem.Solver, problem.Record, RadialSymmetry.Holds(problem));
        Equation first = Equation.ForStart(problem.Model, problem.Initial);
        Varying =
            problem.Model is { IsDriven: false, HasDefect: false } ? null : new(problem.Model, Solver.Until, Start(first, problem.Initial));
        Equation = Varying?.Final ?? first;
        Walls? walls = Solver is { Boundary: Boundary.Zero, HalfWidth: { } wall } ? new Walls(wall) : null;
        (bool isFixed, bool hasPotential) = (Solver.Frame == Problems.Frame.Fixed, problem.Model.IsInhomogeneous);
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
            ? [Prepare(first, problem.Initial, default)]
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
        PotentialSurvey = hasPotential ? Survey() : null;
        Potential? own = !problem.Model.HasPotential ? null
            : problem.Model.HasDefect ? PotentialOf(problem.Model.Potential)
            : PotentialSurvey!.Potential;
        Varying?.Place(own, y => IntoTheBox(y) + launch.D0);
        TermsWithCorners = hasPotential ? [.. WithCorners()] : [];
        StartsAsField = problem.Solitons.Any(typed => typed.U0 is not null);

        PotentialSurvey Survey()
        {
            Accuracy usual = Accuracy with { Mesh = MeshRequirement.Usual };
            Potential felt = PotentialOf(Varying?.FeltPotential ?? problem.Model.Potential);
            return problem.Model.IsDriven
                ? PotentialSurvey.OfDriven([felt, PotentialOf(Varying!.FeltLoss)], Varying.Drive.LastTime, Of)
                : Of(felt);

            PotentialSurvey Of(Potential potential) =>
                PotentialSurvey.Of(potential, Field.Soliton, problem.Initial.Radiates, usual, !Solver.IsConvergenceStudy);
        }

        // Only V has the series of its corners on the mesh.
        IEnumerable<Potential> WithCorners() =>
            from term in (Formula[])[problem.Model.Potential, .. Varying is null ? [] : (Formula[])[Varying.FeltDefect, Varying.FeltLoss]]
            where term.Mentions(Variables.AnyLabCoordinate)
            let sampled = term == problem.Model.Potential
                ? PotentialOf(term)
                : new Potential(problem.Model with { Potential = term }, launch.D0, IntoTheBox)
            where CornerSyntax.MayHaveCorner(term.Root, Variables.AnyLabCoordinate)
                || RoundedCorners.AreIn(sampled, PotentialSurvey!, Field.Soliton.Position, 1 / Math.Sqrt(Initial.Omega))
            select sampled;

        Potential PotentialOf(Formula formula)
        {
            (Model model, double reach) =
                (problem.Model with { Potential = formula }, Solver.IsClosed ? Solver.HalfWidth!.Value : SharpFeatures.Farthest);
            double middle = walls is null ? 0 : launch.D0.X1;
            (var range, double width) = ((middle - reach, middle + reach), 1 / Math.Sqrt(Initial.Omega));
            SharpFeatures? sharp = SharpFeatures.Of(model, range, width);
            return new(model, launch.D0, IntoTheBox) { Sharp = sharp, Corners = SharpFeatures.CornersOf(model, range, width, sharp) };
        }

        SpaceVector IntoTheBox(SpaceVector y) => walls?.Fold(y).Inside ?? ((y + launch.D0).Wrapped(period) - launch.D0);

        InitialField.Part WhereTyped(InitialState typed) =>
            Prepare(Equation.ForStart(problem.Model, typed), typed, LaunchFrame.Of(launch).Inward(LaunchFrame.Of(typed)));
    }

    /// <summary>The settings as the user gave them.</summary>
    public SolverSettings Solver { get; }

    /// <summary>The equation that the wave ends under.</summary>
    public Equation Equation { get; }

    /// <summary>The drive, the loss and the defect, if there is any.</summary>
    public VaryingTerms? Varying { get; }

    /// <summary>Whether the wave was given as a whole field or a ground state, and so may be nothing like a soliton.</summary>
    public bool StartsAsField { get; }

    /// <summary>Whether a radial grid may hold the wave.</summary>
    public bool IsRadial { get; }

    /// <summary>The followed soliton and its radiation.</summary>
    public InitialWave Initial { get; }

    public InitialField Field { get; }

    public LaunchFrame Frame { get; }

    public InitialScales Scales { get; }

    /// <summary>The potential, if there is one.</summary>
    public PotentialSurvey? PotentialSurvey { get; }

    /// <summary>Those of V, the defect and the loss that may have a corner, as the wave feels them.</summary>
    public Potential[] TermsWithCorners { get; }

    public RecordSettings Record { get; }

    /// <summary>How many copies of the wave the box holds. Between walls it also holds the mirror images.</summary>
    public int Copies => Field.Walls is null ? 1 : 1 << Equation.Dimension;

    /// <summary>A speed in the launch frame that hardly any of the wave exceeds.</summary>
    public double FastestSpeed => Field.Soliton.Velocity.Length() + (8 * Math.Sqrt(Scales.Frequency));

    /// <summary>The step that the user fixed, which the passes that check it do not take.</summary>
    public double? TypedStep => Solver.Dt;

    /// <summary>The accuracy whose errors are about as large as the tolerance.</summary>
    public Accuracy Accuracy { get; }

    /// <summary>How many times looser than that the tolerance is. It is one unless the tolerance is very loose.</summary>
    public double Leniency => Math.Max(1, Solver.Tolerance / (Scale(Scales.Frequency) * Accuracy.Relative));

    /// <inheritdoc cref="Drive.Lasts"/>
    public bool IsDrivenAt(double time) => Varying?.Drive.Lasts(time) == true;

    /// <summary>The initial field as a pass holds it.</summary>
    public InitialField FieldFor(SolverSettings settings, Accuracy accuracy, double halfWidth) =>
        Field.CutOffFor(accuracy.Relative, Math.PI * settings.Points / (2 * halfWidth) ?? double.PositiveInfinity);

    private static (double Omega, double PeakDensity, SpaceVector Position) Start(Equation equation, InitialState typed)
    {
        (double omega, var profile) = (typed.Omega0 - equation.Nonlinearity.Offset, new Profile(1));
        equation.BoundStates.Sample(omega, [0], profile);
        return (omega, typed.Shape?.PeakDensity ?? (profile.Phi[0] * profile.Phi[0]), typed.D0);
    }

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
        var wave = new InitialWave(equation, typed, Solver.IsClosed ? Solver.HalfWidth!.Value : SharpFeatures.Farthest);
        var scales = InitialScales.Of(equation, wave, 0.05 * AccuracyAt(wave.Omega).Relative, IsRadial);
        if (Solver is { Boundary: not Boundary.Absorbing, HalfWidth: { } halfWidth })
        {
            scales = scales with { Reach = Math.Min(scales.Reach, halfWidth) };
        }
        else if (double.IsInfinity(scales.Reach) && Solver is not { IsConvergenceStudy: true, FixesBox: true })
        {
            throw new OutcomeException(
                Status.Failed,
                $"{wave.Key} does not die away within 2000 widths of its peak; give it an envelope such as exp(-y^2/100), "
                + "list distant parts as solitons of their own, or set boundary: periodic with a half_width");
        }

        if (typed.Orthogonalize)
        {
            // Inner products of two decaying functions reach half as far as one does.
            Accuracy fine = AccuracyAt(scales.Frequency).Times(0.01);
            double reach = equation.Extent(wave.Omega, fine.PatchWidths * (equation.Dimension == 1 ? 1 : 0.6));
            Grid first = MeshSizes.FirstGuess(new(equation.Dimension, 0, reach) { IsRadial = IsRadial }, wave.Omega, fine);
            Sampling.Sampler weighted = (grid, shift) => wave.Sample(grid, shift, weightedByProfile: true);
            wave.Orthogonalize(Sampling.Resolve(weighted, first, fine).Fourier.Grid);
        }

        return new InitialField.Part(wave, window, scales);
    }
}
