using System.Diagnostics;
using MathNet.Numerics.Statistics;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Fixtures;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Benchmarks;

/// <summary>One sweep with no telemetry at all, and with timed steps, metrics and traces sent over OTLP, in turns.</summary>
internal static class TelemetryCost
{
    private const int Rounds = 9;

    private static readonly SweepPlan Plan = Yaml.Plan(
        "{initial: {r0: a*exp(-y^2 + i*k*y)}, sweep: {a: {from: 0.02, to: 0.2, count: 20}, k: {from: 0, to: 3, count: 25}}}");

    public static async Task<bool> RunAsync()
    {
        await using OtlpReceiver receiver = await OtlpReceiver.StartAsync();
        Environment.SetEnvironmentVariable("OTEL_EXPORTER_OTLP_ENDPOINT", receiver.Url);
        Environment.SetEnvironmentVariable("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf");
        await SecondsAsync(on: true);
        List<double> ratios = [];
        for (int round = 0; round < Rounds; round++)
        {
            bool first = round % 2 == 0;
            ratios.Add(Math.Pow(await SecondsAsync(first) / await SecondsAsync(!first), first ? 1 : -1));
        }

        Environment.SetEnvironmentVariable("OTEL_EXPORTER_OTLP_ENDPOINT", null);
        Console.WriteLine(
            $"telemetry adds {ratios.Median() - 1:P1} (quartiles {ratios.LowerQuartile() - 1:P1} and {ratios.UpperQuartile() - 1:P1}); "
            + $"{receiver.Spans.Count} spans arrived");
        return ratios.Median() < 1.02 && !receiver.Spans.IsEmpty;
    }

    private static async Task<double> SecondsAsync(bool on)
    {
        using var folder = new TemporaryFolder();
        using Exporters? exporters = on ? Exporters.Start(scraped: true) : null;
        await using SweepStore store = SweepStore.OpenFile(folder["sweep.db"]);
        await using EmbeddedSilo silo =
            await EmbeddedSilo.StartAsync(store, new SolverOptions(Environment.ProcessorCount) { TimesSteps = on });
        var clock = Stopwatch.StartNew();
        await silo.RunAsync(Plan, _ => { }, CancellationToken.None);
        return clock.Elapsed.TotalSeconds;
    }
}
