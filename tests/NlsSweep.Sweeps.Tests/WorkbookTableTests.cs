using System.Text.Json;
using NlsSweep.Sweeps.Exports;
using NlsSweep.Sweeps.Plans;
using static NlsSweep.Sweeps.Tests.SavedTables;

namespace NlsSweep.Sweeps.Tests;

public sealed class WorkbookTableTests
{
    private static readonly string Table = Rows("a|k", "pi/20|pi / 2", "0.1|1", "0.2|-2");

    private static ProblemKey[] Clean => Keys(Points, Utf8(CleanPoints));

    [Fact]
    public void NumbersWordsAndSavedValuesAreReadBelowATitle()
    {
        const string Words = "<si><t>a</t><rPh sb='0' eb='1'><t>ah</t></rPh></si><si><r><t>pi</t></r><r><t>/20</t></r></si>";
        string sheet = Rows("Scan of 3 May; second try", "")
            + "<row r='5'><c r='Z5' t='s'><v>0</v></c><c r='AA5' t='str'><f>\"k\"</f><v>k</v></c></row>"
            + "<row r='6'><c r='Z6' t='s'><v>1</v></c><c r='AA6'><f>PI()/2</f><v>1.5707963267948966</v></c></row>"
            + "<row r='8'><c r='Z8' s='3'><v>0.1</v></c><c r='AA8'><v>1</v></c></row>"
            + "<row r='9'><c r='Z9'><v>2E-1</v></c><c r='AA9'><v>-2</v></c></row>"
            + "<row r='1048576'><c r='XFD1048576' s='1'/></row>";

        Assert.Equal(Clean, Keys(Points, Xlsx([[sheet]], Words)));
    }

    [Theory]
    [InlineData("|y|u")]
    [InlineData("|A kick")]
    [InlineData("")]
    public void SamplesAreReadWithOrWithoutAHeader(string top) => Assert.Equal(
        Keys(Samples, Utf8(CleanSamples)),
        Keys(Samples, Xlsx([[Rows(top, "|-3|0", "|-1.5|0.25-0.1i", "|0|1", "|1.5|0.25+0.1i", "|3|0")]])));

    [Fact]
    public void HiddenSheetsAndNotesArePassedOver() =>
        Assert.Equal(Clean, Keys(Points, Xlsx([[Rows("a|k", "7|8")], [], [Rows("Notes", "Year|2024")], [Table]], hidden: 1)));

    [Fact]
    public void OfTwoTablesTheFirstIsReadWithAWarning()
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Read(Points, Xlsx([[Table], [Rows("a|k", "7|8")]]));

        Assert.Equal(Clean, Keys(plan!));
        Assert.Contains("warning: data has tables on the sheets 'Sheet1' and 'Sheet2'", Assert.Single(messages));
    }

    [Fact]
    public void AnExportsCopyOfTheTableGivesTheSamePoints()
    {
        string tables = Provenance.Of(Read(Points, Xlsx([[Table]])).Plan!)["sweep_tables"];

        Assert.Equal(Clean, Keys(Points, Utf8(JsonSerializer.Deserialize<Dictionary<string, string>>(tables)!["data"])));
    }

    [Theory]
    [InlineData("<c s='1'><v>45293</v></c>", "data:3: 'a' is a date")]
    [InlineData("<c s='2'><v>45293</v></c>", "data:3: 'a' is a date")]
    [InlineData("<c><f>A2*2</f><v/></c>", "data:3: 'a' is the formula '=A2*2', without its value")]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "data:3: 'a' is '#DIV/0!'")]
    [InlineData("<c t='b'><v>1</v></c>", "data:3: 'a' is 'TRUE'")]
    [InlineData("#2", "data:3: 'a' is '#2'")]
    [InlineData("", "data:3: 'a' is empty")]
    [InlineData("<c t='s'><v>7</v></c>", "is a damaged workbook")]
    [InlineData("<c>", "is a damaged workbook")]
    public void ACellThatIsNoNumberIsRefusedWithItsRow(string cell, string cause) =>
        Assert.Contains(cause, Refusal(Points, Xlsx([[Rows("a|k", "1|2", $"{cell}|3", "4|5")]])));

    [Fact]
    public void OtherFilesAreRefusedByName()
    {
        Assert.Contains("has no table on any visible sheet", Refusal(Points, Xlsx([[Rows("Notes")]])));
        Assert.Contains("is a damaged workbook", Refusal(Points, Xlsx([[Table]])[..500]));
        Assert.Contains("is an .npz archive", Refusal(Points, Zip([("a.npy", [""])])));
        Assert.Contains("is an OpenDocument file", Refusal(Points, Zip([("content.xml", [""])])));
        Assert.Contains("is an .xls workbook", Refusal(Points, [0xD0, 0xCF, 0x11, 0xE0, 0xA1]));
    }

    [Fact]
    public void AnyDamageGivesAPlanOrAMessage()
    {
        byte[] sound = Xlsx([[Table]]);
        for (int place = 0; place < sound.Length; place += 5)
        {
            byte[] changed = [.. sound];
            changed[place] ^= 0x55;

            Assert.True(Read(Points, changed) is ({ }, _) or (_, [_, ..]));
        }
    }
}
