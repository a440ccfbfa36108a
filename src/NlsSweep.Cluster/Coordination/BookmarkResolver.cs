using MessagePack;

namespace NlsSweep.Cluster.Coordination;

/// <summary>Holds the generated formatters of a bookmark. Under the generator's own name it would clash with the store's.</summary>
[GeneratedMessagePackResolver]
internal sealed partial class BookmarkResolver;
