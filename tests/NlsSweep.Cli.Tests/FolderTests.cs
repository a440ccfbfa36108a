using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace NlsSweep.Cli.Tests;

/// <summary>
/// Keeps the folders of each project free of cycles, and those of Physics in the layers that the manual draws. A folder is a namespace,
/// and the build refuses a using directive that is not needed, so the directives say which folders a file uses.
/// </summary>
public sealed partial class FolderTests
{
    private const string Root = "(root)";

    public static TheoryData<string> Projects => [.. Directory.GetDirectories(InRepository("src")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void NoFolderUsesItselfByWayOfOthers(string project)
    {
        ILookup<string, string> uses = Uses(project);

        Assert.NotEmpty(uses);
        Assert.Empty(uses.SelectMany(folder => Cycles([folder.Key])).Take(1));

        IEnumerable<string> Cycles(string[] path) => uses[path[^1]].SelectMany(next =>
            next == path[0] ? [string.Join(" uses ", [.. path, next])] : path.Contains(next) ? [] : Cycles([.. path, next]));
    }

    [Fact]
    public void EachFolderOfPhysicsUsesOnlyItsOwnLayerAndThoseBelow()
    {
        Dictionary<string, int> depth = LayerRow().Matches(File.ReadAllText(InRepository("docs", "architecture.md")))
            .SelectMany((row, place) => row.Groups[1].Captures.Select(folder => (folder.Value, place)))
            .Append((Root, int.MaxValue))
            .ToDictionary();

        string[] folders = [.. Sources("NlsSweep.Physics").Select(source => source.Folder).Distinct()];
        Assert.Equal(folders.Order(), depth.Keys.Order());
        Assert.Empty(
            from folder in Uses("NlsSweep.Physics")
            from used in folder
            where depth[used] < depth[folder.Key]
            select $"{folder.Key} uses {used}");
    }

    /// <summary>A type at a project's root needs no directive, and nor does a name that starts with its folder.</summary>
    private static ILookup<string, string> Uses(string project)
    {
        (string Folder, string Name, string Code)[] sources = [.. Sources(project)];
        string[] atRoot = [.. sources.Where(source => source.Folder == Root).Select(source => source.Name)];
        return (from source in sources
                from used in sources.Select(other => other.Folder).Distinct()
                where used != source.Folder && Regex.IsMatch(source.Code, used == Root
                    ? $@"(?<![.\w""])({string.Join('|', atRoot)})\b"
                    : $@"\b{project}\.{used}\b|(?<![.\w]){used}\.({string.Join('|', NamesIn(used))})\b")
                select (source.Folder, used)).Distinct().ToLookup(use => use.Folder, use => use.used);

        IEnumerable<string> NamesIn(string folder) => sources.Where(source => source.Folder == folder).Select(source => source.Name);
    }

    private static IEnumerable<(string Folder, string Name, string Code)> Sources(string project) =>
        from path in Directory.GetFiles(InRepository("src", project), "*.cs", SearchOption.AllDirectories)
        let parts = Path.GetRelativePath(InRepository("src", project), path).Split(Path.DirectorySeparatorChar)
        select (parts.Length > 1 ? parts[0] : Root, Path.GetFileNameWithoutExtension(path), Comment().Replace(File.ReadAllText(path), ""));

    private static string InRepository(params string[] parts) => Path.Combine([Path.GetDirectoryName(ThisFile())!, "..", "..", .. parts]);

    private static string ThisFile([CallerFilePath] string path = "") => path;

    [GeneratedRegex(@"^\s*//.*$", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^\| [\w ,]+ \| (?:`(\w+)/`,? )+\|", RegexOptions.Multiline)]
    private static partial Regex LayerRow();
}
