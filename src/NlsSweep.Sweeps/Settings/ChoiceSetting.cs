using NlsSweep.Physics;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>One of a few words, in any letter case.</summary>
internal sealed class ChoiceSetting(string section, string name, string[] words, Func<Problem, string, Problem> set)
    : Setting(section, name)
{
    public override Assignment Read(Node node, Scope scope)
    {
        string text = node.TextOf(Name);
        string word = text.ToLowerInvariant();
        if (words.Contains(word))
        {
            return new Assignment([], (problem, _) => set(problem, word));
        }

        throw node.Mistake(
            Spelling.Nearest(word, words) is { } nearest
                ? $"'{Name}' cannot be '{text}'. Did you mean '{nearest}'?"
                : $"'{Name}' cannot be '{text}'. Use {Prose.Or(words)}.");
    }
}
