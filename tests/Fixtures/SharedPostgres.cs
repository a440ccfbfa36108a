using NlsSweep.Storage;

namespace NlsSweep.Fixtures;

/// <summary>One server for the tests of a class, which run one after another. It starts with the first that needs it.</summary>
public sealed class SharedPostgres : IDisposable
{
    private PostgresServer? _server;

    internal PostgresServer Server => _server ??= new PostgresServer();

    public void Dispose() => _server?.Dispose();

    internal Task<SweepStore> OpenAsync() => Server.OpenAsync();

    internal Task<SweepStore> OpenEmptyAsync()
    {
        Server.Ask("DROP SCHEMA IF EXISTS nlssweep CASCADE");
        return OpenAsync();
    }
}
