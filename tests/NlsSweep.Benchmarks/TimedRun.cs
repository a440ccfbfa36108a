using NlsSweep.Fixtures;

namespace NlsSweep.Benchmarks;

/// <summary>One 'nlssweep run' process in an empty folder, as GNU time measured it.</summary>
/// <param name="Wall">The seconds from its start to its exit.</param>
/// <param name="Cpu">Its processor time, the kernel's share included.</param>
/// <param name="PeakBytes">Its largest resident set.</param>
/// <param name="Rows">Its results.csv.</param>
internal sealed record TimedRun(double Wall, double Cpu, double PeakBytes, Dictionary<string, string>[] Rows)
{
    /// <summary>The build that is measured. NLSSWEEP_PROGRAM names another, such as the installed tool.</summary>
    public static string Program =>
        Environment.GetEnvironmentVariable("NLSSWEEP_PROGRAM") ?? Path.Combine(AppContext.BaseDirectory, "nlssweep");

    /// <summary>The processor time inside the solver.</summary>
    public double Solver => Rows.Sum(row => Workspace.Number(row["cpu_seconds"]));

    public int Steady => Rows.Count(row => row["status"] == "steady");

    public static TimedRun Of(string sweep, string? program = null, params string[] options)
    {
        using var workspace = new Workspace(sweep);

        // The shell's clock has a digit more than GNU time's, which alone knows the memory.
        const string Timed = """
            cd "$0"; TIMEFORMAT='%R %U %S'; { time command time -q -f %M -o memory "$@" >log 2>&1; } 2>&1 && cat memory
            """;
        double[] used = Peer.Numbers("bash", ["-c", Timed, workspace.Root, program ?? Program, "run", "kick.yaml", .. options]);
        return new TimedRun(used[0], used[1] + used[2], 1024 * used[3], [.. workspace.Table()]);
    }
}
