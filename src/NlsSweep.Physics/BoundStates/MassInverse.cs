using MathNet.Numerics.RootFinding;

namespace NlsSweep.Physics.BoundStates;

/// <summary>Finds the soliton of a given mass.</summary>
internal static class MassInverse
{
    // The search goes outwards from the middle of the range of ω, over this many steps of half an e-fold each way. Where ω has a ceiling,
    // the solitons beyond the first number cannot be told from it.
    private const int StepsBelowCeiling = 36;
    private const int Steps = 120;

    // Within this share of the ceiling, a top that is flat over so many decay lengths only widens as ω rises.
    private const double NearCeiling = 0.02;
    private const double WideTop = 20;

    // A family whose mass changes by less than this power of ω has the same mass throughout.
    private const double LeastExponent = 1e-6;

    /// <summary>Its ω: that of a stable one if there is any, and null if there is none at all.</summary>
    public static double? FrequencyOf(BoundStateFamily family, double mass)
    {
        bool isBounded = family.Ceiling < 1e12;
        double? unstable = null;
        bool[] isOpen = [true, true];
        for (int step = 0; step < (isBounded ? StepsBelowCeiling : Steps); step++)
        {
            foreach (int side in Enumerable.Range(0, 2).Where(side => isOpen[side]))
            {
                (double low, double high) = side == 0 ? (step / 2.0, (step + 1) / 2.0) : (-(step + 1) / 2.0, -step / 2.0);
                isOpen[side] = double.IsFinite(Excess(low) + Excess(high));
                if (isOpen[side] && Crossing(low, high) is { } omega)
                {
                    if (family.MassExponent(omega) > 0)
                    {
                        return omega;
                    }

                    unstable ??= omega;
                }

                // Those with still wider tops take seconds to solve.
                isOpen[side] = isOpen[side] && !(HasWideTop(family, Omega(high)) && Excess(high) > 0);
            }
        }

        return unstable;

        double Omega(double place) => isBounded ? family.Ceiling / (1 + Math.Exp(-place)) : Math.Exp(place);

        double Excess(double place) => family.Exists(Omega(place)) ? Math.Log(family.Mass(Omega(place)) / mass) : double.NaN;

        // Just above the least mass, both solitons lie within one step. The stable one is beyond the turn.
        double? Crossing(double low, double high)
        {
            (double before, double after) = (family.MassExponent(Omega(low)), family.MassExponent(Omega(high)));
            if (before * after < 0 && Brent.TryFindRoot(place => family.MassExponent(Omega(place)), low, high, 1e-9, 100, out double turn))
            {
                (low, high) = before < 0 ? (turn, high) : (low, turn);
            }

            return Math.Abs(before) + Math.Abs(after) > LeastExponent && Excess(low) * Excess(high) <= 0
                && (Brent.TryFindRoot(Excess, low, high, 1e-15, 200, out double root) || Math.Abs(Excess(root)) < 1e-12)
                ? Omega(root)
                : null;
        }
    }

    private static bool HasWideTop(BoundStateFamily family, double omega) =>
        omega > (1 - NearCeiling) * family.Ceiling && family.Plateau(omega) * Math.Sqrt(omega) > WideTop;
}
