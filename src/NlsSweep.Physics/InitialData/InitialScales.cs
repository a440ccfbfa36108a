using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.InitialData;

/// <summary>The scales of the initial wave, found before any grid exists: along rays from the soliton, and at landmarks.</summary>
/// <param name="Reach">The distance beyond which R₀ holds no mass that matters. It is infinite if R₀ does not decay.</param>
/// <param name="Frequency">The larger of ω₀ and the frequency of a soliton as tall as the wave.</param>
internal readonly record struct InitialScales(double Reach, double Frequency)
{
    // In units of the soliton's width. The spacing grows with the distance, so that the far rays cost little.
    private const double NearSpacing = 0.25;
    private const double Growth = 1.0 / 100;
    private const double Farthest = 4000;
    private const double FarthestLandmark = 1e5;
    private const double Narrowest = 1e-3;
    private const int MostSpots = 200;

    private static readonly double[] Distances = [.. GrowingDistances()];

    /// <summary>
    /// The time after which every part of R₀ has either passed the soliton or is a slow wave of the far field, which the fit
    /// allows for. Until then a calm soliton may only be waiting for what is on its way.
    /// </summary>
    public double FarFieldTime => Reach * Reach / 4;

    /// <param name="equation">The equation.</param>
    /// <param name="wave">The initial wave.</param>
    /// <param name="negligibleShare">The share of the soliton's mass that may lie beyond the reach.</param>
    /// <param name="isRadial">Whether the wave has been proved radial, so that one ray stands for all.</param>
    public static InitialScales Of(Equation equation, InitialWave wave, double negligibleShare, bool isRadial = false)
    {
        double width = 1 / Math.Sqrt(wave.Omega);
        SpaceVector[] rays = isRadial ? [new(1)] : Rays(equation.Dimension);
        int count = Distances.Length;
        (double[] density, double peak) = wave.Probe(rays.Length * count, j => width * Distances[j % count] * rays[j / count]);

        double cone = (equation.Dimension == 1 ? 2 : 2 * Math.PI * (equation.Dimension - 1)) / rays.Length;
        double allowed = negligibleShare * equation.BoundStates.Mass(wave.Omega) / (cone * Math.Pow(width, equation.Dimension));
        int ring = count - 2;
        for (double beyond = 0; ring > 0; ring--)
        {
            double radius = Distances[ring];
            double shell = (Distances[ring + 1] - radius) * equation.Dimension switch { 1 => 1, 2 => radius, _ => radius * radius };
            for (int ray = 0; ray < rays.Length; ray++)
            {
                beyond += shell * Height(density.AsSpan((ray * count) + ring - 1, 3));
            }

            if (!(beyond <= allowed))
            {
                break;
            }
        }

        double reach = Distances[ring + 1];
        foreach (SpaceVector spot in Spots(equation.Dimension, wave, width).Where(spot => spot.Length() > Distances[ring + 1]))
        {
            double[] offsets = [.. Landmarks.Offsets(Narrowest, 1 + (0.2 * spot.Length()))];
            (double[] around, double top) = wave.Probe(offsets.Length, j => width * (spot + new SpaceVector(offsets[j])));
            int last = Enumerable.Range(0, offsets.Length)
                .LastOrDefault(j => around[j] * Math.Pow(Math.Abs(offsets[j]), equation.Dimension) > allowed / rays.Length, -1);
            (reach, peak) = (Math.Max(reach, last < 0 ? 0 : spot.Length() + (1.5 * Math.Abs(offsets[last]))), Math.Max(peak, top));
        }

        return new InitialScales(
            reach > Farthest / 2 ? double.PositiveInfinity : width * reach,
            Math.Max(wave.Omega, equation.BoundStates.FrequencyOfPeak(peak)));
    }

    /// <summary>The points whose every coordinate is zero or a landmark along its axis, in units of the width.</summary>
    private static SpaceVector[] Spots(int dimension, InitialWave wave, double width)
    {
        SpaceVector[] spots = [default];
        foreach (SpaceVector unit in new SpaceVector[] { new(1), new(0, 1), new(0, 0, 1) }[..dimension])
        {
            double[] places = [0, .. wave.Landmarks.Along(default, unit, FarthestLandmark * width).Distinct()];
            spots = [.. (from spot in spots from place in places select spot + (place / width * unit)).Take(MostSpots)];
        }

        return spots;
    }

    /// <summary>The middle one of three densities or, at a maximum, the top of the Gaussian that they straddle.</summary>
    private static double Height(ReadOnlySpan<double> three)
    {
        if (!(three[1] > three[0] && three[1] >= three[2] && three[0] > 0 && three[2] > 0))
        {
            return three[1];
        }

        (double before, double after) = (Math.Log(three[1]) - Math.Log(three[0]), Math.Log(three[1]) - Math.Log(three[2]));
        return before + after > 0 ? three[1] * Math.Exp((before - after) * (before - after) / (8 * (before + after))) : three[1];
    }

    private static IEnumerable<double> GrowingDistances()
    {
        for (double distance = 0; distance < Farthest; distance += Math.Max(NearSpacing, Growth * distance))
        {
            yield return distance;
        }
    }

    private static SpaceVector[] Rays(int dimension) => dimension switch
    {
        1 => [new(1), new(-1)],
        2 => [.. Enumerable.Range(0, 96).Select(ray => new SpaceVector(double.CosPi(ray / 48.0), double.SinPi(ray / 48.0)))],
        _ => [.. Enumerable.Range(0, 600).Select(ray => OnSpiral((ray + 0.5) / 600, ray * (3 - Math.Sqrt(5))))],
    };

    /// <summary>A point of the golden spiral, which covers the sphere evenly.</summary>
    private static SpaceVector OnSpiral(double share, double halfTurns)
    {
        double radius = 2 * Math.Sqrt(share * (1 - share));
        return new SpaceVector(radius * double.CosPi(halfTurns), radius * double.SinPi(halfTurns), 1 - (2 * share));
    }
}
