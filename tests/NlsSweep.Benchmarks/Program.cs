using NlsSweep.Benchmarks;

Dictionary<string, string> options = args.Select(word => word.Split('=', 2)).Where(pair => pair.Length == 2)
    .ToDictionary(pair => pair[0], pair => pair[1]);
string[] names = Array.FindAll(args, word => !word.Contains('='));

// Each benchmark prints its figures, and says whether they meet its target.
Dictionary<string, Func<Task<bool>>> benchmarks = new()
{
    ["honesty"] = () => Task.FromResult(Honesty.From(options).Run()),
    ["solitons"] = () => Task.FromResult(FinalStates.Count()),
    ["earlier"] = () => Task.FromResult(EarlierRelease.Sweeps()),
    ["start"] = () => Task.FromResult(EarlierRelease.Start()),
    ["plane"] = () => Task.FromResult(PlaneAndSpace.InThePlane()),
    ["space"] = () => Task.FromResult(PlaneAndSpace.InSpace()),
    ["threads"] = () => Task.FromResult(PlaneAndSpace.Threads()),
    ["sharp"] = () => Task.FromResult(SharpBarriers.Run()),
    ["propagate"] = () => Task.FromResult(Propagate.Run()),
    ["sweep"] = () => Task.FromResult(WholeSweep.BesideC()),
    ["overhead"] = () => Task.FromResult(WholeSweep.Marginal()),
    ["tenfold"] = () => Task.FromResult(WholeSweep.TenTimesThePoints()),
    ["sifp"] = () => Task.FromResult(SteadyState.BesideSifp()),
    ["steps"] = () => Task.FromResult(Steps.BesideC()),
    ["growth"] = () => Task.FromResult(Steps.Growth() & SteadyState.Memory()),
    ["coordinator"] = Coordinator.RunAsync,
    ["slots"] = Slots.RunAsync,
    ["sharing"] = Sharing.RunAsync,
    ["dashboard"] = () => LargePage.RunAsync(options.GetValueOrDefault("keep")),
    ["export"] = LargeExport.RunAsync,
    ["point"] = PointPage.RunAsync,
    ["telemetry"] = TelemetryCost.RunAsync,
    ["recovery"] = Resilience.RecoveryAsync,
    ["faults"] = () => Resilience.FaultsAsync(options),
    ["load"] = Resilience.LoadAsync,
};

if (args is [Coordinator.ChildCommand, var store, var points])
{
    Console.WriteLine(await Coordinator.ChildAsync(store, int.Parse(points, provider: null)));
    return 0;
}

if (names is [Gallery.Command])
{
    await Gallery.WriteAsync(options.GetValueOrDefault("results", "results"));
    return 0;
}

if (args is [LargeExport.ChildCommand, var database, var file])
{
    Console.WriteLine(await LargeExport.ChildAsync(database, file));
    return 0;
}

if (names.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Name any of {string.Join(", ", benchmarks.Keys)}, or none to run them all.");
    return 2;
}

bool allMet = true;
foreach (string name in names.Length > 0 ? names : [.. benchmarks.Keys])
{
    Console.WriteLine($"== {name}");
    bool met = await benchmarks[name]();
    Console.WriteLine(met ? "met" : "MISSED");
    allMet &= met;
}

return allMet ? 0 : 1;
