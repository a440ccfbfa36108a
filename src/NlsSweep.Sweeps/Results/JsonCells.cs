using System.Text.Json;

namespace NlsSweep.Sweeps.Results;

/// <summary>Writes a table's cells as JSON, without the serializer's search for a converter at each.</summary>
internal static class JsonCells
{
    public static void WriteCell(this Utf8JsonWriter json, object? cell)
    {
        switch (cell)
        {
            case null:
                json.WriteNullValue();
                break;
            case double real:
                json.WriteNumberValue(real);
                break;
            case long whole:
                json.WriteNumberValue(whole);
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            default:
                JsonSerializer.Serialize(json, cell);
                break;
        }
    }

    public static void WriteCells(this Utf8JsonWriter json, IEnumerable<object?> cells)
    {
        json.WriteStartArray();
        foreach (object? cell in cells)
        {
            json.WriteCell(cell);
        }

        json.WriteEndArray();
    }
}
