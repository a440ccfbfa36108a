using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Preparation;

/// <summary>Finds a soliton that is fired from on top of the potential, most often because its d₀ was forgotten.</summary>
internal static class StartOnPotential
{
    // A start matters once it changes the speed at which the soliton leaves by this share.
    private const double SpeedShare = 0.01;

    // The levels are read this many of the soliton's widths beyond the zone, and V is averaged over this many on each side of it.
    private const double Beyond = 20;
    private const double Around = 4;
    private const int Samples = 161;

    /// <summary>The mean of V under a moving soliton, less its level outside the zone; or null if that is too little to matter.</summary>
    /// <remarks>A trap or a lattice has no outside, and a kick in one is what its user means.</remarks>
    public static double? Height(Model model, InitialState typed)
    {
        try
        {
            return model is { HasPotential: true, IsDriven: false } && typed.V0 != default && typed.State == InitialProfile.Soliton
                ? Measure(model, typed)
                : null;
        }
        catch (OutcomeException)
        {
            // Its row will say why it cannot be computed.
            return null;
        }
    }

    private static double? Measure(Model model, InitialState typed)
    {
        Problem standard = StandardForm.Of(new() { Model = model, Initial = typed });
        (model, typed) = (standard.Model, standard.Initial);
        double omega = typed.Omega0 - Equation.ForStart(model, typed).Nonlinearity.Offset;
        var potential = new Potential(model, typed.D0, position => position);
        var soliton = new Soliton(omega, typed.V0, default, 0);
        Zone zone = PotentialSurvey.Of(potential, soliton, radiates: false, new(1e-4, Timed: false), choosesMesh: false).Borders;
        double[] outside = [zone.Start - (Beyond / Math.Sqrt(omega)), zone.End + (Beyond / Math.Sqrt(omega))];
        double[] levels =
            [.. outside.Where(double.IsFinite).Select(along => potential.Probe(1, _ => zone.Foot + (along * zone.Direction))[0])];
        if (levels is [])
        {
            return null;
        }

        double[] places = MathNet.Numerics.Generate.LinearSpaced(Samples, -Around, Around);
        double[] weights = Array.ConvertAll(places, place => Math.Pow(Math.Cosh(place), -2));
        double mean = Sums.Dot(weights, potential.Probe(Samples, j => places[j] / Math.Sqrt(omega) * zone.Direction)) / weights.Sum();

        // v²/4 + V stays the same.
        double height = levels.Select(level => mean - level).MinBy(Math.Abs);
        return 2 * Math.Abs(height) > SpeedShare * typed.V0.Dot(typed.V0) ? height : null;
    }
}
