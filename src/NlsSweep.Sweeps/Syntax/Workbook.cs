using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>Finds the table in an .xlsx file: the first sheet that is not hidden and holds one.</summary>
internal static class Workbook
{
    // A number takes about 45 bytes in a sheet and 19 as text, so this is near the limit on tables.
    private const int MaxUnpackedMegabytes = 64;
    private const int MaxSheets = 256;

    /// <param name="file">The bytes of a zip archive.</param>
    /// <param name="warn">Takes a warning, which goes on from the file's name.</param>
    /// <exception cref="TableFileException">It is no workbook, is damaged or too large, or has no table.</exception>
    public static string ToText(byte[] file, Action<string> warn)
    {
        try
        {
            CheckArchive(file);
            return FirstTable(file, warn);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or XmlException or OpenXmlPackageException
            or FormatException or OverflowException or InvalidOperationException or ArgumentException or NotSupportedException)
        {
            throw new TableFileException("is a damaged workbook. Open it in a spreadsheet program, and save it again as .xlsx.", error);
        }
    }

    /// <summary>No part is ever unpacked beyond the length that the archive lists for it, so the list bounds the work.</summary>
    private static void CheckArchive(byte[] file)
    {
        using var archive = new ZipArchive(new MemoryStream(file));
        if (archive.GetEntry("[Content_Types].xml") is null)
        {
            throw TableFile.Unreadable(
                archive.Entries.Any(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal)) ? "an .npz archive"
                : archive.GetEntry("content.xml") is not null ? "an OpenDocument file"
                : "a zip archive");
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) / (1 << 20) is > MaxUnpackedMegabytes and var megabytes)
        {
            throw new TableFileException(
                $"unpacks to {Math.Ceiling(megabytes):N0} MB, and a workbook may hold {MaxUnpackedMegabytes} MB. "
                    + "Save the table by itself, or use fewer rows.");
        }
    }

    private static string FirstTable(byte[] file, Action<string> warn)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(file), isEditable: false);
        WorkbookPart book = document.WorkbookPart ?? throw new InvalidDataException();
        var reader = new SheetReader(book);
        (string Name, string Text)[] tables =
        [
            .. PartElement.In(book)
                .Where(element => element.Type == typeof(Sheet) && element["state"] is null or "visible")
                .Take(MaxSheets)
                .Select(sheet => (Name: sheet["name"] ?? "", Part: book.GetPartById(sheet["id"] ?? "") as WorksheetPart))
                .Where(sheet => sheet.Part is not null)
                .DistinctBy(sheet => sheet.Part)
                .Select(sheet => (sheet.Name, Text: reader.ToText(sheet.Part!)))
                .Where(sheet => DataTable.IsIn(sheet.Text))
                .Take(2),
        ];
        if (tables is [var first, var second])
        {
            warn($"has tables on the sheets '{first.Name}' and '{second.Name}', and the first is read. Hide those that are not meant.");
        }

        return tables is [var table, ..]
            ? table.Text
            : throw new TableFileException("has no table on any visible sheet. Give it columns of numbers, each under its name.");
    }
}
