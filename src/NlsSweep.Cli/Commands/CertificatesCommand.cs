using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Membership;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep certificates</c>: makes what a cluster needs for mutual TLS.</summary>
internal sealed class CertificatesCommand : Command
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The folder to write them to." };

    public CertificatesCommand()
        : base("certificates", "Make the certificates with which silos and clients know each other.")
    {
        Add(_folder);
        SetAction(arguments => (int)Execute(arguments.GetRequiredValue(_folder)));
    }

    private static ExitCode Execute(string folder)
    {
        try
        {
            Credentials.Create(folder);
            Console.Out.WriteLines(
                $"Wrote {folder}. Copy it to each machine, keep member.key secret, and pass --tls {folder} to silos and clients.");
            return ExitCode.Success;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Console.Error.WriteLines(error.Message);
            return ExitCode.BadInput;
        }
    }
}
