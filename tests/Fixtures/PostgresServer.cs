using System.Diagnostics;
using NlsSweep.Storage;
using NlsSweep.Storage.Postgres;
using Npgsql;

namespace NlsSweep.Fixtures;

/// <summary>A PostgreSQL server of one's own, on loopback, which can be crashed and started again.</summary>
internal sealed class PostgresServer : IDisposable
{
    public const string Password = "s3cret p@ss/word";

    // Debian keeps the server's programs off the PATH.
    private const string Debian = "/usr/lib/postgresql";

    private readonly string _programs =
        Path.GetDirectoryName(
            Tool.Find("initdb", Directory.Exists(Debian) ? Directory.GetDirectories(Debian).Select(one => $"{one}/bin") : []))!;

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"nlssweep-postgres-{Guid.NewGuid():N}");
    private bool _running;

    public PostgresServer(bool start = true)
    {
        File.WriteAllText($"{_folder}.password", Password);
        Run(
            "initdb",
            "-U",
            "tester",
            "--auth",
            "scram-sha-256",
            "--pwfile",
            $"{_folder}.password",
            "-E",
            "UTF8",
            "--no-locale",
            "--no-sync");
        File.Delete($"{_folder}.password");
        if (start)
        {
            Start();
        }
    }

    public int Port { get; } = Tool.FreePort();

    public string Url => $"postgres://tester:{Uri.EscapeDataString(Password)}@127.0.0.1:{Port}/postgres";

    public void Start()
    {
        Run("pg_ctl", "-w", "-l", $"{_folder}/log", "-o", $"-p {Port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=", "start");
        _running = true;
    }

    /// <summary>Stops it without a checkpoint, so that the next start is a crash recovery.</summary>
    public void Crash()
    {
        _running = false;
        Run("pg_ctl", "-w", "-m", "immediate", "stop");
    }

    public async Task<SweepStore> OpenAsync() => new(await PostgresDatabase.OpenAsync(DatabaseUrl.Parse(Url)));

    public NpgsqlConnection Connect()
    {
        var connection = new NpgsqlConnection($"{DatabaseUrl.Parse(Url).ConnectionString(1)};Pooling=false");
        connection.Open();
        return connection;
    }

    /// <summary>Runs SQL, and gives its first value as a number, or zero.</summary>
    public double Ask(string sql)
    {
        using NpgsqlConnection connection = Connect();
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar() is IConvertible value and not DBNull ? value.ToDouble(null) : 0;
    }

    public void Dispose()
    {
        if (_running)
        {
            Crash();
        }

        Directory.Delete(_folder, recursive: true);
    }

    private void Run(string program, params string[] arguments)
    {
        // PostgreSQL refuses to run as root.
        string[] command = [Path.Combine(_programs, program), "-D", _folder, .. arguments];
        command = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--", .. command] : command;
        using Process process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = "/", RedirectStandardOutput = true })!;
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} ended with {process.ExitCode}.");
    }
}
