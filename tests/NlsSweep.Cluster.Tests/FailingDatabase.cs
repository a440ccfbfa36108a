using System.Data.Common;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Tests;

/// <summary>A real database whose driver fails on the first few results, with an error that nobody expects.</summary>
internal sealed class FailingDatabase(IDatabase inner, int errors) : IDatabase
{
    public string Name => inner.Name;

    public string KeyList => inner.KeyList;

    public object Pack(IEnumerable<ProblemKey> keys) => inner.Pack(keys);

    public Task<List<T>> QueryAsync<T>(Statement query, Func<DbDataReader, T> read) => inner.QueryAsync(query, read);

    public Task<int> WriteAsync(params Statement[] statements) =>
        statements[0].Sql.Contains("INTO results") && Interlocked.Decrement(ref errors) >= 0
            ? throw new NotSupportedException("an unexpected error")
            : inner.WriteAsync(statements);

    public ValueTask DisposeAsync() => inner.DisposeAsync();
}
