using System.CommandLine;

namespace NlsSweep.Cli.Commands;

/// <summary><c>--recompute</c>, which <c>run</c> and <c>submit</c> share.</summary>
internal sealed class RecomputeOption : Option<bool>
{
    public RecomputeOption()
        : base("--recompute") => Description = "Compute the rows of older numerics again. The old ones stay in the sweep's history.";
}
