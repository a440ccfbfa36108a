using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace NlsSweep.Fixtures;

/// <summary>Waits for something that another thread or process will bring about.</summary>
internal static class Patience
{
    public static async Task UntilAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (var clock = Stopwatch.StartNew(); !condition(); await Task.Delay(100))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(4), $"It never came to be that {what}.");
        }
    }
}
