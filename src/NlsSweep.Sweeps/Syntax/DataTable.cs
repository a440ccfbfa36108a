namespace NlsSweep.Sweeps.Syntax;

/// <summary>Columns of numbers, as a script or a spreadsheet of any locale saves them.</summary>
internal sealed class DataTable
{
    private readonly Node _owner;
    private readonly int _headerLine;
    private readonly TableRow[] _rows;

    /// <param name="file">Its name, for messages.</param>
    /// <param name="text">Its contents.</param>
    /// <param name="owner">The value in the sweep file that names it.</param>
    /// <exception cref="MistakeException">The text is no table.</exception>
    public DataTable(string file, string text, Node owner)
    {
        (File, _owner) = (file, owner);
        (TableRow[] rows, Separator) = TableRows.Split(text);
        int first = TableStart.Find(rows);
        if (first < 0)
        {
            throw Mistake(1, "there is no row of numbers.");
        }

        (_headerLine, Header) = first > 0 ? (rows[first - 1].Line, rows[first - 1].Cells) : (rows[0].Line, []);
        _rows = [.. rows.Skip(first).Where(row => !row.IsComment)];
        Width = _rows.Max(row => row.Cells.Length);
    }

    public string File { get; }

    public char Separator { get; }

    /// <summary>The cells of the line before the first values, if there is one. It may be only a title.</summary>
    public IReadOnlyList<string> Header { get; }

    /// <summary>The cells of its longest row.</summary>
    public int Width { get; }

    public int Height => _rows.Length;

    /// <summary>Whether a sheet's text holds a table: several columns of values, or one under a name. Notes have neither.</summary>
    public static bool IsIn(string text)
    {
        TableRow[] rows = TableRows.Split(text).Rows;
        int first = TableStart.Find(rows);
        int[] columns =
            first < 0 ? [] : [.. rows[first].Cells.Index().Where(cell => TableCell.IsValue(cell.Item)).Select(cell => cell.Index)];
        return columns.Length > 1 || (columns is [var only] && first > 0 && rows[first - 1][only] != "");
    }

    /// <summary>A column for each cell of the header.</summary>
    /// <exception cref="MistakeException">There is no header, or it does not fit the rows.</exception>
    public TableColumn[] NamedColumns()
    {
        if (Header.Count == 0)
        {
            throw Mistake(_headerLine, File.EndsWith(".npy", StringComparison.OrdinalIgnoreCase)
                ? "the columns have no names. Save a structured array, as from numpy.rec.fromarrays([a, k], names='a,k')."
                : "a header is missing, so nothing says which column is which. Name each column.");
        }

        if (Header.CountBy(name => name).FirstOrDefault(name => name.Value > 1 && name.Key != "").Key is { } repeated)
        {
            throw Mistake(_headerLine, $"two columns are named '{repeated}'. Rename one.");
        }

        if (Array.Find(_rows, row => row.Cells.Length > Header.Count) is (var line, { } cells, _))
        {
            string advice = Separator == ',' ? "Name each column. With decimal commas, part the cells by ';'." : "Name each column.";
            throw Mistake(line, $"the row has {cells.Length} cells and the header {Header.Count}. {advice}");
        }

        return [.. Header.Select(Column)];
    }

    /// <summary>The columns that hold anything, whatever stands above them.</summary>
    public IEnumerable<TableColumn> UnnamedColumns() => Filled().Select(column => Column("", column));

    /// <summary>Each row as a column, for a table that was saved with a row for each quantity.</summary>
    public IEnumerable<TableColumn> RowsAsColumns()
    {
        int[] filled = Filled();
        return _rows.Select(row => new TableColumn(this, "", filled.Select(column => (row.Line, row[column]))));
    }

    public MistakeException Mistake(int line, string message) => _owner.Mistake($"{File}:{line}: {message}");

    /// <param name="what">What is wrong with the whole table, going on from its name.</param>
    public MistakeException Mistake(string what) => _owner.Mistake($"{File} {what}");

    private int[] Filled() =>
        [.. _rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(column => row[column] != "")).Distinct().Order()];

    private TableColumn Column(string name, int column) => new(this, name, _rows.Select(row => (row.Line, row[column])));
}
