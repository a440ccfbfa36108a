using System.Text;
using static NlsSweep.Sweeps.Hdf5.LittleEndian;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>A group or a dataset. Its header is a list of messages, each of which starts with its own version.</summary>
internal abstract class Hdf5Object
{
    /// <summary>The kinds of message, by their numbers in the format.</summary>
    protected enum MessageKind : byte
    {
        Dataspace = 0x01,
        LinkInfo = 0x02,
        Datatype = 0x03,
        FillValue = 0x05,
        Link = 0x06,
        Layout = 0x08,
        GroupInfo = 0x0A,
        Filters = 0x0B,
        Attribute = 0x0C,
        AttributeInfo = 0x15,
    }

    public OrderedDictionary<string, Hdf5Value> Attributes { get; } = [];

    /// <summary>Where its header is. It is known once the file is being finished.</summary>
    public long Address { get; set; }

    /// <param name="heap">Takes the values of variable length. Without one the header has the right size, but no attribute's value.</param>
    public byte[] Header(GlobalHeap? heap)
    {
        (MessageKind Kind, byte[] Body)[] messages =
        [
            .. Messages(),
            (MessageKind.AttributeInfo, [0, 0, .. NoIndex]),
            .. Attributes.Select(attribute => (MessageKind.Attribute, AttributeMessage(attribute.Key, attribute.Value, heap))),
        ];
        byte[] body = [.. messages.SelectMany(IEnumerable<byte> (message) =>
            [(byte)message.Kind, .. TwoBytes(message.Body.Length), 0, .. message.Body])];

        // Version 2, with four bytes for the size of the messages.
        return Checksum.AppendedTo([.. "OHDR"u8, 2, 2, .. FourBytes(body.Length), .. body]);
    }

    /// <summary>Links and attributes stand in the header itself, so they have no heap and no index of names.</summary>
    protected static byte[] NoIndex => [.. EightBytes(Hdf5Writer.Undefined), .. EightBytes(Hdf5Writer.Undefined)];

    /// <summary>The message for a shape, which is empty for a scalar.</summary>
    protected static byte[] Dataspace(long[] shape) =>
        [2, (byte)shape.Length, 0, shape is [] ? (byte)0 : (byte)1, .. shape.SelectMany(EightBytes)];

    protected abstract IEnumerable<(MessageKind Kind, byte[] Body)> Messages();

    private static byte[] AttributeMessage(string name, Hdf5Value value, GlobalHeap? heap)
    {
        byte[] label = [.. Encoding.ASCII.GetBytes(name), 0];
        (byte[] type, byte[] space) = (value.Type.Message, Dataspace(value.Count is { } count ? [count] : []));
        byte[] data = heap is null ? new byte[value.Type.Size * (value.Count ?? 1)] : value.Bytes(heap);
        byte[] sizes = [.. TwoBytes(label.Length), .. TwoBytes(type.Length), .. TwoBytes(space.Length)];
        return [3, 0, .. sizes, 0, .. label, .. type, .. space, .. data];
    }
}
