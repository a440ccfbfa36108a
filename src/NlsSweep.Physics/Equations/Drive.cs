using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Equations;

/// <summary>The time for which an equation has a loss or terms that change, and the times within it at which they switch.</summary>
internal sealed class Drive
{
    private const int MostSwitches = 100_000;

    private readonly double[] _switches;

    /// <param name="model">The model.</param>
    /// <param name="until">The end of a timed run.</param>
    /// <exception cref="OutcomeException">Its terms switch too often.</exception>
    public Drive(Model model, double? until)
    {
        End = !model.IsDriven ? double.NegativeInfinity : model.ConstantAfter ?? double.PositiveInfinity;
        LastTime = until <= End ? LocalTerm.JustBefore(until.Value) : LocalTerm.JustAfter(Math.Max(0, End));
        Formula[] terms = [model.Beta, model.Potential, model.Loss];
        ChangesWithTime = Array.Exists(terms, term => term.Mentions(Variables.Time));
        IEnumerable<Expression> switches =
            terms.SelectMany(term => Switches.Jumps(term, Variables.Time).Concat(Switches.Corners(term, Variables.Time)));
        double[] found = Switches.Places(switches, Variables.Time, (0, LastTime), MostSwitches)
            ?? throw new OutcomeException(Status.Unresolved, $"the equation switches over {MostSwitches} times; shorten the drive");

        // A short pulse in time is seen for certain if a stride ends at its middle.
        IEnumerable<double> middles = terms.SelectMany(term => new Landmarks(term, [Variables.Time]).Along(default, new(1), LastTime));
        _switches =
            [.. found.Concat(middles.Where(middle => !found.Any(known => Math.Abs(middle - known) < 1e-6 * known))).Append(End).Order()];
    }

    /// <summary>When it ends. That is before the start for an equation that is not driven at all.</summary>
    public double End { get; }

    /// <summary>The time at which the terms have the form that they end with.</summary>
    public double LastTime { get; }

    public bool ChangesWithTime { get; }

    /// <summary>Whether the wave at this time has yet to feel the equation that it settles under.</summary>
    public bool Lasts(double time) => time <= End;

    /// <summary>The time at which to read the terms for the wave at this time, which has not yet felt a switch that is due then.</summary>
    public double Reading(double time) => Lasts(time) ? LocalTerm.JustBefore(time) : LastTime;

    /// <summary>The same for the start and the end of a stride.</summary>
    public (double First, double Last) Readings(double start, double end) =>
        start < End ? (Math.Min(LocalTerm.JustAfter(start), Reading(end)), Reading(end)) : (LastTime, LastTime);

    /// <summary>A time whose <see cref="Reading"/> lies just after a switch.</summary>
    public static double AfterSwitch(double time) => LocalTerm.JustAfter(LocalTerm.JustAfter(time));

    /// <summary>Whether the terms may jump or bend at this time.</summary>
    public bool SwitchesAt(double time) =>
        time <= End && (time == 0 || NextSwitch(time * (1 - (3 * Instant.Rounding))) <= time * (1 + Instant.Rounding));

    /// <summary>The first time after this one at which a stride must end.</summary>
    public double NextSwitch(double time)
    {
        int next = ~Array.BinarySearch(_switches, time, Comparer<double>.Create((one, now) => Instant.HasCome(one, now) ? -1 : 1));
        return time >= End ? double.PositiveInfinity : Math.Min(End, next < _switches.Length ? _switches[next] : End);
    }
}
