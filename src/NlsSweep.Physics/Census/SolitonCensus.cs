using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Census;

/// <summary>Finds every soliton in the wave, keeps them in the box until they have parted, and leads the method to one of them.</summary>
/// <remarks>
/// It costs nothing while the followed soliton keeps so much of the mass that no other can matter. Once that is in doubt it opens: it
/// reads the wave at growing intervals, and the box holds all that may be a soliton. It closes when the followed one is alone again.
/// </remarks>
internal sealed class SolitonCensus : IObserver
{
    // In shares of the smallest mass of interest: the loss that opens it, the least part that it looks for, and the least that it
    // reports. A part's mass is only an estimate until it has been followed.
    private const double OpeningShare = 0.8;
    private const double SoughtShare = 0.5;
    private const double ReportedShare = 0.7;

    // A soliton that is half out of the zone shows on neither side of its edge. So the census stays open while the mass in the zone
    // changes by the first share from one reading to the next, and opens again when a trapped state has lost the second.
    private const double StillShare = 0.05;
    private const double LeakShare = 0.25;

    // Each reading comes after this share of the time since it opened.
    private const double Interval = 0.25;

    // A fit with less radiation than this tells where the followed part is better than the last reading does.
    private const double TrustedRadiation = 0.1;

    // A lost soliton is looked for within this many of its widths of where it should be.
    private const double FocusWidths = 3;

    private readonly PreparedProblem _problem;
    private readonly SolverSettings _settings;
    private readonly Accuracy _accuracy;
    private readonly Target _target;
    private readonly Regions _regions;
    private readonly PartSorter _sorter;
    private readonly CensusBox _box;
    private readonly Func<double> _initialMass;
    private IPartFinder? _finder;

    public SolitonCensus(
        PreparedProblem problem, SolverSettings settings, Accuracy accuracy, Target target, Func<double> initialMass, CensusState? saved)
    {
        (_problem, _settings, _accuracy, _target, _initialMass) = (problem, settings, accuracy, target, initialMass);
        (_regions, State) = (new Regions(problem), saved ?? new CensusState());
        _sorter = new PartSorter(problem, accuracy, target, _regions);
        _box = new CensusBox(problem, settings, accuracy, _regions);
    }

    public CensusState State { get; private set; }

    public bool NeedsMoreTime => State.IsWaiting;

    /// <summary>Typed solitons that share the box must all be in it, wherever the window goes.</summary>
    public GridNeeds FirstNeeds => _problem.Field.IsLone ? GridNeeds.None : GridNeeds.None with
    {
        Hold = (_settings.Follows ? _problem.Field.Diameter : _problem.Field.Travel(0))
            + Math.Max(_problem.Scales.Reach, _accuracy.ClearWidths / Math.Sqrt(_problem.Field.LowestFrequency)),
    };

    private double SmallestMass => _settings.Smallest * _initialMass();

    private IPartFinder Finder => _finder ??=
        _problem.Equation.Model.Has(EquationProperties.Integrable)
            ? new InitialScatteringFinder(_problem, _regions, _accuracy, SoughtShare * SmallestMass)
        : _problem.Equation.FreeModel.Has(EquationProperties.Integrable)
            ? new ScatteringFinder(_problem, _regions, _accuracy, SoughtShare * SmallestMass)
        : new PeakFinder(_problem, _regions, _accuracy, SoughtShare * SmallestMass);

    /// <summary>Whether solitons can exist and leave. A closed box or an endless potential keeps all its parts together for ever.</summary>
    public static bool Applies(PreparedProblem problem, SolverSettings settings) =>
        settings is { Until: null, IsClosed: false }
        && problem.PotentialSurvey?.Zone.IsEndless != true
        && (problem.PotentialSurvey is not null || !problem.Equation.HasNoStableSolitons);

    public void Attach(Propagator wave) => Guide(wave);

    public void Start(Propagator wave)
    {
        State = State with { Accounted = _initialMass(), Typed = wave.Method.Fit?.Soliton ?? _problem.Field.Soliton };
        Observe(wave, default);
    }

