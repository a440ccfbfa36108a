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
    private const string Settings = "-c listen_addresses=127.0.0.1 -c fsync=off -c shared_buffers=16MB";

    // Copying an empty data folder takes a tenth of the time of making one.
    private static readonly Lazy<string> Template = new(MakeTemplate);

    /// <param name="start">Whether to start it at once.</param>
    /// <param name="disk">The disk for all its files, if it is to have its own.</param>
    public PostgresServer(bool start = true, SmallDisk? disk = null)
    {
        Folder = disk is null ? NewFolderName() : Path.Combine(disk.Root, "postgres");
        Run("cp", "-a", Template.Value, Folder);
        if (start)
        {
            Start();
        }
    }

    public int Port { get; } = Tool.FreePort();

    /// <summary>The folder of its data and of its socket.</summary>
    public string Folder { get; }

    public string Url => UrlAt(Port);

    /// <summary>A server gives up by itself when there is no room for its log of writes.</summary>
    public bool IsRunning => File.Exists($"{Folder}/postmaster.pid");

    /// <summary>The URL of a server behind a relay or a pooler.</summary>
    public static string UrlAt(int port) => $"postgres://tester:{Uri.EscapeDataString(Password)}@127.0.0.1:{port}/postgres";

    /// <param name="settings">More of the server's options.</param>
    public void Start(string settings = "") =>
        Control("-l", $"{Folder}/log", "-o", $"-p {Port} -k {Folder} {Settings} {settings}", "start");

    /// <summary>Starts it with TLS as localhost. It takes the same authority's word for who a client is.</summary>
    public void StartSecurely(CertificateAuthority authority)
    {
        Place("server.pem", authority.Issue("localhost"));
        Place("root.crt", authority.RootPem);
        Start("-c ssl=on -c ssl_cert_file=server.pem -c ssl_key_file=server.pem -c ssl_ca_file=root.crt");
    }

    /// <summary>Stops it without a checkpoint, so that the next start is a crash recovery.</summary>
    public void Crash() => Control("-m", "immediate", "stop");

    /// <summary>Writes a file into its folder, which only the server may read, as it demands of a key.</summary>
    public void Place(string name, string text)
    {
        File.WriteAllText($"{Folder}.new", text);
        Run("install", "-m", "600", $"{Folder}.new", $"{Folder}/{name}");
        File.Delete($"{Folder}.new");
    }

    /// <summary>Moves a table to another disk. The log of writes stays where it is, so the server outlives that disk's filling.</summary>
    public void Move(string table, SmallDisk disk)
    {
        Run("mkdir", $"{disk.Root}/{table}");
        Ask($"CREATE TABLESPACE for_{table} LOCATION '{disk.Root}/{table}'");
        Ask($"ALTER TABLE {table} SET TABLESPACE for_{table}");
    }

    public async Task<SweepStore> OpenAsync() => new(await PostgresDatabase.OpenAsync(DatabaseUrl.Parse(Url)));

    public NpgsqlConnection Connect()
    {
        var connection = new NpgsqlConnection(
            $"Host=127.0.0.1;Port={Port};Username=tester;Password={Password};Database=postgres;Search Path={PostgresSchema.Name};"
            + "Pooling=false;SSL Mode=Disable;GSS Encryption Mode=Disable;Command Timeout=120");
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
        if (IsRunning)
        {
            Crash();
        }

        Directory.Delete(Folder, recursive: true);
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
        Run([Find("pg_ctl"), "-D", Folder, "-w", "-t", $"{Wait.Deadline.TotalSeconds}", .. arguments]);
}
