namespace NlsSweep.Storage.Sharing;

/// <summary>Whose a sweep is: a user's, and one file's. The machine plays no part, since login nodes share their files.</summary>
/// <param name="User">The user's name.</param>
/// <param name="File">The sweep file's full path without symbolic links, or nothing if the sweep has only been imported.</param>
/// <param name="FileInHome">The same from the user's home, which two machines may mount in different places; or nothing.</param>
internal sealed record Owner(string User, string File, string FileInHome)
{
    /// <summary>Tells apart those who share an account, and joins a user's accounts of different names.</summary>
    public const string UserVariable = "NLSSWEEP_USER";

    /// <summary>A container may run under a number that has no name.</summary>
    public static string CurrentUser =>
        Environment.GetEnvironmentVariable(UserVariable) is [_, ..] chosen ? chosen
        : Environment.UserName is [_, ..] account ? account
        : "unnamed";

    /// <summary>The current user, as the owner of a file.</summary>
    public static Owner Of(string path)
    {
        (string file, string home) = (RealPath(path), Environment.GetFolderPath(Environment.SpecialFolder.UserProfile));
        string start = home is "" ? "" : RealPath(home) + Path.DirectorySeparatorChar;
        bool isInHome = start is not "" && file.StartsWith(start, StringComparison.Ordinal);
        return new Owner(CurrentUser, file, isInHome ? file[start.Length..] : "");
    }

    /// <summary>The full path, with every link followed. A pipe keeps the path as it was typed, since its own is new each time.</summary>
    public static string RealPath(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return FollowLinks(full) is var real && Path.Exists(real) ? real : full;
    }

    public bool IsSameAs(Owner other) => User == other.User && (File == other.File || (FileInHome != "" && FileInHome == other.FileInHome));

    private static string FollowLinks(string path)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = FollowLinks(parent);
        string here = Path.Combine(folder, Path.GetFileName(path));
        return new FileInfo(here).LinkTarget is { } target ? FollowLinks(Path.Combine(folder, target)) : Path.GetFullPath(here);
    }
}
