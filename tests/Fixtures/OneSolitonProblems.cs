using System.Numerics;
using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Scattering;

namespace NlsSweep.Fixtures;

/// <summary>Seeded random disturbances of the cubic soliton that leave exactly one soliton, each with its exact limits.</summary>
internal static class OneSolitonProblems
{
    public static IEnumerable<Case> From(int seed, double leastOmega = 0.1, double mostOmega = 10)
    {
        var random = new Random(seed);
        while (true)
        {
            double omega = LogUniform(leastOmega, mostOmega);
            double root = Math.Sqrt(omega);

            // In units of the soliton's own width and height.
            (double centre, double width, double waveNumber) = random.Next(5) switch
            {
                0 => (Uniform(-8, 8), LogUniform(0.6, 2), Uniform(-1, 1)),
                1 => (Uniform(-2, 2), LogUniform(2, 6), Uniform(-1, 1)),
                2 => (Uniform(-2, 2), LogUniform(0.15, 0.6), Uniform(-1, 1)),
                3 => (Uniform(-2, 2), LogUniform(0.7, 3), Uniform(-6, 6)),
                _ => (Uniform(-6, 6), LogUniform(0.3, 4), Uniform(-3, 3)),
            };
            string distance = $"(({root}*y - ({centre}))/{width})";
            string envelope = random.Next(3) == 0 ? $"sech({distance})" : $"exp(-{distance}^2)";
            string r0 = $"{Uniform(0.01, 0.3) * root}*{envelope}*exp(i*({waveNumber * root}*y + {Uniform(0, 2 * Math.PI)}))";
            var initial = new InitialState { Omega0 = omega, V0 = new SpaceVector(Uniform(-20, 20)), R0 = Formula.Parse(r0) };

            double reach = Math.Max(26, Math.Abs(centre) + ((envelope[0] == 's' ? 24 : 5) * width)) / root;
            var scattering = new ZakharovShabat(y => Wave(initial, y), reach, root * (Math.Abs(waveNumber) + Math.Max(10, 8 / width)));
            if (scattering.Count() == 1 && scattering.Solitons() is [var soliton])
            {
                yield return new Case(new Problem { Initial = initial }, r0, soliton.Omega, soliton.Velocity + initial.V0.X1);
            }
        }

        double Uniform(double low, double high) => low + ((high - low) * random.NextDouble());

        double LogUniform(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
    }

    private static Complex[] Wave(InitialState initial, double[] y)
    {
        var r0 = new Complex[y.Length];
        new CompiledFormula(initial.R0, ["y"]).Evaluate([y], r0);
        return [.. r0.Zip(y, (radiation, at) => radiation + (Math.Sqrt(initial.Omega0) / Math.Cosh(Math.Sqrt(initial.Omega0) * at)))];
    }

    internal sealed record Case(Problem Problem, string R0, double Omega, double Velocity);
}
