using MessagePack;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Potentials;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="EncounterState"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredEncounter(
    [property: Key("Side")] int Side,
    [property: Key("Closest")] double Closest,
    [property: Key("LeftAt")] double? LeftAt,
    [property: Key("Motion")] StoredEncounter.Movement Motion,
    [property: Key("IsPast")] bool IsPast,
    [property: Key("Ahead")] StoredEncounter.Look? Ahead,
    [property: Key("HasCollided")] bool HasCollided,
    [property: Key("IsOver")] bool IsOver)
{
    public static StoredEncounter Of(EncounterState state) => new(
        (int)state.Side,
        state.Closest,
        state.LeftAt,
        Movement.Of(state.Motion),
        state.IsPast,
        state.Ahead is { } ahead ? Look.Of(ahead) : null,
        state.HasCollided,
        state.IsOver);

    public EncounterState Restore() => new()
    {
        Side = (Side)Side,
        Closest = Closest,
        LeftAt = LeftAt,
        Motion = Motion.Restore(),
        IsPast = IsPast,
        Ahead = Ahead?.Restore(),
        HasCollided = HasCollided,
        IsOver = IsOver,
    };

    /// <summary>The stored form of <see cref="MotionHistory"/>.</summary>
    [MessagePackObject(AllowPrivate = true)]
    internal sealed record Movement(
        [property: Key("Mark")] StoredVector Mark,
        [property: Key("MarkTime")] double MarkTime,
        [property: Key("Heading")] StoredVector Heading,
        [property: Key("Turns")] int Turns,
        [property: Key("FirstTurn")] double FirstTurn)
    {
        public static Movement Of(MotionHistory motion) =>
            new(StoredVector.Of(motion.Mark), motion.MarkTime, StoredVector.Of(motion.Heading), motion.Turns, motion.FirstTurn);

        public MotionHistory Restore() => new(Mark.Restore(), MarkTime, Heading.Restore(), Turns, FirstTurn);
    }

    /// <summary>The stored form of <see cref="PathAhead"/>.</summary>
    [MessagePackObject(AllowPrivate = true)]
    internal sealed record Look(
        [property: Key("Due")] double Due,
        [property: Key("IsClear")] bool IsClear,
        [property: Key("Spacing")] double Spacing,
        [property: Key("Collision")] StoredVector? Collision)
    {
        public static Look Of(PathAhead ahead) =>
            new(ahead.Due, ahead.IsClear, ahead.Spacing, ahead.Collision is { } place ? StoredVector.Of(place) : null);

        public PathAhead Restore() => new(Due, IsClear, Spacing, Collision?.Restore());
    }
}
