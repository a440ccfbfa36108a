using Xunit.v3;

namespace NlsSweep;

/// <summary>Marks a test or a class that a plain <c>dotnet test</c> leaves out, and that <c>.ci/run</c> adds.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class LongTestAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Category", "Long")];
}
