using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>An XML element of one part of a workbook. Parts are streamed, since a tree of one takes many times its size.</summary>
/// <param name="Type">The class that the Open XML SDK has for it.</param>
/// <param name="Attributes">Its attributes.</param>
/// <param name="Text">Its text, if it is of a kind that holds only text.</param>
/// <param name="Parent">The element that holds it.</param>
internal sealed record PartElement(Type Type, IReadOnlyList<OpenXmlAttribute> Attributes, string Text, PartElement? Parent)
{
    private const int MaxDepth = 32;

    public string? this[string attribute] => Attributes.FirstOrDefault(one => one.LocalName == attribute).Value;

    /// <summary>The elements of a part in their order, or none if the workbook lacks it.</summary>
    public static IEnumerable<PartElement> In(OpenXmlPart? part)
    {
        if (part is null)
        {
            yield break;
        }

        using var reader = OpenXmlReader.Create(part);
        Stack<PartElement> open = [];
        while (reader.Read())
        {
            if (reader.IsStartElement)
            {
                var element = new PartElement(reader.ElementType, [.. reader.Attributes], reader.GetText(), open.FirstOrDefault());
                open.Push(element);
                yield return open.Count <= MaxDepth ? element : throw new InvalidDataException();
            }
            else if (reader.IsEndElement)
            {
                open.Pop();
            }
        }
    }
}
