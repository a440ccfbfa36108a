namespace NlsSweep.Storage.Databases;

/// <summary>One SQL statement. Its values are always parameters, named $1, $2 and so on.</summary>
internal sealed record Statement(string Sql, params object[] Values);