    public GridNeeds Needs(Propagator wave) => wave.Time == 0 && State.Accounted == 0 ? FirstNeeds
        : State.OpenedAt is null ? GridNeeds.None with { Reach = _settings.Follows ? 0 : ReachInFixedBox(wave) }
        : Finder.KnowsTheFuture ? GridNeeds.None with { Hold = _box.ForParts(State, wave, knowsTheFuture: true) }
        : State.Present is [] && !CensusBox.HoldsZone(State) ? GridNeeds.None with { Reach = _box.ForWave(State, wave, _initialMass()) }
        : GridNeeds.None with { Hold = _box.ForWave(State, wave, _initialMass()) };

    public void Observe(Propagator wave, StrideReport stride)
    {
        if (_problem.IsDrivenAt(wave.Time))
        {
            // It sleeps while a drive lasts, and then starts from the soliton and the mass that the drive has left.
            State = State with { Accounted = _initialMass(), Typed = wave.Method.Fit?.Soliton ?? State.Typed };
            return;
        }

        if (State is { OpenedAt: null, Accounted: > 0 })
        {
            // It may gain mass first, as a soliton on its way into the zone does.
            (double mass, double share) = (FollowedMass(wave), State.Followed is { IsTrapped: true } ? LeakShare : OpeningShare);
            double lost = State.Accounted - mass;
            State = lost >= share * SmallestMass && !IsTooLightForASoliton(lost, wave) ? State with { OpenedAt = wave.Time }
                : mass > State.Accounted && State.Followed is not null ? State with { Accounted = mass }
                : State;
        }

        if (State.OpenedAt is { } opened && wave.Time >= State.NextReading)
        {
            Read(wave, opened);
        }

        Guide(wave);
    }

    public Outcome Report(Outcome outcome, Propagator wave)
    {
        Part? own = null;
        bool isSound = outcome.Status is Status.Steady or Status.Unsettled or Status.Dispersed && !_problem.IsDrivenAt(wave.Time);
        bool mayMeasure = _problem.Equation.FreeModel.Has(EquationProperties.Integrable)
            && (outcome.Status == Status.Unsettled || (_settings.MaxTime is not null && _problem.PotentialSurvey is not null));
        if (isSound && (State.OpenedAt is not null || mayMeasure))
        {
            Finding finding = Finder.Find(wave);
            State = Sort(finding, wave);
            State = State with { Present = Array.ConvertAll(State.Present, part => finding.Measure(part)) };
            own = State.Followed is { } last && mayMeasure ? finding.Measure(last) : null;
        }

        Part? chosen = own ?? State.Followed;
        bool isOnIt = chosen is null || State.IsBound || !isSound || _sorter.IsOn(chosen, wave.Method, wave.Time);
        Part[] all = _sorter.WithBoundFates([.. State.Departed, .. State.Present, .. chosen is null ? [] : (Part[])[chosen]], wave.Time);
        (Part? followed, Part[] others) = chosen is not null && isOnIt ? (all[^1], all[..^1]) : (null, all);
        return outcome with
        {
            Census = new CensusReport(
                followed,
                Array.FindAll(others, part => part.Mass >= ReportedShare * SmallestMass),
                State.IsDoubtful ? "the rest of the wave may hold another soliton, which has not come apart from the listed ones" : null),
        };
    }

    private void Read(Propagator wave, double opened)
    {
        double wait = Math.Max(Interval * (wave.Time - opened), 1 / _problem.Scales.Frequency);
        (CensusState before, double massInZone) = (State, _regions.MassInZone(wave.Method));
        State = Sort(Finder.Find(wave), wave) with
        {
            MassInZone = massInZone,
            IsZoneChanging = Math.Abs(massInZone - before.MassInZone) > StillShare * SmallestMass,
            LastReading = wave.Time,
            NextReading = wave.Time + Math.Min(wait, _box.CrossingTime(wave.Diagnostics)),
        };
        Lead(wave);
        _sorter.RemoveDeparted(before, State, wave);
        CloseIfAlone(wave);
    }

