using System.Runtime.InteropServices;

namespace NlsSweep.Cluster.Solving;

/// <summary>The processor time of the calling thread, for which .NET has no call of its own.</summary>
/// <remarks>A stopwatch would also count the time that other programs held the core, and that the machine slept.</remarks>
internal static class ThreadClock
{
    public static double Seconds => OperatingSystem.IsWindows() ? OnWindows() : OnUnix();

    private static double OnWindows()
    {
        const nint CurrentThread = -2;
        return GetThreadTimes(CurrentThread, out _, out _, out long kernel, out long user)
            ? TimeSpan.FromTicks(kernel + user).TotalSeconds
            : throw new InvalidOperationException("The thread's clock cannot be read.");
    }

    private static double OnUnix()
    {
        int threadClock = OperatingSystem.IsMacOS() ? 16 : 3; // CLOCK_THREAD_CPUTIME_ID
        return ClockGetTime(threadClock, out TimeSpec time) == 0
            ? time.Seconds + (time.Nanoseconds / 1e9)
            : throw new InvalidOperationException("The thread's clock cannot be read.");
    }

    [DllImport("kernel32")]
    private static extern bool GetThreadTimes(nint thread, out long created, out long ended, out long kernel, out long user);

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int ClockGetTime(int clock, out TimeSpec time);

    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
