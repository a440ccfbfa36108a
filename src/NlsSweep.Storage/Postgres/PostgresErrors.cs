using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using NlsSweep.Storage.Databases;
using Npgsql;

namespace NlsSweep.Storage.Postgres;

/// <summary>Puts the errors of PostgreSQL, of a pooler and of the way to them into words for the user.</summary>
internal static class PostgresErrors
{
    private const string IdleInTransaction = "25P03";

    /// <summary>PgBouncer gives all its errors one code. These are the words of those that waiting does not mend.</summary>
    private static readonly string[] PoolerRefusals = ["authentication", "unsupported", "no such", "not allowed", "SSL required"];

    /// <summary>Npgsql throws the last two when a connection breaks at an awkward moment.</summary>
    public static bool IsFromDatabase(Exception error) => error
        is NpgsqlException or SocketException or TimeoutException or IOException or CryptographicException or UnauthorizedAccessException
        or InvalidOperationException or NullReferenceException;

    /// <summary>Whether waiting may mend an error that comes before the database has ever worked. If not, the URL is wrong.</summary>
    public static bool MayPassAtFirst(Exception error) => error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.ProtocolViolation } pooler => !PoolerRefusals.Any(pooler.MessageText.Contains),
        PostgresException refusal => refusal.IsTransient || refusal.SqlState == IdleInTransaction,
        _ => error is not InvalidDataException && !IsOfSettings(error),
    };

    /// <summary>Once a database has worked, an administrator can mend whatever goes wrong.</summary>
    public static StoreException Explain(string database, Exception error, bool opening)
    {
        string cause = (error is UnansweredException ? error : error.GetBaseException()).Message.TrimEnd('.');
        string explanation = error switch
        {
            InvalidDataException => $"{cause}. It has been left as it is.",
            PostgresException { SqlState: PostgresErrorCodes.DiskFull } => "cannot be written: its disk is full. Make room on it.",
            PostgresException refusal => $"says: {refusal.MessageText.TrimEnd('.')}.{Advice(refusal)}",
            _ when IsOfSettings(error) => $"cannot be used: {cause}.",
            _ => $"cannot be reached ({cause}). Check that its server is running, and has room on its disk.",
        };
        return new StoreException($"{database} {explanation}", error) { MayPass = !opening || MayPassAtFirst(error) };
    }

    private static bool IsOfSettings(Exception error) =>
        error is NpgsqlException { IsTransient: false, InnerException: null or AuthenticationException } or CryptographicException
        || error.GetBaseException()
            is AuthenticationException or CryptographicException or FileNotFoundException or DirectoryNotFoundException
            or UnauthorizedAccessException or ArgumentException;

    private static string Advice(PostgresException refusal) => refusal switch
    {
        { SqlState: PostgresErrorCodes.InsufficientPrivilege, Severity: "ERROR" } =>
            $" The role needs to use the schema {PostgresSchema.Name}, to read and write its tables, and to create any that are missing. "
            + "Ask the database's owner for the grants in docs/database.md.",
        { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction } => " It is a standby, or has been made read-only, as some are when full.",
        { SqlState: PostgresErrorCodes.ProtocolViolation } when refusal.MessageText.Contains("startup parameter") =>
            " Leave that out of the URL and the PG variables, or list it in the pooler's ignore_startup_parameters.",
        _ => "",
    };
}
