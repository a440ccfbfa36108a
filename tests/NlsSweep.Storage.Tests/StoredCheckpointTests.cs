using System.Reflection;
using MessagePack;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Physics.Stopping;
using NlsSweep.Storage.Checkpoints;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage.Tests;

public sealed class StoredCheckpointTests
{
    public static TheoryData<Type> MethodStates => [.. Kinds(typeof(MethodState))];

    [Theory]
    [InlineData("initial: {r0: 0.2*exp(-y^2 + 1.5*i*y)}")]
    [InlineData("{initial: {v0: 0.5, r0: 0.2*y*exp(-y^2), orthogonalize: true}, solver: {until: 3}}")]
    [InlineData("initial: {r0: -0.6*sech(y)}")]
    [InlineData("{initial: {r0: 0.1*y*exp(-y^2)}, solver: {method: sifp, until: 2, tolerance: 1e-4}}")]
    [InlineData("{initial: {r0: 0.1*exp(-y^2)}, solver: {half_width: 50, points: 400}}")]
    [InlineData("{model: {potential: 2*exp(-4*x^2)}, initial: {d0: -10, v0: 5}, solver: {tolerance: 1e-3}}")]
    [InlineData("{model: {potential: -sech(x)^2}, initial: {d0: -6, v0: 1}, solver: {method: sifp, until: 3, tolerance: 1e-3}}")]
    [InlineData("{model: {dimension: 2, beta: rho/(1+rho), potential: exp(-x1^2)/50}, initial: {omega0: 0.3, d0: [-6, 0], v0: [4, 0]}, "
        + "solver: {until: 6, tolerance: 1e-2}}")]
    [InlineData("{initial: [{d0: -15, v0: -2}, {d0: 15, v0: 2, r0: 0.1*exp(-y^2)}], solver: {tolerance: 1e-4}}")]
    [InlineData("{initial: [{d0: -6, v0: 3}, {d0: 6, v0: -3, omega0: 2}], solver: {frame: fixed, until: 4, tolerance: 1e-4}}")]
    [InlineData("{initial: {r0: 2*sech(y)*cos(2*y) - phi}, solver: {tolerance: 1e-3}}")]
    [InlineData("{initial: {r0: phi}, solver: {tolerance: 1e-2}}")]
    [InlineData("{model: {potential: -sech(sqrt(2)*x)^2}, initial: {d0: -10, v0: 1.2}, solver: {tolerance: 1e-2, max_time: 120}}")]
    [InlineData("{model: {beta: 2*rho - 0.5*rho^2}, initial: [{d0: -8, v0: 0.5}, {d0: 8, v0: -0.5}], solver: {tolerance: 1e-2}}")]
    [InlineData("{model: {potential: 2*exp(-4*x^2)}, initial: {d0: -8, v0: 2}, solver: {tolerance: 1e-3, until: 40}}")]
    [InlineData("{initial: {r0: 0.1*exp(-y^2)}, solver: {until: 3}, record: {every: 0.5, fields: [1, 3]}}")]
    public void ASimulationThatLivesThroughItsCheckpointsEndsAsAnUnbrokenOne(string sweep)
    {
        Problem problem = Yaml.Plan(sweep).Valid().Problem;
        var simulation = new Simulation(problem);
        int resumes = 0;
        for (int advances = 0; simulation.Outcome is null; advances++)
        {
            if (advances == resumes * resumes)
            {
                byte[] stored = StoredFormat.Write(new Checkpoint(simulation.Save(), 0));
                simulation = new Simulation(problem, StoredFormat.ReadCheckpoint(stored).State);
                resumes++;
            }

            simulation.Advance();
        }

        Assert.True(resumes > 2);
        Assert.All(simulation.Outcome.EachSoliton(), outcome => Assert.False(outcome.Status.IsFailure, outcome.Reason));
        Assert.Equal(Filled.Values(Simulation.Run(problem, TestContext.Current.CancellationToken)), Filled.Values(simulation.Outcome));
    }

    [Theory]
    [MemberData(nameof(MethodStates))]
    public void EveryPropertyOfACheckpointSurvives(Type methodState)
    {
        Assert.All(Kinds(typeof(StoppingProgress)), stopping =>
        {
            Checkpoint checkpoint = Filled.Make<Checkpoint>(methodState, stopping);

            Checkpoint restored = StoredFormat.ReadCheckpoint(StoredFormat.Write(checkpoint));

            Assert.Contains(Filled.Values(checkpoint), value => value.Contains("State.Pass.Wave.Method.Grid.Points"));
            Assert.Empty(Filled.Values(checkpoint).Except(Filled.Values(restored)));
        });
    }

    [Theory]
    [InlineData("""{"State": {"Field": [1, 2]}, "CpuSeconds": 1}""")]
    [InlineData("""{"Version": 1000, "Simulation": "of another shape"}""")]
    public void ACheckpointOfAnotherVersionIsRefused(string json)
    {
        byte[] stored = StoredFormat.Wrap(MessagePackSerializer.ConvertFromJson(json, null, TestContext.Current.CancellationToken));

        Assert.Contains("another version", Assert.Throws<InvalidDataException>(() => StoredFormat.ReadCheckpoint(stored)).Message);
    }

    /// <summary>If this fails, raise the version, and then put the new pair here. A new method's state needs no new version.</summary>
    [Fact]
    public void TheKeysChangeOnlyWithTheVersion()
    {
        IEnumerable<string> keys = new[] { typeof(StoredCheckpoint), typeof(StoredSplitState), typeof(StoredSifpState) }.SelectMany(Keys);

        Assert.Equal((6, "05418312"), (StoredCheckpoint.CurrentVersion, $"{ProblemKey.Hash(string.Join(' ', keys.Order())):N}"[..8]));

        static IEnumerable<string> Keys(Type type) =>
            type.Namespace != typeof(StoredCheckpoint).Namespace || type == typeof(StoredMethod) ? [] :
            from property in type.GetProperties()
            let key = property.GetCustomAttribute<KeyAttribute>()!
            from inner in Keys(property.PropertyType.GetElementType() ?? property.PropertyType).Append("")
            select $"{key.StringKey}{key.IntKey}.{inner}";
    }

    private static IEnumerable<Type> Kinds(Type kind) => kind.Assembly.GetTypes().Where(type => type.IsSubclassOf(kind));
}
