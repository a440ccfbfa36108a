using System.Text;
using static NlsSweep.Sweeps.Hdf5.LittleEndian;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>Datasets and other groups, by name.</summary>
internal sealed class Hdf5Group : Hdf5Object
{
    // A link has two bytes for the length of its name, its place in the order if that is kept, and a character set, which is UTF-8.
    private const byte LinkFlags = 0x11;
    private const byte LinkHasPlace = 0x04;
    private const byte Utf8 = 1;

    public OrderedDictionary<string, Hdf5Object> Members { get; } = [];

    /// <summary>Whether readers list its members in the order in which they were added, and not by their names.</summary>
    public bool KeepsOrder { get; init; }

    /// <summary>Itself, and all that lies below it.</summary>
    public IEnumerable<Hdf5Object> AllObjects() =>
        Members.Values.SelectMany(member => member is Hdf5Group group ? group.AllObjects() : [member]).Prepend(this);

    protected override IEnumerable<(MessageKind Kind, byte[] Body)> Messages()
    {
        yield return (MessageKind.LinkInfo, KeepsOrder ? [0, 1, .. EightBytes(Members.Count), .. NoIndex] : [0, 0, .. NoIndex]);
        yield return (MessageKind.GroupInfo, [0, 0]);
        foreach ((int place, (string name, Hdf5Object member)) in Members.Index())
        {
            byte[] label = Encoding.UTF8.GetBytes(name);
            byte[] start = KeepsOrder ? [1, LinkFlags | LinkHasPlace, .. EightBytes(place)] : [1, LinkFlags];
            yield return (MessageKind.Link, [.. start, Utf8, .. TwoBytes(label.Length), .. label, .. EightBytes(member.Address)]);
        }
    }
}
