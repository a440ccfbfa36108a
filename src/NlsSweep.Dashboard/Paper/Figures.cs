using MathNet.Numerics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Results;
using Cell = (NlsSweep.Physics.SpaceVector X, System.Numerics.Complex U, double Phi, System.Numerics.Complex R);

namespace NlsSweep.Dashboard.Paper;

/// <summary>The paper's figures, from its experiments.</summary>
internal sealed class Figures(Experiments experiments)
{
    public Figure[] All() => [Fast(), TwoSolitons(), Settling(), Radiation(), LongRun(), Plane()];

    private static Snapshot[] Fields(RecordedPoint point) => point.Recordings[0]!.Fields;

    private static Plot History(string title, RecordedPoint point, double from, double to)
    {
        double[] x = Generate.LinearSpaced(400, from, to);
        double[][] rows = [.. Fields(point).Select((_, index) => Shortened(point.Field(index, [x]).Select(u => u.Magnitude)))];
        double[] times = [.. Fields(point).Select(field => field.Time)];
        return new Plot(title, "x", "t") { Picture = new(x, times, rows, Top: 1.5), Marks = [-16, 16] };
    }

    private static Plot.Curve Radiation(Snapshot field, double reach) =>
        Profile($"t = {field.Time}", field, reach, cell => cell.R.Magnitude);

    /// <summary>Some value of the cells that lie within a distance of the soliton, against y or against x.</summary>
    private static Plot.Curve Profile(string name, Snapshot field, double reach, Func<Cell, double> value, bool inLab = false)
    {
        double centre = field.Soliton!.Value.Position.X1;
        Cell[] cells = [.. field.Cells().Where(cell => Math.Abs(cell.X.X1 - centre) <= reach)];
        cells = [.. cells.Where((_, j) => j % (1 + (cells.Length / 1500)) == 0)];
        return new Plot.Curve(name, Shortened(cells.Select(cell => cell.X.X1 - (inLab ? 0 : centre))), Shortened(cells.Select(value)));
    }

    /// <summary>Seven digits are more than a screen shows, and keep the page small.</summary>
    private static double[] Shortened(IEnumerable<double> values) => [.. values.Select(value => Math.Round(value, 7))];

    private Figure Fast()
    {
        (RecordedPoint moving, RecordedPoint walled) = (experiments["fast"][0], experiments["fast-walls"][0]);
        RecordedPoint direct = experiments["direct"][1];
        Snapshot atOne = Array.Find(Fields(moving), field => field.Time == 1)!;
        return new Figure(
            "A fast soliton leaves the box",
            "With v₀ = 16 the soliton reaches x = 16 at t = 1. In its own frame it has not moved, and its radiation is still inside "
            + "a box of that size, so it passes on. Between walls it is crushed and thrown back. At t = 1 the largest error in u, "
            + $"against a direct solve on a large box, is {ErrorTable.Error(moving, direct, 1):0.0e0} for the modulation equations "
            + $"and {ErrorTable.Error(walled, direct, 1):0.0#} for the walls.",
            [
                History("|u|, by the modulation equations", moving, -16, 32),
                History("|u|, with a zero boundary", walled, -16, 32),
                new Plot("The soliton at t = 1", "y", "φ") { Curves = [Profile("φ", atOne, 16, cell => cell.Phi)] },
                new Plot("The radiation at t = 1", "y", "|R|") { Curves = [Profile("|R|", atOne, 16, cell => cell.R.Magnitude)] },
            ]);
    }

    private Figure TwoSolitons() => new(
        "Two solitons part",
        "They start at ±7 with velocities of ±7. Each followed in its own frame, they part for good. In a periodic box they meet at "
        + "its edge, come back in, and collide again.",
        [
            History("|u|, by the modulation equations", experiments["two-solitons"][0], -40, 40),
            History("|u|, in a periodic box", experiments["two-solitons-periodic"][0], -40, 40),
        ]);

    private Figure Settling()
    {
        Recording.Moment[] moments = experiments["settling"][0].Recordings[0]!.Trajectory;
        return new Figure(
            "The collective coordinates settle",
            "They reach their steady values, but not straight: v, D and ω overshoot, and γ stalls on the way.",
            [
                Over("v", now => now.Velocity.X1),
                Over("D", now => now.D!.Value.X1),
                Over("ω", now => now.Omega),
                Over("γ", now => now.Gamma!.Value),
            ]);

        Plot Over(string name, Func<CollectiveCoordinates, double> value) => new($"{name}(t)", "t", name)
        {
            Curves = [new(name, [.. moments.Select(moment => moment.Time)], [.. moments.Select(moment => value(moment.Coordinates!))])],
        };
    }

    private Figure Radiation() => new(
        "The radiation spreads",
        "In the same run it leaves the soliton in two fast packets, which flatten as they go.",
        [
            new Plot("|R| in the soliton's frame", "y", "|R|")
            {
                Curves = [.. Fields(experiments["settling"][0]).Select(field => Radiation(field, 48))],
            },
        ]);

    private Figure LongRun()
    {
        Snapshot[] fields = Fields(experiments["long-run"][0]);
        return new Figure(
            "A long run",
            "From x = −25 the soliton travels on with its shape unchanged, while its radiation thins out over [−1150, 1150].",
            [
                new Plot("|u| near the soliton", "x", "|u|")
                {
                    Curves = [.. fields.Select(field => Profile($"t = {field.Time}", field, 12, cell => cell.U.Magnitude, inLab: true))],
                },
                new Plot("|R| on the whole box, after the start", "y", "|R|")
                {
                    Curves = [.. fields.Select(field => Radiation(field, field.Time > 0 ? 1150 : -1))],
                },
            ]);
    }

    private Figure Plane()
    {
        Snapshot[] fields = Fields(experiments["plane"][0]);
        return new Figure(
            "Two dimensions",
            "Seen from the lab, the soliton moves along x₁ at unit speed, and the two lobes of its radiation spread. The cubic equation "
            + "is mass-critical here, so the first two orthogonality conditions are replaced. "
            + string.Join(" and ", fields.Skip(1).Select(field => $"ω = {field.Soliton!.Value.Omega:F6} at t = {field.Time}")) + ".",
            [.. fields.SelectMany(field => new[] { View("φ", field, cell => cell.Phi), View("|R|", field, cell => cell.R.Magnitude) })]);

        static Plot View(string name, Snapshot field, Func<Cell, double> value)
        {
            double[][] axes = [.. field.ClearAxes().Select(axis => axis.Where(x => Math.Abs(x) <= 8).ToArray())];
            double[] values = Shortened(field.Cells().Where(cell => cell.X.Largest() <= 8).Select(value));
            return new Plot($"{name} at t = {field.Time}", "x₁", "x₂")
            {
                Picture = new(axes[0], axes[1], [.. values.Chunk(axes[0].Length)], values.Max(), IsSquare: true),
            };
        }
    }

    internal sealed record Figure(string Title, string Caption, Plot[] Plots);
}
