using MessagePack;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Sifp;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of a <see cref="MethodState"/>. Each method has a key, and all but one are empty.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredMethod([property: Key("Split")] StoredSplitState? Split, [property: Key("Sifp")] StoredSifpState? Sifp)
{
    public static StoredMethod Of(MethodState state) =>
        new(state is SplitState split ? StoredSplitState.Of(split) : null, state is SifpState sifp ? StoredSifpState.Of(sifp) : null);

    public MethodState Restore() => Split?.Restore() ?? Sifp?.Restore() ?? throw new InvalidDataException("is of an unknown method");
}
