using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Census;

/// <summary>Takes in a reading of the wave: which part to follow, which to keep in the box, and which to let go.</summary>
internal sealed class PartSorter(PreparedProblem problem, Accuracy accuracy, Target target, Regions regions)
{
    // In units of 1/ω: no run waits longer for two parts to separate. Parts that are still together after the shorter time, although
    // their speed would have carried them apart this many times over, swing about each other.
    private const double LongestWait = 1e4;
    private const double TimeToSwing = 100;
    private const double Swings = 5;

    // A passing part with less than this share of the followed one's ω is as low as strong radiation, so the fit's history goes on.
    private const double TallShare = 0.04;

    // On the line radiation bounces between two solitons and pushes them, with a force that falls as a power of their distance. So they
    // share the box up to a distance that grows as a power of the accuracy, and the passes' difference shows what is left.
    private const double SharedWidths = 2;
    private const double SharedPower = -0.25;

    // A part that is still not measured at this many widths for each e-fold gets a run of its own.
    private const double FarthestWidths = 3;

    // What is in the zone seems to stay once it keeps this share of its mass from one reading to the next.
    private const double KeptShare = 0.9;

    // A part within this many widths, and this share of the way since, of where a departed one should be is that one.
    private const double SameWidths = 3;
    private const double PathShare = 0.15;

    private readonly PartRemoval _removal = new(problem, accuracy, regions);
    private readonly bool _isIntegrable = problem.Equation.FreeModel.Has(EquationProperties.Integrable);

    public Separation Between(Part own, Part other, double time) =>
        Separation.Of(own, other, time, regions.Zone, problem.Equation, accuracy);

    /// <summary>Whether the method's soliton, or the peak that it takes for one, is this part.</summary>
    public bool IsOn(Part part, IMethod method, double time) => part.IsTrapped
        ? regions.Zone!.Clearance(method.Expected.Position) < part.Extent(problem.Equation, 1)
        : (method.Expected.Position - part.At(time).Position).Length() < part.Extent(problem.Equation, 2)
            && (method.Fit is null || Part.SpectralDistance(method.Expected, part.Soliton) < 0.5);

    /// <param name="state">The census before the reading.</param>
    /// <param name="finding">The reading.</param>
    /// <param name="wave">The wave.</param>
    /// <param name="leastMass">The mass below which a part is only radiation to the followed one.</param>
    public CensusState Sort(CensusState state, Finding finding, Propagator wave, double leastMass)
    {
        double time = wave.Time;
        Part[] parts =
            [.. finding.Parts.Where(part => !state.Departed.Any(gone => IsAgain(gone, part, time)) && HasOrigin(part, state, wave))];
        if (parts is [])
        {
            return state with { Followed = null, Present = [], IsDoubtful = !finding.IsComplete, IsWaiting = false, IsBound = false };
        }

        Part own = target.Choose(parts, state.Typed, problem.Field.Reflects, Array.Find(parts, part => IsOn(part, wave.Method, time)));
        Relation[] others = [.. parts.Where(part => !ReferenceEquals(part, own)).Select(other => Relate(own, other, state, finding, time))];
        List<Relation> leaving = [.. others.Where(other => other is { Wait: 0, IsUnknown: false } && MayGo(own, other, parts, time))];
        while (leaving.Find(IsCrowded) is { } crowded)
        {
            leaving.Remove(crowded);
        }

        Relation[] counted = Array.FindAll(others, other => other.Part.Mass >= leastMass);
        Relation[] tall = Array.FindAll(counted, other => other.IsTall && !other.Stays);
        (bool isBound, bool isPassing) = (counted.Any(other => other.Stays), tall.Any(other => other.Wait > 0));
        bool begins = !isPassing && (state.UndisturbedSince is null || (state.IsBound && !isBound && tall.Length > 0));
        return state with
        {
            Followed = own,
            Present = [.. Present()],
            Departed = [.. state.Departed, .. leaving.Select(other => finding.Measure(other.Part))],
            IsDoubtful = !finding.IsComplete,
            IsWaiting = counted.Any(other => !other.Stays && (other.Wait > 0 || other.IsUnknown)),
            IsBound = isBound,
            UndisturbedSince = isPassing ? null : begins ? time : state.UndisturbedSince,
            Epoch = begins ? tall.Select(other => time - other.Separation.TimeApart).Append(state.Epoch).Max() : state.Epoch,
        };

        IEnumerable<Part> Present() => others.Except(leaving).Select(other => other.Part);

        bool IsCrowded(Relation other) => _removal.IsNeeded(own, other.Part)
            && !_removal.HasRoom(other.Part, [own, .. Present()], time, Math.Min(time, other.Separation.TimeApart));
    }

    /// <summary>Takes the parts that a reading has let go out of the wave.</summary>
    public void RemoveDeparted(CensusState before, CensusState after, Propagator wave)
    {
        foreach (Part part in after.Departed.Skip(before.Departed.Length).Where(part => _removal.IsNeeded(after.Followed!, part)))
        {
            _removal.Apply(part, [after.Followed!, .. after.Present], wave);
        }
    }

