namespace NlsSweep.Sweeps.Syntax;

/// <summary>Turns an array that <c>numpy.save</c> wrote into a table. The fields of a structured array give it a header.</summary>
internal static class NpyArray
{
    /// <exception cref="TableFileException">The array is no table of finite numbers, or is too large.</exception>
    public static string ToText(byte[] file)
    {
        var header = NpyHeader.Read(file);
        (int rows, int columns) = Size(header, file.Length - header.Length);
        int elementSize = header.Fields.Sum(field => field.Size);
        string[] names = [.. header.Fields.Where(field => field is { IsNumber: true, Name: not "" }).Select(field => field.Name)];

        var text = new TableText();
        foreach ((int column, string name) in names.Index())
        {
            text.Add(0, column, TableText.Quote(name));
        }

        for (int row = 0; row < rows; row++)
        {
            for (int column = 0, cells = 0; column < columns; column++)
            {
                int offset = header.Length + (elementSize * (header.IsFortranOrder ? (column * rows) + row : (row * columns) + column));
                foreach (NpyField field in header.Fields)
                {
                    if (field.IsNumber)
                    {
                        text.Add(names is [] ? row : row + 1, cells++, field.Cell(file.AsSpan(offset)) ?? throw NotFinite(row));
                    }

                    offset += field.Size;
                }
            }
        }

        return text.ToString();
    }

    private static TableFileException NotFinite(int row) => new($"holds a NaN or an infinity in its row [{row}]. Replace it.");

    /// <summary>The rows and columns of elements. The header's claim is held against the file before anything is made of it.</summary>
    private static (int Rows, int Columns) Size(NpyHeader header, int dataLength)
    {
        string shape = $"({string.Join(", ", header.Shape)})";
        (double rows, double columns) = header.Shape switch
        {
            [> 0 and var length] => (length, 1),
            [> 0 and var length, > 0 and var width] when header.Fields is [{ Name: "" }] || width == 1 => (length, width),
            _ => throw new TableFileException(
                $"has the shape {shape}, which is no table. Save a column for each quantity, as numpy.column_stack gives them."),
        };
        double claimed = rows * columns * header.Fields.Sum(field => (double)field.Size);
        bool hasNumbers = header.Fields.Any(field => field.IsNumber);
        return !hasNumbers ? throw new TableFileException("holds no numbers. Convert it with astype(float).")
            : claimed > dataLength ? throw new TableFileException(
                $"is cut short: its shape {shape} needs {claimed:G10} bytes, and it has {dataLength}. Save it again.")
            : claimed < dataLength ? throw new TableFileException("goes on after its array. Save one array in a file.")
            : ((int)rows, (int)columns);
    }
}
