using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Cli.Commands;

/// <summary>The FILE that a command acts on.</summary>
internal sealed class SweepFileArgument : Argument<string>
{
    public SweepFileArgument()
        : base("FILE") => Description = "The sweep file, in YAML.";

    /// <summary>Reads the file, and prints its mistakes and warnings.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="memory">The bytes that a simulation may use.</param>
    /// <returns>The plan, or null if there are mistakes.</returns>
    public SweepPlan? Read(ParseResult arguments, double memory)
    {
        try
        {
            var source = SweepSource.Load(arguments.GetRequiredValue(this));
            (SweepPlan? plan, IReadOnlyList<string> messages) = SweepReader.Read(source, memory);
            Console.Error.WriteLines(messages);
            return plan;
        }
        catch (IOException error)
        {
            Console.Error.WriteLines(error.Message);
            return null;
        }
    }
}