    /// <summary>The parts, of which those that overlap another and never leave it are marked as bound.</summary>
    public Part[] WithBoundFates(Part[] parts, double time)
    {
        return Array.ConvertAll(
            parts, part => parts.Any(other => other != part && AreBound(part, other)) ? part with { Fate = Fate.Bound } : part);

        bool AreBound(Part one, Part other) => (one.Limits, other.Limits) is ({ } a, { } b)
            ? (a.Velocity - b.Velocity).Largest() <= problem.Accuracy.Relative * Math.Sqrt(Math.Max(a.Omega, b.Omega))
                && Between(one, other, time) is var now && now.Gap < now.Reach
            : !one.IsTrapped && !other.IsTrapped && SwingsAbout(one, Between(one, other, time), time);
    }

    /// <summary>Whether a part is only a departed one, on its way into the absorbing layer.</summary>
    private bool IsAgain(Part gone, Part part, double time)
    {
        if (gone.IsTrapped || part.IsTrapped || (gone.Time, part.Time) == (0, 0))
        {
            return gone == part || (gone.IsTrapped && part.IsTrapped);
        }

        Soliton expected = gone.At(time);
        double leeway = Math.Max(gone.Extent(problem.Equation, SameWidths), part.Extent(problem.Equation, 1))
            + (PathShare * (time - gone.Time) * expected.Velocity.Length());
        return (expected.Position - part.At(time).Position).Length() < leeway && part.Mass < 1.5 * gone.Mass;
    }

    /// <summary>
    /// Whether a part can have come from the zone or from a known part since the last reading. Radiation on the line makes no soliton by
    /// itself, but it can once the absorbing layer has taken its wings.
    /// </summary>
    private bool HasOrigin(Part part, CensusState state, Propagator wave)
    {
        if (state.LastReading is not { } last || problem.Equation.Dimension > 1 || part.Fate is Fate.Trapped)
        {
            return true;
        }

        var tracked = new Part(wave.Method.Expected, wave.Time, 0, Fate.Free);
        Part?[] sources = [tracked, state.Followed, .. state.Present, regions.Zone is null ? null : tracked with { Fate = Fate.Trapped }];
        return sources.OfType<Part>().Select(source => Between(part, source, wave.Time)).Any(
            separation => separation.Gap - (Math.Max(0, separation.Rate) * (wave.Time - last)) < SameWidths * separation.Width);
    }

    private Relation Relate(Part own, Part other, CensusState before, Finding finding, double time)
    {
        (Separation separation, double omega) = (Between(own, other, time), own.Soliton.Omega);
        double atRest = problem.Accuracy.Relative * Math.Sqrt(omega);
        double wait = other.Fate is null || own.Fate is null ? 1 / omega : separation.TimeToPart(atRest);
        bool isTall = other.Soliton.Omega > TallShare * omega;
        bool stays = wait > 0 && (((isTall ? 0 : time) + wait) * omega > LongestWait || SwingsAbout(own, separation, time));
        bool mayWait = separation.Gap < other.Extent(problem.Equation, FarthestWidths * accuracy.EFolds) && time * omega < LongestWait;
        return new Relation(other, separation, wait, stays, isTall, mayWait && IsUnknown(other, before, finding));
    }

    private bool SwingsAbout(Part own, Separation separation, double time) =>
        !_isIntegrable && (time - problem.Field.Arrival) is var since && since * own.Soliton.Omega > TimeToSwing
        && separation.Gap < separation.Reach && Swings * separation.Gap < separation.Speed * since;

    /// <summary>Whether waiting will tell more: the transform is not yet exact, or what is in the zone is still draining away.</summary>
    private static bool IsUnknown(Part part, CensusState before, Finding finding) => part.IsTrapped
        ? !before.Present.Any(earlier => earlier.IsTrapped && part.Mass > KeptShare * earlier.Mass)
        : finding.IsPremature(part);

    /// <summary>A part that has left the followed one may still have to meet a third, or appear in a recorded field.</summary>
    private bool MayGo(Part own, Relation relation, Part[] parts, double time)
    {
        (Part other, Separation separation) = (relation.Part, relation.Separation);
        bool bounces = !_isIntegrable && problem.Equation.Dimension == 1;
        double shared =
            SharedWidths * Math.Pow(accuracy.Relative, SharedPower) / Math.Sqrt(Math.Max(own.Soliton.Omega, other.Soliton.Omega));
        return time >= target.UndecidedUntil
            && (time > problem.Record.LastField || (problem.Field.IsLone && !_removal.IsNeeded(own, other)))
            && (!bounces || separation.Gap >= shared)
            && parts.All(third => third == other || (third.Fate is not null && (_isIntegrable || Between(other, third, time).Rate >= 0)));
    }

    /// <summary>How another part stands to the followed one.</summary>
    /// <param name="Part">That part.</param>
    /// <param name="Separation">How they lie.</param>
    /// <param name="Wait">The time until they have parted.</param>
    /// <param name="Stays">Whether they will not, in any time that a run could reach.</param>
    /// <param name="IsTall">Whether it disturbs the followed one more than radiation does.</param>
    /// <param name="IsUnknown">Whether waiting will tell more about it.</param>
    private sealed record Relation(Part Part, Separation Separation, double Wait, bool Stays, bool IsTall, bool IsUnknown);
}
