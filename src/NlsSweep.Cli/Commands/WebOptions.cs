using System.CommandLine;
using System.Net;
using System.Net.Sockets;

namespace NlsSweep.Cli.Commands;

/// <summary>Where a command listens, and the token that guards its dashboard.</summary>
internal sealed class WebOptions
{
    public const string TokenVariable = "NLSSWEEP_TOKEN";

    private const int ShortestToken = 12;

    private readonly Option<string> _listen =
        new("--listen") { Description = "The address to listen on, such as 0.0.0.0. The default is loopback.", HelpName = "ADDRESS" };

    private readonly Option<string> _token = new("--token")
    {
        Description = $"The dashboard's password, which it needs beyond loopback. The default is ${TokenVariable}.",
        HelpName = "TOKEN",
    };

    public WebOptions(Command command)
    {
        command.Add(_listen);
        command.Add(_token);
    }

    public static IPAddress? Resolve(string? name)
    {
        try
        {
            return name is null ? null
                : IPAddress.TryParse(name, out IPAddress? address) ? address
                : Dns.GetHostAddresses(name).OrderBy(found => found.AddressFamily).First();
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            throw new FormatException($"'{name}' is neither an IP address nor a known host's name.", error);
        }
    }

    /// <exception cref="FormatException">It is too short.</exception>
    public static string? TokenInEnvironment() =>
        Environment.GetEnvironmentVariable(TokenVariable) is { Length: > 0 } token ? Checked(token, TokenVariable) : null;

    public IPAddress Address(ParseResult arguments) => Resolve(arguments.GetValue(_listen)) ?? IPAddress.Loopback;

    public string? Token(ParseResult arguments) =>
        arguments.GetValue(_token) is { Length: > 0 } given ? Checked(given, "--token") : TokenInEnvironment();

    private static string Checked(string token, string source) => token.Length >= ShortestToken
        ? token
        : throw new FormatException($"The token in {source} is too easy to guess. Use {ShortestToken} characters or more.");
}
