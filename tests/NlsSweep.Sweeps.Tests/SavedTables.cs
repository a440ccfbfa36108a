using System.IO.Compression;
using System.Text;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Tests;

/// <summary>Writes tables in the formats of other programs, and reads sweeps that name them.</summary>
internal static class SavedTables
{
    public const string Points = "initial: {r0: a*exp(-y^2 + i*k*y)}\nsweep: {table: data}";
    public const string Samples = "initial: {samples: data, r0: 0.1*samples}";

    public const string CleanPoints = "a,k\n0.15707963267948966,1.5707963267948966\n0.1,1\n0.2,-2\n";
    public const string CleanSamples = "y,re,im\n-3,0,0\n-1.5,0.25,-0.1\n0,1,0\n1.5,0.25,0.1\n3,0,0\n";

    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"xmlns='{Schemas}/spreadsheetml/2006/main'";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";

    public static (SweepPlan? Plan, IReadOnlyList<string> Messages) Read(string sweep, byte[] table)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["kick.yaml"], sweep);
        File.WriteAllBytes(folder["data"], table);
        return SweepReader.Read(SweepSource.Load(folder["kick.yaml"]));
    }

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>The key of each point, from a sweep that is read without a message, and again as a silo or a store reads it.</summary>
    public static ProblemKey[] Keys(string sweep, byte[] table)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Read(sweep, table);
        Assert.True(messages is [], string.Join('\n', messages));
        Assert.Equal(Keys(plan!), Keys(SweepReader.Read(new SweepSource("kick.yaml", sweep, plan!.Source.Tables)).Plan!));
        return Keys(plan);
    }

    public static ProblemKey[] Keys(SweepPlan plan) => [.. Enumerable.Range(0, (int)plan.Count).Select(index => plan.Valid(index).Key)];

    /// <summary>The one message with which the table is refused.</summary>
    public static string Refusal(string sweep, byte[] table)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Read(sweep, table);
        Assert.Null(plan);
        return Assert.Single(messages);
    }

    public static byte[] Npy(string type, string shape, IEnumerable<byte> data, bool isFortranOrder = false, byte version = 1)
    {
        byte[] header = Utf8($"{{'descr': {type}, 'fortran_order': {isFortranOrder}, 'shape': {shape}, }}   \n");
        return [0x93, .. "NUMPY"u8, version, 0, .. BitConverter.GetBytes(header.Length)[..(version == 1 ? 2 : 4)], .. header, .. data];
    }

    /// <summary>Rows whose cells are parted by '|'. One that starts with '&lt;' is XML, and any other is a number or inline text.</summary>
    public static string Rows(params string[] rows) => string.Concat(rows.Select(row => $"<row>{string.Concat(row.Split('|').Select(cell =>
        cell.StartsWith('<') ? cell
        : cell is "" ? "<c/>"
        : double.TryParse(cell, out _) ? $"<c><v>{cell}</v></c>"
        : $"<c t='inlineStr'><is><t>{cell}</t></is></c>"))}</row>"));

    /// <summary>A workbook whose style 1 is a built-in date, 2 a date of its own, and 3 a number with a unit.</summary>
    /// <param name="sheets">The rows of each sheet, as XML in pieces.</param>
    /// <param name="words">The shared strings, as XML.</param>
    /// <param name="hidden">How many of the first sheets are hidden.</param>
    public static byte[] Xlsx(IEnumerable<string>[] sheets, string words = "", int hidden = 0)
    {
        const string Styles = "<numFmts><numFmt numFmtId='164' formatCode='d\\-mmm'/>"
            + "<numFmt numFmtId='165' formatCode='[Red]0.0 \"mm\"'/></numFmts>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs>";
        string list = string.Concat(sheets.Select((_, j) =>
            $"<sheet name='Sheet{j + 1}' sheetId='{j + 1}' r:id='sheet{j}' state='{(j < hidden ? "hidden" : "visible")}'/>"));
        (string Name, string Kind, IEnumerable<string> Xml)[] parts =
        [
            ("workbook", "sheet.main", [$"<workbook {Main} xmlns:r='{Relations}'><sheets>{list}</sheets></workbook>"]),
            ("styles", "styles", [$"<styleSheet {Main}>{Styles}</styleSheet>"]),
            ("words", "sharedStrings", [$"<sst {Main}>{words}</sst>"]),
            .. sheets.Select((rows, j) =>
                ($"sheet{j}", "worksheet", rows.Prepend($"<worksheet {Main}><sheetData>").Append("</sheetData></worksheet>"))),
        ];
        IEnumerable<string> types = parts.Select(part => $"<Override PartName='/xl/{part.Name}.xml' "
            + $"ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.{part.Kind}+xml'/>");
        return Zip(
        [
            ("[Content_Types].xml",
            [
                $"<Types xmlns='{Schemas}/package/2006/content-types'>",
                "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>", .. types, "</Types>",
            ]),
            ("_rels/.rels", Links([("workbook", "officeDocument")])),
            ("xl/_rels/workbook.xml.rels", Links(parts.Skip(1).Select(part => (part.Name, part.Kind)))),
            .. parts.Select(part => ($"xl/{part.Name}.xml", part.Xml)),
        ]);

        static IEnumerable<string> Links(IEnumerable<(string Name, string Kind)> targets) =>
        [
            $"<Relationships xmlns='{Schemas}/package/2006/relationships'>",
            .. targets.Select(part => $"<Relationship Id='{part.Name}' Type='{Relations}/{part.Kind}' Target='/xl/{part.Name}.xml'/>"),
            "</Relationships>",
        ];
    }

    public static byte[] Zip((string Name, IEnumerable<string> Pieces)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, IEnumerable<string> pieces) in entries)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                foreach (string piece in pieces)
                {
                    entry.Write(Utf8(piece));
                }
            }
        }

        return bytes.ToArray();
    }
}
