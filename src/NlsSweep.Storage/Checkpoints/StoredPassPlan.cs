using MessagePack;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="PassPlan"/> and its <see cref="Accuracy"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredPassPlan(
    [property: Key("Relative")] double Relative,
    [property: Key("Timed")] bool Timed,
    [property: Key("Mesh")] int Mesh,
    [property: Key("FitTolerance")] double FitTolerance,
    [property: Key("NotBefore")] double NotBefore,
    [property: Key("IsReference")] bool IsReference,
    [property: Key("Forecast")] double? Forecast,
    [property: Key("Target")] StoredTarget Target)
{
    public static StoredPassPlan Of(PassPlan plan) => new(
        plan.Accuracy.Relative,
        plan.Accuracy.Timed,
        (int)plan.Accuracy.Mesh,
        plan.FitTolerance,
        plan.NotBefore,
        plan.IsReference,
        plan.Forecast,
        StoredTarget.Of(plan.Target));

    public PassPlan Restore() => new(new Accuracy(Relative, Timed, (MeshRequirement)Mesh), FitTolerance, NotBefore, IsReference)
    {
        Forecast = Forecast,
        Target = Target.Restore(),
    };
}
