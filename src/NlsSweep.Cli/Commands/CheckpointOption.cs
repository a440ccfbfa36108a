using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using NlsSweep.Cluster.Solving;

namespace NlsSweep.Cli.Commands;

/// <summary>How often a long simulation is saved.</summary>
internal sealed class CheckpointOption : Option<TimeSpan>
{
    public CheckpointOption()
        : base("--checkpoint-every")
    {
        Description = "How often to save a running simulation. A crash loses the work since the last save. Old and large simulations "
            + "are saved less often: every 2% of their processor time (up to a minute), and no faster than 1 MB a second.";
        HelpName = "SECONDS";
        DefaultValueFactory = _ => SolverOptions.UsualCheckpointInterval;
        CustomParser = Parse;
    }

    private static TimeSpan Parse(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds is >= 0.05 and <= 1e6)
        {
            return TimeSpan.FromSeconds(seconds);
        }

        result.AddError($"--checkpoint-every cannot be '{text}'. Give a number of seconds from 0.05 to 1e6.");
        return default;
    }
}
