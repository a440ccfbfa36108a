using System.Numerics;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.InitialData;

/// <summary>
/// All that the box holds at time zero: one soliton and its radiation, or all those that will meet. A fixed frame holds every
/// soliton, each where it was typed.
/// </summary>
/// <param name="parts">The waves, of which the first is followed.</param>
/// <param name="walls">The walls, if the box has any.</param>
/// <param name="period">The length of a periodic box. What a part has beyond one end comes in at the other.</param>
internal sealed class InitialField(IReadOnlyList<InitialField.Part> parts, Walls? walls, double period = double.PositiveInfinity)
{
    // Another soliton's radiation is waited for down to this speed, in units of √ω.
    private const double SlowestWaves = 0.1;

    /// <summary>A cutoff is blurred, and must end below the top fifth of a mesh's wave numbers.</summary>
    public const double ShareOfMesh = 0.6;

    /// <summary>The followed soliton, as typed.</summary>
    public Soliton Soliton => parts[0].Soliton;

    /// <summary>It and the others in its box, as typed.</summary>
    public SolitonIdentity Identity =>
        new(Soliton, [.. parts.Skip(1).Select(part => part.Soliton)], Mirrored: walls is not null || Reflects);

    public Walls? Walls => walls;

    public bool Radiates => parts.Any(part => part.Wave.Radiates);

    public bool IsLone => parts.Count == 1;

    /// <summary>Whether a potential may turn the solitons round.</summary>
    public bool Reflects { get; init; }

    /// <summary>The wave number up to which it holds the series of its jumps.</summary>
    public double HighestWaveNumber { get; private init; } = double.PositiveInfinity;

    public bool HasJumps { get; } = parts.Any(part => part.Wave.Jumps.Length > 0);

    /// <summary>The mass that it lacks for that.</summary>
    public double MissingMass => HasJumps ? parts.Sum(part => Cutoff.MassBeyond(part.Wave, HighestWaveNumber)) : 0;

    public double Frequency => parts.Max(part => part.Scales.Frequency);

    public double LowestFrequency => parts.Min(part => part.Wave.Omega);

    /// <summary>The largest distance between two solitons along an axis.</summary>
    public double Diameter => parts.Max(part => parts.Max(other => (part.Window.Origin - other.Window.Origin).Largest()));

    /// <summary>The wave number of the fastest part's carrier.</summary>
    public double WaveNumber => parts.Max(part => part.Window.Velocity.Largest()) / 2;

    /// <summary>The time by which all that is on its way to the followed soliton has passed it.</summary>
    public double Arrival => parts.Max(part =>
    {
        SpaceVector gap = part.Window.Origin - parts[0].Window.Origin;
        SpaceVector closing = parts[0].Window.Velocity - part.Window.Velocity;

        // In an open box the census sees when two have parted. In a closed one that is taken to need several times their approach.
        double approaches = walls is null && double.IsInfinity(period) ? 1 : 8;
        double radiation = part.Wave.Radiates ? Math.Min(gap.Dot(gap) / 4, gap.Length() / (SlowestWaves * Math.Sqrt(Frequency))) : 0;
        double meeting = gap.Dot(closing) > 0 ? approaches * gap.Dot(closing) / closing.Dot(closing) : 0;
        return Math.Max(part.Scales.FarFieldTime + radiation, meeting);
    });

    /// <summary>How far from the middle any soliton gets by this time, if it keeps its typed velocity.</summary>
    public double Travel(double time) =>
        parts.Max(part => Math.Max(part.Window.Origin.Largest(), part.Window.After(time).Origin.Largest()));

    /// <summary>The same waves in the whole space, seen from the frame of the followed soliton.</summary>
    public InitialField Unbounded() => new([.. parts.Select(part => part with { Window = parts[0].Window.Inward(part.Window) })], null);

    /// <summary>The same waves with their jumps cut off for a relative error, and below a mesh's highest wave number.</summary>
    public InitialField CutOffFor(double relative, double mesh = double.PositiveInfinity) => !HasJumps ? this : new(parts, walls, period)
    {
        Reflects = Reflects,
        HighestWaveNumber = Math.Min(Cutoff.For(relative, Frequency), ShareOfMesh * mesh),
    };

    /// <summary>The largest of some distance from each part's soliton, measured from the middle.</summary>
    public double Reach(Func<InitialWave, double> distance) => parts.Max(part => part.Window.Origin.Largest() + distance(part.Wave));

    /// <summary>The wave at the cells of a grid, moved by a shift along every axis, and the sum of |R₀|² over them.</summary>
    public (ComplexField Wave, double RadiationNorm) Sample(Grid grid, double shift = 0)
    {
        var offset = SpaceVector.From(grid.Dimension, _ => shift);
        return Sample(grid.Size, cell => grid.Position(cell) + offset);
    }

    /// <summary>The same at any points.</summary>
    public (ComplexField Wave, double RadiationNorm) Sample(int count, Func<int, SpaceVector> position)
    {
        if (parts is [var only] && only.Window == default && walls is null)
        {
            return only.Wave.Sample(count, position, HighestWaveNumber);
        }

        (var sum, double norm) = (new ComplexField(count), 0);
        foreach ((InitialWave initial, Window window, _) in parts)
        {
            (ComplexField wave, double radiation) = initial.Sample(count, cell => Place(cell, window).Y, HighestWaveNumber);
            norm += radiation;
            for (int cell = 0; cell < count; cell++)
            {
                (SpaceVector y, SpaceVector signs) = Place(cell, window);
                double theta = window.Phase + (window.Velocity.Dot(y) / 2);
                sum[cell] += wave[cell] * Complex.FromPolarCoordinates(signs.X1 * signs.X2 * signs.X3, theta);
            }
        }

        return (sum, norm);

        (SpaceVector Y, SpaceVector Signs) Place(int cell, Window window)
        {
            (SpaceVector x, SpaceVector signs) = walls?.Fold(position(cell)) ?? (position(cell), new SpaceVector(1, 1, 1));
            return ((x - window.Origin).Wrapped(period), signs);
        }
    }

    /// <summary>One soliton with its radiation, and the frame in which it is at rest.</summary>
    internal sealed record Part(InitialWave Wave, Window Window, InitialScales Scales)
    {
        public Soliton Soliton => Window.Outward(new Soliton(Wave.Omega, default, default, 0));
    }
}
