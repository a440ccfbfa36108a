using System.Buffers;
using System.Security.Cryptography;
using MessagePack;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage.Checkpoints;
using NlsSweep.Storage.Formats;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage;

/// <summary>The bytes of results, recordings, bookmarks and checkpoints: the MessagePack array [version, checksum, payload].</summary>
/// <remarks>
/// The payload is a map with the keys that the stored types declare. A release finds the keys empty that came after the one which wrote
/// it, and skips those that it does not know, so a key is never renamed or reused. The checksum is here because databases do not notice a
/// changed bit inside a value, and a changed bit in a double is just another number.
/// </remarks>
internal static class StoredFormat
{
    private const int Version = 1;
    private const int ChecksumLength = 8;

    private static readonly MessagePackSerializerOptions Options = new(new StoredTypeResolver());

    public static byte[] Write<T>(T value) => Wrap(MessagePackSerializer.Serialize(value, Options));

    /// <summary>A result without its recordings.</summary>
    public static byte[] Write(SimulationResult result) => Write(StoredResult.Of(result));

    /// <inheritdoc cref="Read"/>
    public static SimulationResult ReadResult(byte[] bytes) => Read<StoredResult>(bytes).Restore();

    /// <summary>The recordings of a result's solitons, or null if there is none.</summary>
    public static byte[]? WriteRecordings(Recording?[] recordings) => recordings.Any(one => one is not null)
        ? Write(Array.ConvertAll(recordings, one => one is null ? null : StoredRecording.Of(one)))
        : null;

    /// <inheritdoc cref="Read"/>
    public static Recording?[] ReadRecordings(byte[] bytes) => Array.ConvertAll(Read<StoredRecording?[]>(bytes), one => one?.Restore());

    /// <exception cref="InvalidDataException">The bytes are damaged or from another version.</exception>
    public static Checkpoint ReadCheckpoint(byte[] bytes) => Read<StoredCheckpoint.Header>(bytes).Version == StoredCheckpoint.CurrentVersion
        ? Read<StoredCheckpoint>(bytes).Restore()
        : throw new InvalidDataException("was written by another version of NlsSweep");

    public static byte[] Write(Checkpoint checkpoint) => Write(StoredCheckpoint.Of(checkpoint));

    public static byte[] Wrap(ReadOnlySpan<byte> payload)
    {
        var buffer = new ArrayBufferWriter<byte>(payload.Length + 32);
        var writer = new MessagePackWriter(buffer);
        writer.WriteArrayHeader(3);
        writer.Write(Version);
        writer.Write(Checksum(payload));
        writer.Write(payload);
        writer.Flush();
        return buffer.WrittenSpan.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are damaged or from a newer version.</exception>
    public static T Read<T>(byte[] bytes)
    {
        try
        {
            var reader = new MessagePackReader(bytes);
            reader.ReadArrayHeader();
            if (reader.ReadInt32() != Version)
            {
                throw new InvalidDataException("was written by another version of NlsSweep");
            }

            return reader.ReadBytes() is { } checksum
                && reader.ReadBytes() is { } payload
                && checksum.FirstSpan.SequenceEqual(Checksum(payload.FirstSpan))
                    ? MessagePackSerializer.Deserialize<T>(payload, Options)
                    : throw new InvalidDataException("is damaged");
        }
        catch (Exception error) when (error is MessagePackSerializationException or EndOfStreamException or OverflowException)
        {
            throw new InvalidDataException("is damaged", error);
        }
    }

    private static ReadOnlySpan<byte> Checksum(ReadOnlySpan<byte> payload) => SHA256.HashData(payload).AsSpan(0, ChecksumLength);
}
