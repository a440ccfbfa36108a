using System.Globalization;
using static NlsSweep.Sweeps.Tests.SavedTables;

namespace NlsSweep.Sweeps.Tests;

public sealed class NpyTableTests
{
    private static readonly double[][] Kick = [[-3, 0, 0], [-1.5, 0.25, -0.1], [0, 1, 0], [1.5, 0.25, 0.1], [3, 0, 0]];

    [Theory]
    [InlineData("<f8", 1)]
    [InlineData(">f8", 2)]
    [InlineData("<f4", 3)]
    [InlineData(">f2", 1)]
    public void RealColumnsAreReadInEitherOrder(string type, byte version)
    {
        byte[] byRow = Bytes(type, Kick.SelectMany(row => row));
        byte[] byColumn = Bytes(type, Enumerable.Range(0, 3).SelectMany(column => Kick.Select(row => row[column])));

        AssertIsTheKick(Npy($"'{type}'", "(5, 3)", byRow, isFortranOrder: false, version));
        AssertIsTheKick(Npy($"'{type}'", "(5, 3)", byColumn, isFortranOrder: true, version));
        AssertIsTheKick(Npy($"'{type}'", "(3, 5)", byColumn, isFortranOrder: false, version));
    }

    [Theory]
    [InlineData("<c16", "<f8")]
    [InlineData(">c8", ">f4")]
    public void ComplexColumnsAreRead(string type, string part) =>
        AssertIsTheKick(Npy($"'{type}'", "(5, 2)", Bytes(part, Kick.SelectMany(row => new[] { row[0], 0, row[1], row[2] }))));

    [Theory]
    [InlineData("<i8", -2)]
    [InlineData(">i4", -2)]
    [InlineData("|i1", -2)]
    [InlineData("|u1", 200)]
    public void WholeNumbersAreRead(string type, int peak) => Assert.Equal(
        Keys(Samples, Utf8($"y,re\n0,0\n1,{peak}\n2,1\n3,0")),
        Keys(Samples, Npy($"'{type}'", "(4, 2)", Bytes(type, [0, 0, 1, peak, 2, 1, 3, 0]))));

    [Fact]
    public void AStructuredArrayNamesItsColumns()
    {
        double[][] points = [[Math.PI / 2, Math.PI / 20], [1, 0.1], [-2, 0.2]];
        IEnumerable<byte> data = points.SelectMany(row => Bytes("<f8", [row[0]]).Concat(new byte[12]).Concat(Bytes(">f8", [row[1]])));
        byte[] file = Npy("[('k', '<f8'), ('label', '<U2'), ('', '|V4'), ('a', '>f8')]", "(3,)", data);

        Assert.Equal(Keys(Points, Utf8(CleanPoints)), Keys(Points, file));
    }

    [Theory]
    [InlineData("'|O'", "(4, 2)", 64, "pickled Python objects")]
    [InlineData("[('y', '<f8'), ('u', '|O')]", "(4,)", 64, "pickled Python objects")]
    [InlineData("[('y', '<f8', (2,))]", "(4,)", 64, "fields that are arrays")]
    [InlineData("'<f16'", "(4, 2)", 128, "has the dtype '<f16'")]
    [InlineData("'<U2'", "(4, 2)", 64, "holds no numbers")]
    [InlineData("'<f8'", "(2, 2, 2)", 64, "has the shape (2, 2, 2)")]
    [InlineData("'<f8'", "(0, 2)", 0, "has the shape (0, 2)")]
    [InlineData("'<f8'", "(8,)", 64, "only one column")]
    [InlineData("'<f8'", "(4, 2)", 60, "is cut short")]
    [InlineData("'<f8'", "(4, 2)", 70, "goes on after its array")]
    [InlineData("'<f8'", "(4, -2)", 64, "has a damaged header")]
    public void AnArrayThatIsNoTableIsRefusedWithTheCause(string type, string shape, int length, string cause) =>
        Assert.Contains(cause, Refusal(Samples, Npy(type, shape, new byte[length])));

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void ANumberThatIsNotFiniteIsRefusedWithItsRow(double number) =>
        Assert.Contains("in its row [1]", Refusal(Samples, Npy("'<f8'", "(2, 2)", Bytes("<f8", [0, 0, 1, number]))));

    [Fact]
    public void AnyDamageGivesAPlanOrAMessage()
    {
        byte[] sound = Npy("'<f8'", "(5, 3)", Bytes("<f8", Kick.SelectMany(row => row)));
        var random = new Random(5);
        for (int place = 0; place < sound.Length; place++)
        {
            byte[] changed = [.. sound];
            changed[place] = (byte)random.Next(256);

            Assert.NotEmpty(Read(Samples, sound[..Math.Min(place, 100)]).Messages);
            Assert.True(Read(Samples, changed) is ({ }, _) or (_, [_]));
        }
    }

    private static void AssertIsTheKick(byte[] file) => Assert.Equal(Keys(Samples, Utf8(CleanSamples)), Keys(Samples, file));

    private static byte[] Bytes(string type, IEnumerable<double> numbers) =>
    [
        .. numbers.Select(number => type[1..] switch
        {
            "f8" => BitConverter.GetBytes(number),
            "f4" => BitConverter.GetBytes((float)number),
            "f2" => BitConverter.GetBytes((Half)number),
            _ => BitConverter.GetBytes((long)number)[..int.Parse(type[2..], CultureInfo.InvariantCulture)],
        }).SelectMany(bytes => type[0] == '>' ? Enumerable.Reverse(bytes) : bytes),
    ];
}
