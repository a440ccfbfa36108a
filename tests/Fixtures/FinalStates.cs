using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Fixtures;

/// <summary>Made-up outcomes with a final state, for tests of what carries one to the user.</summary>
internal static class FinalStates
{
    /// <summary>A steady soliton of the cubic equation on the line, whose mass is 2√ω.</summary>
    public static OutgoingSoliton Soliton(Fate? fate, double omega = 1, double velocity = 0) => new(
        fate, Status.Steady, 2 * Math.Sqrt(omega), 1e-7, new(omega, 1e-7, new(velocity), new(1e-7), default, 0), LimitSource.Simulation);

    /// <summary>The outcome of a wave that ends as these solitons and a mass of 0.25 in radiation. Without any it has dispersed.</summary>
    public static Outcome Ending(Fate? fate, params OutgoingSoliton[] solitons) =>
        new(solitons.FirstOrDefault()?.Status ?? Status.Dispersed)
        {
            Limits = solitons.FirstOrDefault()?.Limits,
            InitialMass = solitons.Sum(soliton => soliton.Mass) + 0.25,
            FinalState = new(solitons, fate, 0.25, 1e-6),
        };

    /// <summary>A wave that ends as one soliton.</summary>
    public static Outcome One(Fate fate) => Ending(fate, Soliton(fate));
}
