using System.Globalization;
using System.Net;

namespace NlsSweep.Fixtures;

/// <summary>The ways between three silos and their database, each through a <see cref="Relay"/> that can fail.</summary>
/// <remarks>
/// The first silo reaches the database directly, the second through PgBouncer's transaction pooling and the third through its
/// session pooling. All listen on 127.0.0.1 and advertise 127.0.0.2, where their relays have the same ports.
/// </remarks>
internal sealed class DrillNetwork : IDisposable
{
    private static readonly IPAddress Advertised = IPAddress.Parse("127.0.0.2");

    private readonly Relay[][] _toSilo = [[], [], []];

    public DrillNetwork(PostgresServer database)
    {
        Poolers = [new(database.Port, "transaction"), new(database.Port, "session")];
        ToDatabase = [new(database.Port), .. Poolers.Select(pooler => new Relay(pooler.Port))];
    }

    public PgBouncer[] Poolers { get; }

    public Relay[] ToDatabase { get; }

    private IEnumerable<Relay> All => ToDatabase.Concat(_toSilo.SelectMany(relays => relays));

    /// <summary>The options for a silo that is about to start, at new ports.</summary>
    public string[] Connect(int silo)
    {
        Array.ForEach(_toSilo[silo], relay => relay.Dispose());
        int[] ports = [Tool.FreePort(), Tool.FreePort()];
        _toSilo[silo] = Array.ConvertAll(ports, port => new Relay(port, new IPEndPoint(Advertised, port)));
        return
        [
            "--database", PostgresServer.UrlAt(ToDatabase[silo].Port), "--advertise", $"{Advertised}",
            "--silo-port", $"{ports[0]}", "--gateway-port", $"{ports[1]}",
        ];
    }

    /// <summary>The address of a silo's present process.</summary>
    public string AddressOf(int silo) => $"{Advertised}:{_toSilo[silo][0].Port}";

    /// <summary>Stops all traffic between one silo and some others, whichever side has dialled.</summary>
    public void Separate(RunningProgram[] silos, int one, params int[] others)
    {
        _toSilo[one][0].Block(port => others.Any(other => Owns(silos[other], port)));
        Array.ForEach(others, other => _toSilo[other][0].Block(port => Owns(silos[one], port)));
    }

    public void Mend() => All.ToList().ForEach(relay => relay.Mend());

    public void Dispose()
    {
        All.ToList().ForEach(relay => relay.Dispose());
        Array.ForEach(Poolers, pooler => pooler.Dispose());
    }

    /// <summary>Every connection comes from the same address, so only Linux's table of sockets tells whose it is.</summary>
    private static bool Owns(RunningProgram program, int port)
    {
        string ending = $":{port.ToString("X4", CultureInfo.InvariantCulture)}";
        string[] sockets =
        [
            .. from table in (string[])["/proc/net/tcp", "/proc/net/tcp6"]
               where File.Exists(table)
               from line in File.ReadAllLines(table)
               let cells = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
               where cells[1].EndsWith(ending, StringComparison.Ordinal)
               select $"socket:[{cells[9]}]",
        ];
        try
        {
            return Directory.EnumerateFileSystemEntries($"/proc/{program.Id}/fd")
                .Any(file => sockets.Contains(new FileInfo(file).LinkTarget));
        }
        catch (IOException)
        {
            // The process has ended.
            return false;
        }
    }
}
