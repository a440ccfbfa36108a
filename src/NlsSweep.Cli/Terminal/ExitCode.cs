namespace NlsSweep.Cli.Terminal;

/// <summary>What the program tells the script that called it.</summary>
internal enum ExitCode
{
    /// <summary>Every point was computed.</summary>
    Success = 0,

    /// <summary>Some points are unresolved or failed, or a failing disk stopped the sweep.</summary>
    Incomplete = 1,

    /// <summary>The arguments, the sweep file or the results' folder cannot be used. No work was done.</summary>
    BadInput = 2,

    /// <summary>The user stopped it.</summary>
    Interrupted = 130,
}
