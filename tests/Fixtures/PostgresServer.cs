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

    // Nothing here cuts the machine's power, and all that a crashed server has written is in the system's cache.
    private const string Settings = "-c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off -c shared_buffers=16MB";

    // Copying an empty data folder takes a tenth of the time of making one.
    private static readonly Lazy<string> Template = new(MakeTemplate);

    private readonly string _folder = NewFolderName();
    private bool _running;

    public PostgresServer(bool start = true)
    {
        Run("cp", "-a", Template.Value, _folder);
        if (start)
        {
            Start();
        }
    }

    public int Port { get; } = Tool.FreePort();

    public string Url => $"postgres://tester:{Uri.EscapeDataString(Password)}@127.0.0.1:{Port}/postgres";

    public void Start()
    {
        Control("-l", $"{_folder}/log", "-o", $"-p {Port} {Settings}", "start");
        _running = true;
    }

    /// <summary>Stops it without a checkpoint, so that the next start is a crash recovery.</summary>
    public void Crash()
    {
        _running = false;
        Control("-m", "immediate", "stop");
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

    private static string NewFolderName() => Path.Combine(Path.GetTempPath(), $"nlssweep-postgres-{Guid.NewGuid():N}");

    private static string Find(string program) =>
        Tool.Find(program, Directory.Exists(Debian) ? Directory.GetDirectories(Debian).Select(version => $"{version}/bin") : []);

    private static string MakeTemplate()
    {
        (string initdb, string folder) = (Find("initdb"), NewFolderName());
        string password = $"{folder}.password";
        File.WriteAllText(password, Password);
        string[] login = ["-U", "tester", "--auth", "scram-sha-256", "--pwfile", password];
        Run([initdb, "-D", folder, .. login, "-E", "UTF8", "--no-locale", "--no-sync", "--wal-segsize", "1"]);
        File.Delete(password);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(folder, recursive: true);
        return folder;
    }

    private static void Run(params string[] command)
    {
        // PostgreSQL refuses to run as root.
        string[] line = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--", .. command] : command;
        using Process process = Process.Start(
            new ProcessStartInfo(line[0], line[1..]) { WorkingDirectory = "/", RedirectStandardOutput = true })!;
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{command[0]} ended with {process.ExitCode}.");
    }

    private void Control(params string[] arguments) =>
        Run([Find("pg_ctl"), "-D", _folder, "-w", "-t", $"{Wait.Deadline.TotalSeconds}", .. arguments]);
}
