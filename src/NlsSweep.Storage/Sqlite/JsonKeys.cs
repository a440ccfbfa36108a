using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Sqlite;

/// <summary>SQLite has no arrays, so a list of keys goes to it as JSON.</summary>
internal static class JsonKeys
{
    public const string List = "(SELECT unhex(value) AS key FROM json_each($1))";

    public static string Pack(IEnumerable<ProblemKey> keys) => $"[{string.Join(',', keys.Select(key => $"\"{key.Value:N}\""))}]";
}
