using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace NlsSweep.Fixtures;

/// <summary>Waits for something that another thread or process will bring about.</summary>
internal static class Wait
{
    // A condition may cost a connection to a database, so a wait that goes on looks less and less often.
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(100);

    /// <summary>How long any wait may take. It only ends a test that has failed, so it is many times what a busy machine needs.</summary>
    public static TimeSpan Deadline { get; } = TimeSpan.FromMinutes(10);

    public static Task UntilAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        UntilAsync(() => Task.FromResult(condition()), what);

    public static async Task UntilAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var clock = Stopwatch.StartNew();
        for (TimeSpan pause = ShortestPause; !await condition(); pause = 2 * pause < LongestPause ? 2 * pause : LongestPause)
        {
            Assert.True(clock.Elapsed < Deadline, $"The deadline passed while waiting for: {what}.");
            await Task.Delay(pause);
        }
    }
}
