using System.Reflection;
using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Tests;

public sealed class ProblemKeyTests
{
    /// <summary>Stores hold keys made from this text. If it changes, users lose their results.</summary>
    [Fact]
    public void TheCanonicalTextIsFixed()
    {
        Problem problem = Yaml.Plan("""
            model: {beta: 3*rho^2}
            initial: {omega0: 0.1 + 0.2, v0: -1, d0: 2, gamma0: 3, r0: 0.2*exp(-y^2 + i*y), orthogonalize: true}
            solver: {until: 4, tolerance: 1e-8, max_time: 5, half_width: 6, points: 8, dt: 0.5, boundary: periodic}
            """).Valid().Problem;

        Assert.Equal($"numerics={NumericsVersion.Current}", ProblemKey.CanonicalText(new Problem()));
        Assert.Equal(
            $"numerics={NumericsVersion.Current};beta=(3*(rho^2));omega0=0.30000000000000004;v0=-1,0,0;d0=2,0,0;gamma0=3;"
            + "r0=(0.2*exp((((-1)*(y^2))+((0+1*i)*y))));orthogonalize=True;"
            + "until=4;tolerance=1E-08;max_time=5;half_width=6;points=8;dt=0.5;boundary=Periodic",
            ProblemKey.CanonicalText(problem));
    }

    /// <summary>The digest of "abc" is the first example of SHA-256 in its standard.</summary>
    [Fact]
    public void TheHashIsFixed() => Assert.Equal("ba7816bf8f01cfea414140de5dae2223", ProblemKey.Hash("abc").ToString("N"));

    [Fact]
    public void EveryPropertyOfAProblemIsInItsKey()
    {
        Dictionary<ProblemKey, string> seen = new() { [ProblemKey.Of(new Problem())] = "the default" };

        foreach ((string path, object problem) in Variations(new Problem(), nameof(Problem)))
        {
            ProblemKey key = ProblemKey.Of((Problem)problem);
            Assert.True(seen.TryAdd(key, path), $"{path} has the key of {seen[key]}. Add it to the parts of {nameof(ProblemKey)}.");
        }

        Assert.Contains("Problem.Solver.Dt", seen.Values);
    }

    [Fact]
    public void TheKeyFollowsTheProblemAndNotItsSpelling()
    {
        ProblemKey typed = Yaml.Plan("{name: one, initial: {v0: -0, r0: 0.3*exp(-y^2)}}").Valid().Key;
        ProblemKey swept = Yaml.Plan("{initial: {r0: a * exp(-(y^2))}, sweep: {a: {from: 0.1, to: 0.4, step: 0.1}}}").Valid(2).Key;

        Assert.Equal(typed, swept);
    }

    /// <summary>Copies of a record, each with one value at any depth changed by as little as it can be.</summary>
    private static IEnumerable<(string Path, object Changed)> Variations(object record, string path)
    {
        foreach (PropertyInfo property in record.GetType().GetProperties().Where(property => property.CanWrite))
        {
            string name = $"{path}.{property.Name}";
            Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            object? value = property.GetValue(record);
            IEnumerable<(string, object)> changes =
                type == typeof(double) ? [(name, Math.BitIncrement((double?)value ?? 0))]
                : type == typeof(int) ? [(name, ((int?)value ?? 0) + 1)]
                : type == typeof(bool) ? [(name, value is not true)]
                : type == typeof(Formula) ? [(name, Formula.Parse("7*rho"))]
                : type == typeof(IReadOnlyList<double>) ? [(name, new[] { 1.0 })]
                : type == typeof(IReadOnlyList<double[]>) ? [(name, new[] { new[] { 1.0 } })]
                : type == typeof(IReadOnlyList<InitialState>)
                    ? Variations(new InitialState(), name).Select(other => (other.Path, (object)new[] { (InitialState)other.Changed }))
                : type.IsEnum ? Enum.GetValues(type).Cast<object>().Except([value]).Select(other => ($"{name}.{other}", other!))
                : type == typeof(SpaceVector) || type.Namespace == typeof(Problem).Namespace ? Variations(value!, name)
                : throw new NotSupportedException($"Teach this test to vary {name}.");
            foreach ((string changedPath, object changed) in changes)
            {
                object copy = typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!
                    .Invoke(record, null)!;
                property.SetValue(copy, changed);
                yield return (changedPath, copy);
            }
        }
    }
}
