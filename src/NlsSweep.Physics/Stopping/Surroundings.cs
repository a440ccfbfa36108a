using NlsSweep.Physics.Census;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>What acts on the followed soliton besides its own radiation: the potential, and the other solitons.</summary>
/// <param name="encounter">Its meeting with the potential, if there is one.</param>
/// <param name="trapped">Its stay there.</param>
/// <param name="census">The other solitons, if there can be any.</param>
/// <param name="drive">The drive, if there is one.</param>
/// <param name="isIntegrable">Whether the equation is, away from the potential.</param>
internal sealed class Surroundings(
    PotentialEncounter? encounter, TrappedStateTracker? trapped, SolitonCensus? census, DriveClock? drive, bool isIntegrable)
{
    // In units of 1/ω. Parts that still pass each other after this long will not stop doing so.
    private const double LongestPassing = 3e4;

    // A soliton that was chosen among several is sampled at its own pace, however tall the others in the box are.
    private const double PeakOverOmega = 2;

    // Beyond one dimension the peak gives the frequency only roughly, so that of a fit with less radiation than this counts too.
    private const double TrustedRadiation = 0.03;

    // The share of the run at which the fit has most of its weight.
    private const double FitLag = 0.6;

    /// <summary>The time since which it has been free or trapped, and clear of the others; or null while it is not.</summary>
    public double? SettlingSince =>
        (PotentialSince, census is null ? 0 : census.State.UndisturbedSince) is ({ } one, { } other) ? Math.Max(one, other) : null;

    /// <summary>The time from which the age of its radiation is counted.</summary>
    public double Epoch => Math.Max(
        IsTrapped ? trapped!.State!.Entered : encounter?.Epoch ?? 0, Math.Max(census?.State.Epoch ?? 0, drive?.EndedAt ?? 0));

    public bool IsDriven => drive is { EndedAt: null };

    public bool IsTrapped => trapped?.State?.Since is not null;

    /// <summary>Whether it is driven, or on its way to the potential or through it.</summary>
    public bool IsMeetingPotential => PotentialSince is null;

    /// <summary>Whether it has been scattered, which sends radiation after it that fades slowly.</summary>
    public bool HasScattered => encounter is not null || census?.State.UndisturbedSince > 0;

    /// <summary>Whether a soliton is known to exist, however low the wave in the box looks.</summary>
    public bool HoldsSoliton =>
        census?.State is { OpenedAt: not null } state && (state.Followed is { IsCertain: true } || state.Present.Length > 0);

    /// <summary>Whether it can oscillate by itself. A free cubic soliton cannot.</summary>
    public bool MayHaveModes => IsTrapped || !isIntegrable;

    /// <summary>Says so if another soliton will never leave it.</summary>
    public string? Bond =>
        census?.State.IsBound == true ? "the soliton is bound to another, or parts from it too slowly for any run" : null;

    /// <summary>
    /// For a cubic breather, the difference between its two largest ω, at which it oscillates. The error is null unless the transform
    /// has measured both.
    /// </summary>
    public (double Frequency, double? Error)? Beat =>
        isIntegrable && census?.State is { IsBound: true, Followed: { IsTrapped: false } own } state
        && state.Present.Where(part => !part.IsTrapped).MinBy(part => Apart(own, part)) is { } next
            ? (Math.Abs(own.Soliton.Omega - next.Soliton.Omega), own.Limits?.OmegaError + next.Limits?.OmegaError)
            : null;

    private double? PotentialSince =>
        IsDriven ? null : encounter is null ? drive?.EndedAt ?? 0 : trapped?.State?.Since ?? encounter.State.LeftAt;

    /// <summary>The soliton or trapped state now, and the fastest frequency at which it can change.</summary>
    public (SolitonFit? Fit, double Frequency) Look(Propagator wave) =>
        trapped?.Reading is { } reading ? (reading.Fit, Math.Max(reading.Scale, wave.IsLed ? 0 : wave.PeakFrequency))
        : wave is { IsLed: true, Method.Fit: { } fit } ? (fit, Math.Min(wave.PeakFrequency, PeakOverOmega * fit.Soliton.Omega))
        : wave is { Grid.Dimension: > 1, Method.Fit: { Radiation: < TrustedRadiation } own }
            ? (own, Math.Max(wave.PeakFrequency, own.Soliton.Omega))
        : (wave.Method.Fit, wave.PeakFrequency);

    /// <summary>|u| at its centre. A breather has no one centre that a fit could follow, so there it is the wave's peak.</summary>
    public double Height(Propagator wave)
    {
        (IMethod method, Grid grid) = (wave.Method, wave.Grid);
        return trapped?.Reading?.Height ?? Interpolation.At(method.Wave, grid, Centre()).Magnitude;

        SpaceVector Centre() =>
            method.Fit is { } fit && Bond is null ? fit.Soliton.Position - method.Window.Origin : Interpolation.Summit(method.Wave, grid);
    }

    public LocalRadiation Radiation(History history, double time) =>
        IsTrapped ? LocalRadiation.OfTrapped(history, time, trapped!.Accuracy.Relative) : LocalRadiation.Of(history, time);

    /// <summary>The frequency at which the slowest radiation beats against it. A fitted ω is short of that by the level of V.</summary>
    public double? ContinuumEdge(History history, double time) => LimitFit.At(history, time) is not { } fit ? null
        : IsTrapped ? fit.Omega + trapped!.FarLevel
        : fit.Omega + (history.Samples[^1].Fit is { } last ? LevelAhead(last.Soliton.Position, fit) ?? 0 : 0);

    /// <summary>Its limits, with errors that cover the pull of each lighter soliton that still lies over it.</summary>
    /// <remarks>
    /// One that is too light to be waited for shifts it as it passes. If it is wide and slow, that takes longer than the run, and looks
    /// like a change of v and ω.
    /// </remarks>
    public Limits WithPullOfOthers(Limits limits, double time, int dimension)
    {
        if (census?.State is not { Followed: { IsTrapped: false } own, Present: var present })
        {
            return limits;
        }

        foreach (Part other in present.Where(part => !part.IsTrapped))
        {
            (Soliton one, Soliton two) = (own.At(time), other.At(time));
            (double speed, double gap) = ((two.Velocity - one.Velocity).Length(), (two.Position - one.Position).Length());

            // The fit looks back to when they were nearer.
            double pull = two.Omega / (one.Omega + (speed * speed / 4)) / Math.Pow(Math.Cosh(FitLag * Math.Sqrt(two.Omega) * gap), 2);
            limits = limits with
            {
                OmegaError = limits.OmegaError + (pull * ((speed * speed) + two.Omega)),
                VelocityError = limits.VelocityError + SpaceVector.From(dimension, _ => pull * speed),
            };
        }

        return limits;
    }

    /// <summary>Whether there is no use in waiting for it to come free.</summary>
    public bool HasWaitedEnough(double time, double frequency) =>
        !IsDriven && (IsTrapped || IsMeetingPotential ? encounter!.HasWaitedEnough(time) : time * frequency > LongestPassing);

    /// <summary>Why a soliton that is not settling cannot be steady.</summary>
    public string Delay(double time) => IsDriven ? $"at t = {time:G4} the drive has not ended; raise max_time"
        : !IsMeetingPotential && SettlingSince is null ? $"at t = {time:G4} the soliton has not parted from the others; raise max_time"
        : encounter!.Delay(time);

    /// <inheritdoc cref="TrappedStateTracker.Instability"/>
    public string? Instability(IMethod method, Limits limits) => IsTrapped ? trapped!.Instability(method, limits.Omega) : null;

    /// <inheritdoc cref="PotentialEncounter.LevelAhead"/>
    public double? LevelAhead(SpaceVector position, Limits limits) => encounter is null ? 0 : encounter.LevelAhead(position, limits);

    /// <summary>Orders parts by their speed against one, and those that travel with it by their mass.</summary>
    private static (double, double) Apart(Part own, Part other) =>
        (Math.Round((own.Soliton.Velocity - other.Soliton.Velocity).Length() / Math.Sqrt(own.Soliton.Omega), 2), -other.Mass);
}
