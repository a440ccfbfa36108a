using MathNet.Numerics;
using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.Equations;

/// <summary>Finds the internal modes of a soliton, by shooting. In the plane and in space it finds the radial ones.</summary>
/// <remarks>
/// A mode of frequency λ = ω − κ² solves ΔP = (κ² − a)P − bQ and ΔQ = (2ω − κ² − a)Q − bP, with b = φ²β′ and a = β + b. Two solutions
/// decay far away. They are carried in to the centre, where some blend of them must be even, or on the line odd.
/// </remarks>
internal static class InternalModes
{
    // κ/√ω is scanned over this range. A wider mode keeps next to nothing of a kick, and λ = 0 is always a root.
    private const double LeastDecay = 0.004;
    private const double MostDecay = 0.9;
    private const int Trials = 26;

    // In units of the soliton's width: where the shooting starts, and its step.
    private const double Reach = 14;
    private const double Step = 0.05;

    /// <summary>The least κ of any mode, to about a tenth; or null if there is none.</summary>
    public static double? LeastDecayRate(Equation equation, double omega)
    {
        (double root, double reach) = (Math.Sqrt(omega), equation.Extent(omega, Reach));
        int steps = (int)Math.Ceiling(reach * root / Step);
        (double[] a, double[] b) = Coefficients(equation, omega, Generate.LinearSpaced(steps + 1, 0, reach));
        double[] rates = Generate.LogSpaced(Trials, Math.Log10(LeastDecay * root), Math.Log10(MostDecay * root));
        (bool Even, bool Odd)[] signs = Array.ConvertAll(rates, rate => Shoot(a, b, reach / steps, omega, rate, equation.Dimension));
        return Enumerable.Range(1, Trials - 1).Where(j => signs[j] != signs[j - 1]).Select(j => (double?)Math.Sqrt(rates[j] * rates[j - 1]))
            .FirstOrDefault();
    }

    private static (double[] A, double[] B) Coefficients(Equation equation, double omega, double[] radii)
    {
        var profile = new Profile(radii.Length);
        equation.BoundStates.Sample(omega, radii, profile);
        (double[] density, var beta) = (Array.ConvertAll(profile.Phi, phi => phi * phi), new Jet[radii.Length]);
        equation.Nonlinearity.Differentiate(density, beta);
        double[] b = [.. density.Zip(beta, (rho, jet) => rho * jet.First)];
        return ([.. b.Zip(beta, (coupling, jet) => coupling + jet.Value)], b);
    }

    /// <summary>The signs of the determinants of the two solutions' slopes and values at the centre, by the leap-frog.</summary>
    private static (bool Even, bool Odd) Shoot(double[] a, double[] b, double step, double omega, double rate, int dimension)
    {
        double other = Math.Sqrt((2 * omega) - (rate * rate));

        // The parts are P, Q and their slopes times the area of a sphere. The second solution grows far faster, so it is taken out of the
        // first at every step.
        (Solution slow, Solution fast) = (new(1, 0, FarSlope(rate), 0), new(0, 1, 0, FarSlope(other)));
        for (int node = a.Length - 1; node > 0; node--)
        {
            (slow, fast) = (Stepped(slow, node), Stepped(fast, node));
            fast = default(Solution).Plus(1 / Math.Sqrt(fast.Dot(fast)), fast);
            slow = slow.Plus(-slow.Dot(fast), fast);
        }

        return (slow.SlopeP * fast.SlopeQ > slow.SlopeQ * fast.SlopeP, dimension == 1 && slow.P * fast.Q > slow.Q * fast.P);

        double Area(double node) => dimension switch { 1 => 1, 2 => node * step, _ => node * node * step * step };

        double FarSlope(double decay) => -Area(a.Length - 1) * LogarithmicDecay(decay, (a.Length - 1) * step, dimension);

        Solution Stepped(Solution solution, int node)
        {
            solution = Accelerated(solution, node);
            return Accelerated(solution.Plus(-step / Area(node - 0.5), new(solution.SlopeP, solution.SlopeQ, 0, 0)), node - 1);
        }

        Solution Accelerated(Solution at, int node) => at with
        {
            SlopeP = at.SlopeP - (Area(node) * step / 2 * ((((rate * rate) - a[node]) * at.P) - (b[node] * at.Q))),
            SlopeQ = at.SlopeQ - (Area(node) * step / 2 * ((((other * other) - a[node]) * at.Q) - (b[node] * at.P))),
        };
    }

    /// <summary>−P′/P for the free wave that decays at this rate.</summary>
    private static double LogarithmicDecay(double rate, double radius, int dimension) => dimension switch
    {
        1 => rate,
        2 => rate * SpecialFunctions.BesselK1e(rate * radius) / SpecialFunctions.BesselK0e(rate * radius),
        _ => rate + (1 / radius),
    };

    private readonly record struct Solution(double P, double Q, double SlopeP, double SlopeQ)
    {
        public Solution Plus(double scale, Solution other) =>
            new(P + (scale * other.P), Q + (scale * other.Q), SlopeP + (scale * other.SlopeP), SlopeQ + (scale * other.SlopeQ));

        public double Dot(Solution other) => (P * other.P) + (Q * other.Q) + (SlopeP * other.SlopeP) + (SlopeQ * other.SlopeQ);
    }
}
