using MessagePack;
using MessagePack.Formatters;
using MessagePack.Resolvers;

namespace NlsSweep.Storage.Formats;

/// <summary>
/// Finds the formatters that were generated for the stored types, and else the standard ones. A type with no keys has none.
/// </summary>
/// <remarks>A <see cref="CompositeResolver"/> would search a dictionary for each field that is read.</remarks>
internal sealed class StoredTypeResolver : IFormatterResolver
{
    public IMessagePackFormatter<T>? GetFormatter<T>() => Found<T>.Formatter;

    private static class Found<T>
    {
        public static readonly IMessagePackFormatter<T>? Formatter =
            SourceGeneratedFormatterResolver.Instance.GetFormatter<T>() ?? StandardResolver.Instance.GetFormatter<T>();
    }
}
