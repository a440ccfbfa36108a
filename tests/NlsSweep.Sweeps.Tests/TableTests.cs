using System.Numerics;
using NlsSweep.Physics;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Tests;

/// <summary>Tables of points and of samples, as scripts and spreadsheets save them.</summary>
public sealed class TableTests
{
    private const string Points = "initial: {r0: a*phi}\nsweep: {table: data.csv}";
    private const string Samples = "initial: {samples: data.csv}";

    [Theory]
    [InlineData("a,v0\n0.5,-1\n1500,0.001\n")]
    [InlineData("a;v0\r\n0,5;-1\r\n1500;0,001\r\n")]
    [InlineData("a\tv0\n0,5\t−1\n1500\t1,0E-3")]
    [InlineData("sep=;\nScan of 3 May;2024\n\na;v0;;\n;;;\n0,5;-1;;\n\n1500;1e-3;;\n;;;\n")]
    [InlineData("My points, second try\n\"a\",\"v0\",\n\"0,5\",\"-1\",\n1500,1d-3,\n")]
    [InlineData("# a v0\n5.0e-01  -1.0\n# a remark\n1.5e+03 1.0e-03\n")]
    [InlineData(",a,v0\n0,0.5,-1\n1,1500,0.001\n")]
    [InlineData("a, label, v0\n.5, \"slow, weak\", -1\n1500, strong, 0.001\n")]
    public void ATableOfPointsIsReadInAnyDialect(string table)
    {
        SweepPlan plan = Read(Points, table).Plan!;

        Assert.Equal([[0.5, -1], [1500, 0.001]], new[] { plan[0].Values, plan[1].Values });
        Assert.Equal(2, plan.Count);
    }

    [Theory]
    [InlineData(Points, "a,v0\n0,5,1\n", "data.csv:2: the row has 3 cells and the header 2")]
    [InlineData(Points, "a\n0,5\n1,5\n", "data.csv:2: the row has 2 cells")]
    [InlineData(Points, "a\tv0\n1,500\t1\n", "data.csv:2: the comma in '1,500' could mark decimals or thousands")]
    [InlineData(Points, "a;v0\n1.500;1\n2,5;1\n", "data.csv:3: the comma in '2,5'")]
    [InlineData(Points, "a,v0\n1,\n2,3\n", "data.csv:2: 'v0' is empty")]
    [InlineData(Points, "a,v0\n1,2\nn/a,3\n", "data.csv:3: 'a' is 'n/a'")]
    [InlineData(Points, "a,v0\nn/a,n/a\n1,3\n", "two columns are named 'n/a'")]
    [InlineData(Points, "a,v0\n1,2\n#DIV/0!,3\n4,5\n", "data.csv:3: 'a' is '#DIV/0!'")]
    [InlineData(Points, "a\n1\n#N/A\n", "data.csv:3: 'a' is '#N/A'")]
    [InlineData(Points, "1,2\n3,4\n", "data.csv:1: a header is missing")]
    [InlineData(Points, "a,v0\n", "no row of numbers")]
    [InlineData(Points, "a,V0\n1,2\n", "Did you mean 'v0'?")]
    [InlineData(Samples, "z,re\n0,0\n1,1\n2,1\n3,0\n", "has no column 'y'")]
    [InlineData(Samples, "y,re\n0,0\n1,1\n1,2\n2,1\n3,0\n", "one row for each place")]
    [InlineData(Samples, "y,size,angle\n0,0,0\n1,1,0\n2,1,0\n3,0,0\n", "'size' and 'angle'")]
    [InlineData("initial: {samples: data.csv, r0: 0.1*phi}", "y,re\n0,0\n1,1\n2,1\n3,0\n", "does not use the samples")]
    [InlineData("initial: {samples: other.csv}", "", "other.csv: there is no such file")]
    public void ADoubtfulTableIsRefusedWithItsLine(string sweep, string table, string message)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Read(sweep, table);

        Assert.Null(plan);
        Assert.Contains(message, string.Join('\n', messages));
    }

    [Fact]
    public void SamplesInThePlaneAreInterpolatedInWhateverOrderAndDialect()
    {
        static Complex Wave(double y1, double y2) => Complex.Exp(new(-(y1 * y1) - (2 * y2 * y2), y1 + (y1 * y2)));

        IEnumerable<string> rows =
            from y1 in Enumerable.Range(-60, 121).Select(j => -j / 15.0)
            from y2 in Enumerable.Range(-70, 141).Select(j => j / 20.0)
            select $"{Wave(y1, y2).Imaginary};{y2};{y1};{Wave(y1, y2).Real};".Replace('.', ',');
        SweepPlan plan = Read("model: {dimension: 2}\n" + Samples, "A kick\nIm;y2;y1;Re\n" + string.Join('\n', rows)).Plan!;

        Func<SpaceVector, Complex> read = plan.Valid().Problem.Initial.Samples!.At;
        Assert.InRange((read(new(0.31, -0.47)) - Wave(0.31, -0.47)).Magnitude, 0, 3e-6);
        Assert.Equal(0, read(new(0, 3.6)));
    }

    [Fact]
    public void ASiloReadsTheTablesThatCameWithTheSweepAndNoOthers()
    {
        SweepPlan plan = Read(Points, "a\n0.25\n").Plan!;

        Assert.Equal(plan.Valid().Key, SweepReader.Read(plan.Source).Plan!.Valid().Key);
        Assert.Contains("did not come with the sweep", SweepReader.Read(plan.Source with { Tables = "" }).Messages[^1]);
    }

    [Fact]
    public void AnyTableGivesAPlanOrALocatedMessage()
    {
        string[] pieces =
            ["a", "y", "re", "im", "v0", "1", "2", "-3", ".", "e9", ",", ",", ";", "\t", " ", "\n", "\n", "\"", "#", "\0", "é"];
        string[] starts = ["", "a\n", "a;v0\n1;2\n", "y,re\n5,0\n6,1\n7,1\n8,0\n"];
        (var random, int plans) = (new Random(3), 0);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string table = starts[trial % 4] + string.Concat(random.GetItems(pieces, random.Next(20)));
            var source = new SweepSource("kick.yaml", random.Next(2) == 0 ? Points : Samples);

            (SweepPlan? plan, IReadOnlyList<string> messages) = SweepReader.Read(source.With(new() { ["data.csv"] = table }));

            Assert.True(plan?[plan.Count - 1] is not null || messages.Count > 0, table);
            Assert.All(messages, message => Assert.Matches(@"^kick.yaml:\d+: ", message));
            plans += plan is null ? 0 : 1;
        }

        Assert.InRange(plans, 300, 19_000);
    }

    private static (SweepPlan? Plan, IReadOnlyList<string> Messages) Read(string sweep, string table)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["kick.yaml"], sweep);
        File.WriteAllText(folder["data.csv"], table);
        return SweepReader.Read(SweepSource.Load(folder["kick.yaml"]));
    }
}
