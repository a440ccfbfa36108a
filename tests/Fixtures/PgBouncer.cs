using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace NlsSweep.Fixtures;

/// <summary>A real PgBouncer before a server, with Debian's defaults but for the pool's mode and size.</summary>
internal sealed class PgBouncer : IDisposable
{
    private readonly string _program = Tool.Find("pgbouncer", "/usr/sbin");
    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"nlssweep-pgbouncer-{Guid.NewGuid():N}");
    private Process _process = null!;

    /// <param name="server">The port of the server.</param>
    /// <param name="mode">session or transaction.</param>
    /// <param name="size">The most connections to the server.</param>
    public PgBouncer(int server, string mode, int size = 20)
    {
        Directory.CreateDirectory(_folder);
        File.WriteAllText($"{_folder}/users", $"\"tester\" \"{PostgresServer.Password}\"\n");

        // Taking the server's connections in turn brings out whatever relies on getting the same one again.
        File.WriteAllText($"{_folder}/settings", $"""
            [databases]
            postgres = host=127.0.0.1 port={server}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {Port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {_folder}/users
            pool_mode = {mode}
            default_pool_size = {size}
            server_round_robin = 1
            """);
        Start();
    }

    public int Port { get; } = Tool.FreePort();

    public void Start()
    {
        // It refuses to run as root.
        string[] user = Environment.IsPrivilegedProcess ? ["--user", "postgres"] : [];
        _process = Process.Start(_program, ["--quiet", .. user, $"{_folder}/settings"]);
        Wait.UntilAsync(() => _process.HasExited || IsListening()).GetAwaiter().GetResult();
        Assert.False(_process.HasExited, "PgBouncer did not start.");
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    private bool IsListening()
    {
        try
        {
            using var probe = new TcpClient();
            probe.Connect(IPAddress.Loopback, Port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
