using System.Text;
using NlsSweep.Sweeps.Plans;
using static NlsSweep.Sweeps.Tests.SavedTables;

namespace NlsSweep.Sweeps.Tests;

/// <summary>Complex cells, formulas and missing headers, as NumPy, pandas, MATLAB and people write them.</summary>
public sealed class TextTableTests
{
    [Theory]
    [InlineData(Samples, "y,re\n-3,0+0i\n-1.5,0.25-0.1i\n0,1+0i\n1.5,0.25+0.1i\n3,0+0i\n")]
    [InlineData(Samples, "-3+0i,0+0i\n-1.5+0i,0.25-0.1i\n0+0i,1+0i\n1.5+0i,0.25+0.1i\n3+0i,0+0i\n")]
    [InlineData(Samples, "-3,0.0 + 0.0i\n-1.5,0.25 - 0.1i\n0,1.0 + 0.0im\n1.5,0.25 + 0.1i\n3,0\n")]
    [InlineData(Samples, "y,ré\n-3.0,0j\n-1.5,(0.25-0.1j)\n0.0,(1+0j)\n1.5,(0.25+0.1j)\n3.0,-0j\n")]
    [InlineData(Samples, ",y,u\n0,-3.0,0j\n1,-1.5,(0.25-0.1j)\n2,0.0,(1+0j)\n3,1.5,(0.25+0.1j)\n4,3.0,0j\n", false)]
    [InlineData(Samples, "# y,r0\n (-3e+00+0j), (0+0j)\n (-1.5+0j), (2.5e-01+-1e-01j)\n (0+0j), (1+0j)\n (1.5+0j), (.25+.1j)\n3+0j,0j")]
    [InlineData(Samples, "-3,0,0\n-1.5,0.25,-0.1\n0,1,0\n1.5,0.25,0.1\n3,0,0\n")]
    [InlineData(Samples, "# Kick\n3,0,0\n1.5,0.25,0.1\n0,1,0\n-1.5,0.25,-0.1\n-3,0,0\n")]
    [InlineData(Samples, "-3,-1.5,0,1.5,3\n0j,(0.25-0.1j),(1+0j),(0.25+0.1j),0j\n")]
    [InlineData(Points, "a,k\npi/20,pi/2\n0.1,1\n0.2,-2\n")]
    [InlineData(Points, "```csv\na,k\npi/20,pi/2\n0.1,1\n0.2,-2\n```\n")]
    [InlineData(Points, "Café\na,k\nπ/20,pi/2\n# a remark\n1/10,1\n0.2,-2\n", false)]
    [InlineData(Points, "a,k\npi/20,pi/2\n1/10,2/2\n1/5,-sqrt(4)\n")]
    [InlineData(Points, "a,k\n0.15707963267948966,pi/2\n0.1,(1+0j)\n0.2,-2+0i\n")]
    public void ATableGivesTheCleanOnesPointsInAnyDialect(string sweep, string table, bool inEveryDialect = true)
    {
        ProblemKey[] clean = Keys(sweep, Utf8(sweep == Points ? CleanPoints : CleanSamples));
        string[] dialects = [table, table.Replace(',', '\t'), table.Replace(',', ' '), table.Replace(',', ';').Replace('.', ',')];
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)!];
        string[] lineEnds = ["\n", "\r\n", "\r"];
        IEnumerable<byte[]> files =
            from text in dialects
            from encoding in encodings
            from lineEnd in lineEnds
            select (byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", lineEnd))];

        Assert.All(files.Take(inEveryDialect ? int.MaxValue : 1), file => Assert.Equal(clean, Keys(sweep, file)));
    }

    [Fact]
    public void SamplesInThePlaneNeedNoHeader()
    {
        const string Sweep = "model: {dimension: 2}\n" + Samples;
        string rows = string.Concat(
            from y1 in Enumerable.Range(0, 4)
            from y2 in Enumerable.Range(0, 5)
            select $"{y1} {y2} {y1 * (3 - y1) * y2 * y2 * (4 - y2)}\n");

        Assert.Equal(Keys(Sweep, Utf8("y1 y2 re\n" + rows)), Keys(Sweep, Utf8(rows)));
    }

    [Fact]
    public void AnImaginaryPartMayStandAlone() =>
        Assert.Equal(Keys(Samples, Utf8("y,u\n0,0\n1,2i\n2,3i\n3,0")), Keys(Samples, Utf8("y,im\n0,0\n1,2\n2,3\n3,0")));

    [Theory]
    [InlineData(Samples, "0\n1\n1\n0\n", "has no header and only one column")]
    [InlineData(Samples, "0,0,0,0\n1,1,0,1\n2,1,0,1\n3,0,0,0\n", "has no header and 4 columns")]
    [InlineData(Samples, "0,0\n1,0.1\n0.5,0.2\n0.1,0\n", "its first column is not in order")]
    [InlineData(Samples, "0,-3,0\n1,-1,1\n2,1,1\n3,3,0\n", "could be y or the rows' numbers")]
    [InlineData(Samples, "-3,nan\n-1,1\n1,1\n3,0\n", "data:1: 'value' is 'nan'")]
    [InlineData(Samples, "-3,0,0\n-1,1\n1,1,0\n3,0,0\n", "data:2: 'im' is empty")]
    [InlineData(Samples, "y,u\n-3,0j\n-1,(nan+nanj)\n1,1j\n3,0j\n", "data:3: 'u' is '(nan+nanj)'")]
    [InlineData(Samples, "y,u\n-3,0\n-1+2i,1\n1,1\n3,0\n", "data:3: 'y' is the complex number '-1+2i'")]
    [InlineData(Samples, "y,re,im\n-3,0,0\n-1,1+2i,1\n1,1,0\n3,0,0\n", "data:3: 're' is the complex number")]
    [InlineData(Samples, "y,u,v\n-3,0j,0j\n-1,1j,1j\n1,1j,1j\n3,0j,0j\n", "the value columns 'u' and 'v'")]
    [InlineData(Samples, "y\n-3\n-1\n1\n3\n", "has no column of values")]
    [InlineData(Samples, "# t u\n-3 0\n-1 1\n1 1\n3 0\n", "has no column 'y'")]
    [InlineData(Samples, "MATLAB 5.0 MAT-file\0\0", "is a .mat file, which cannot be read")]
    [InlineData("initial: [{d0: 9}, {samples: other, r0: 0.1*samples}]", "", "other: there is no such file")]
    [InlineData(Points, "pi/20,pi/2\n0.1,1\n", "data:1: a header is missing")]
    [InlineData(Points, "a,k\npi/20,pj/2\n0.1,1\n", "data:2: 'k' is 'pj/2'")]
    [InlineData(Points, "a,k\n1,1\n2i,1\n", "data:3: 'a' is the complex number '2i'")]
    [InlineData(Points, "a,k\n1,1\n2024-05-03,1\n", "data:3: 'a' is '2024-05-03'")]
    [InlineData(Points, "a,k\n1,1\n(2.5),1\n", "data:3: 'a' is '(2.5)'")]
    [InlineData(Points, "a,k\n1,1\n1 -2,1\n", "data:3: 'a' is '1 -2'")]
    public void ARefusalNamesTheCauseAndNothingElse(string sweep, string table, string cause) =>
        Assert.Contains(cause, Refusal(sweep, Utf8(table)));

    [Theory]
    [InlineData(Points, "1/2\na,k,batch\n1,2,1-2\n", "a,k\n1,2\n")]
    [InlineData(Points, "3/5 1-2\n# a k\n1 2\n", "a,k\n1,2\n")]
    [InlineData(Points, "a,k,1/2\n1,2,pi/2\n", "a,k\n1,2\n")]
    [InlineData("initial: {v0: k}\nsweep: {table: data, k: [1]}", "d0,k\n1,pi/2\n", "d0\n1\n")]
    [InlineData("initial: {v0: Pi}\nsweep: {table: data}", "Pi,1/2\n1,1-2\n", "Pi,n\n1,first\n")]
    [InlineData(Samples, "y,1/2,note\n0,0,i\n1,1,1-2\n2,1,i\n3,0,i\n", "y,re\n0,0\n1,1\n2,1\n3,0\n")]
    public void TitlesAndLabelsThatReadAsFormulasKeepTheirFirstReleasesMeaning(string sweep, string table, string plain)
    {
        (SweepPlan plan, SweepPlan expected) = (Read(sweep, Utf8(table)).Plan!, Read(sweep, Utf8(plain)).Plan!);

        Assert.Equal(Keys(expected), Keys(plan));
        Assert.Equal(expected[0].Values, plan[0].Values);
    }

    [Fact]
    public void AColumnOfFormulasThatOnlyWhereNamesIsAnAxis() =>
        Assert.Equal(1, Read("sweep: {table: data}\nwhere: k < 1", Utf8("v0,k\n1,pi/2\n2,pi/4\n")).Plan!.Count);
}
