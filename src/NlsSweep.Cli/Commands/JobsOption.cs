using System.CommandLine;
using System.CommandLine.Parsing;

namespace NlsSweep.Cli.Commands;

/// <summary>How many simulations run at once.</summary>
internal sealed class JobsOption : Option<int>
{
    private const int MaxJobs = 4096;

    public JobsOption()
        : base("--jobs")
    {
        Description = "How many simulations to run at once. The default is one for each core.";
        HelpName = "N";
        DefaultValueFactory = _ => Environment.ProcessorCount;
        CustomParser = Parse;
    }

    private static int Parse(ArgumentResult result)
    {
        if (!int.TryParse(result.Tokens[0].Value, out int jobs) || jobs is < 1 or > MaxJobs)
        {
            result.AddError($"--jobs cannot be '{result.Tokens[0].Value}'. Give a whole number from 1 to {MaxJobs}.");
        }

        return jobs;
    }
}
