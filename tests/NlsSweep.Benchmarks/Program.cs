using NlsSweep.Benchmarks;

// Each benchmark prints its figures, and says whether they meet its target.
Dictionary<string, Func<bool>> benchmarks = new()
{
    ["honesty"] = Honesty.Run,
    ["propagate"] = Propagate.Run,
};

if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Name any of {string.Join(", ", benchmarks.Keys)}, or none to run them all.");
    return 2;
}

bool allMet = true;
foreach (string name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    Console.WriteLine($"== {name}");
    bool met = benchmarks[name]();
    Console.WriteLine(met ? "met" : "MISSED");
    allMet &= met;
}

return allMet ? 0 : 1;