    private CensusState Sort(Finding finding, Propagator wave) => _sorter.Sort(State, finding, wave, ReportedShare * SmallestMass);

    /// <summary>In a box that stays put, a soliton that is not where it was typed needs room of its own.</summary>
    private double ReachInFixedBox(Propagator wave) => State is { Leads: true, Followed: { IsTrapped: false } own }
        ? own.At(wave.Time).Position.Largest() + own.Extent(_problem.Equation, _accuracy.ClearWidths)
        : 0;

    /// <summary>In the plane and in space a soliton has a least mass, which lets a matched box keep stronger radiation.</summary>
    private bool IsTooLightForASoliton(double mass, Propagator wave) => wave.Grid.MatchedWidth > 0
        && mass < MatchedBox.MostRadiation * _initialMass() && mass < ((PeakFinder)Finder).LeastSolitonMass / 2;

    private double FollowedMass(Propagator wave)
    {
        if (wave.Method.Potential is not null && _regions.IsInZone(wave.Method.Expected.Position))
        {
            return _regions.MassInZone(wave.Method);
        }

        BoundStateFamily family = _problem.Equation.BoundStates;
        return wave.Method.Fit is { Soliton.Omega: var omega } && family.Exists(omega) ? family.Mass(omega) : 0;
    }

    /// <summary>Moves the method to the chosen part, once that has a peak of its own.</summary>
    private void Lead(Propagator wave)
    {
        if (State.Followed is not { } own)
        {
            State = State with { UndisturbedSince = State.UndisturbedSince ?? wave.Time };
            if (_target.Rule == TargetRule.Found && wave.Time >= _target.UndecidedUntil && !State.IsDoubtful)
            {
                throw new OutcomeException(Status.Dispersed, "the part has spread out");
            }

            return;
        }

        bool isDistinct = !State.IsBound && State.Present.All(other => _sorter.Between(own, other, wave.Time).AreDistinct);
        bool hasOthers = State.Present.Length + State.Departed.Length > 0;
        if (isDistinct && !_sorter.IsOn(own, wave.Method, wave.Time) && (hasOthers || wave.Time > 0))
        {
            wave.Method.Follow(own.At(wave.Time));
            State = State with { Leads = true, UndisturbedSince = State.UndisturbedSince is null ? null : wave.Time };
        }

        State = State with { Leads = State.Leads || (hasOthers && isDistinct) };
    }

    private void CloseIfAlone(Propagator wave)
    {
        bool isFound = State.Followed is not { } own
            || (_sorter.IsOn(own, wave.Method, wave.Time) && (own.IsTrapped || wave.Method.Fit is not null));
        if (isFound && State is { Present: [], IsDoubtful: false, IsZoneChanging: false } && wave.Time >= _target.UndecidedUntil)
        {
            bool isFinal = State.Followed is null || Finder.KnowsTheFuture;
            State = State with { OpenedAt = null, Accounted = isFinal ? 0 : FollowedMass(wave) };
        }
    }

    /// <summary>Keeps the followed part up to date, and tells the method where to look for it if it is lost.</summary>
    private void Guide(Propagator wave)
    {
        if (State is { Leads: true, Followed: { } own })
        {
            GuideTo(own, wave);
        }
    }

    private void GuideTo(Part own, Propagator wave)
    {
        (IMethod method, double time) = (wave.Method, wave.Time);
        if (own is { IsTrapped: false, Limits: null } && method.Fit is { Radiation: < TrustedRadiation } fit
            && _sorter.IsOn(own, method, time))
        {
            State = State with { Followed = own = own with { Soliton = fit.Soliton, Time = time } };
        }

        double nearest = State.Present.Select(other => _sorter.Between(own, other, time).Gap).DefaultIfEmpty(double.PositiveInfinity).Min();
        (SpaceVector place, double radius) = (own.At(time).Position, Math.Min(own.Extent(_problem.Equation, FocusWidths), nearest / 2));
        wave.IsLed = true;
        method.Focus = own.IsTrapped ? _regions.IsInZone : position => (position - place).Length() < Math.Max(radius, wave.Grid.Spacing);
    }
}
