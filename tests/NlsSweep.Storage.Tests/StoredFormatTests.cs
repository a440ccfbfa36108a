using MessagePack;
using MessagePack.Resolvers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Formats;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage.Tests;

public sealed class StoredFormatTests
{
    [Fact]
    public void AResultComesBackWhole() =>
        Assert.Equal(Samples.Result, StoredFormat.ReadResult(StoredFormat.Write(Samples.Result)));

    [Fact]
    public void EveryPropertyOfAnOutcomeSurvives()
    {
        Outcome outcome = Filled.Make<Outcome>();

        Outcome restored = StoredFormat.Read<StoredOutcome>(StoredFormat.Write(StoredOutcome.Of(outcome))).Restore();

        Assert.Contains(Filled.Values(outcome), value => value.Contains("Next.Recording.Fields[1].Window.Phase"));
        Assert.Empty(Filled.Values(outcome).Except(Filled.Values(restored)));
    }

    /// <summary>The numerics are left out because they are part of a result's key.</summary>
    [Fact]
    public void EveryPropertyOfAResultSurvives()
    {
        SimulationResult result =
            Filled.Make<SimulationResult>() with { Outcome = Samples.Result.Outcome, Numerics = NumericsVersion.Current };

        Assert.Equal(result, StoredFormat.ReadResult(StoredFormat.Write(result)));
    }

    /// <summary>Users' stores hold these keys, which are all that release 0.1 wrote in results and recordings.</summary>
    [Fact]
    public void NoKeyOfTheFirstReleaseIsLost()
    {
        const string Keys = """
            Status Reason Limits Omega OmegaError Velocity X1 X2 X3 VelocityError Shift Phase ShiftError PhaseError EndTime End Position D
            Gamma Xi EndError PathError FadeTime Balance SolitonMass RadiatedMass MassDrift EnergyDrift Partition Reflected Trapped
            Transmitted Used HalfWidth Points Dt SpectralTail Steps Note Residual Exact Solitons Recording Trajectory Time Coordinates
            Fields Grid Dimension Clear Window Origin Soliton Re Im Phi Next Outcome CpuSeconds Crashed Stamp
            """;
        var result = new StoredResult(StoredOutcome.Of(Filled.Make<Outcome>()), 1, true, 2, 3, false);

        string json = MessagePackSerializer.SerializeToJson(
            result, StandardResolverAllowPrivate.Options, TestContext.Current.CancellationToken);

        Assert.DoesNotContain(Keys.Split(' ', '\n'), key => !json.Contains($"\"{key}\":"));
    }

    [Fact]
    public void AResultOfTheFirstFormatCanAlwaysBeRead()
    {
        byte[] stored = FromJson("""
            {"Outcome": {"Status": 2, "Reason": "why",
              "Limits": {"Omega": 1, "OmegaError": 2, "Velocity": {"X1": 3, "X2": 4, "X3": 5}, "VelocityError": {"X1": 6},
                         "Shift": {"X1": 7}, "Phase": 8},
              "EndTime": 9,
              "End": {"Omega": 10, "Velocity": {"X1": 11}, "Position": {"X1": 12}, "D": {"X1": 13}, "Gamma": 14, "Xi": 15},
              "EndError": 16,
              "Balance": {"SolitonMass": 17, "RadiatedMass": 18, "MassDrift": 19, "EnergyDrift": 20},
              "Used": {"HalfWidth": 21, "Points": 22, "Dt": 23, "SpectralTail": 24},
              "Steps": 25, "Note": "ω"},
             "CpuSeconds": 26, "Crashed": false}
            """);

        Assert.Equal(Samples.Result, StoredFormat.ReadResult(stored));
    }

    [Fact]
    public void AResultMayLackNamesOrHaveOthers() => Assert.Equal(
        new SimulationResult(new Outcome(Status.Finished), 0),
        StoredFormat.ReadResult(FromJson("""{"Outcome": {"Status": 1, "Colour": [1, 2]}}""")));

    [Fact]
    public void NoChangedBitOrLostTailGoesUnnoticed()
    {
        byte[] sound = StoredFormat.Write(Samples.Result);
        var random = new Random(3);
        for (int at = 1; at < sound.Length; at++)
        {
            byte[] changed = [.. sound];
            changed[at] ^= (byte)(1 << random.Next(8));

            Assert.Throws<InvalidDataException>(() => StoredFormat.ReadResult(changed));
            Assert.Throws<InvalidDataException>(() => StoredFormat.ReadResult(sound[..at]));
        }
    }

    private static byte[] FromJson(string json) => StoredFormat.Wrap(MessagePackSerializer.ConvertFromJson(json));
}
