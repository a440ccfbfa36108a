using Microsoft.Data.Sqlite;

namespace NlsSweep.Storage.Sqlite;

/// <summary>Runs SQL whose values are always parameters, named $1, $2 and so on.</summary>
internal static class Commands
{
    extension(SqliteConnection connection)
    {
        public void Execute(string sql, params ReadOnlySpan<object> values)
        {
            // ExecuteNonQuery swallows the errors of statements that follow one with columns, such as ALTER TABLE or a PRAGMA.
            using SqliteCommand command = connection.Command(sql, values);
            using SqliteDataReader reader = command.ExecuteReader();
            while (reader.Read() || reader.NextResult())
            {
            }
        }

        public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object> values)
        {
            using SqliteCommand command = connection.Command(sql, values);
            using SqliteDataReader reader = command.ExecuteReader();
            List<T> rows = [];
            while (reader.Read())
            {
                rows.Add(read(reader));
            }

            return rows;
        }

        public T Scalar<T>(string sql) => connection.Query(sql, row => row.GetFieldValue<T>(0))[0];

        public SqliteCommand Command(string sql, ReadOnlySpan<object> values)
        {
            SqliteCommand command = connection.CreateCommand();
            command.CommandText = sql;
            for (int j = 0; j < values.Length; j++)
            {
                command.Parameters.AddWithValue($"${j + 1}", values[j]);
            }

            return command;
        }
    }
}
