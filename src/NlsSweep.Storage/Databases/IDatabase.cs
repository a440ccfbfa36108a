using System.Data.Common;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Databases;

/// <summary>The little that SQLite and PostgreSQL do differently. The store's SQL is otherwise the same for both.</summary>
/// <remarks>Any thread may call it. One that cannot do as asked throws <see cref="StoreException"/>.</remarks>
internal interface IDatabase : IAsyncDisposable
{
    /// <summary>What to call it in a message. It holds no password.</summary>
    string Name { get; }

    /// <summary>A subquery with a row for each <c>key</c> in $1, whose value comes from <see cref="Pack"/>.</summary>
    string KeyList { get; }

    object Pack(IEnumerable<ProblemKey> keys);

    Task<List<T>> QueryAsync<T>(Statement query, Func<DbDataReader, T> read);

    /// <summary>Runs the statements in one transaction, which is on disk when the task completes.</summary>
    /// <returns>The number of rows that the last one changed.</returns>
    Task<int> WriteAsync(params Statement[] statements);
}
