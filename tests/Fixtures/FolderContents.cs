using System.Security.Cryptography;

namespace NlsSweep.Fixtures;

/// <summary>All that a reader must leave as it is.</summary>
internal static class FolderContents
{
    /// <summary>The folder's own time shows a file that was created and removed again.</summary>
    public static string[] Of(string folder) =>
    [
        $"{Directory.GetLastWriteTimeUtc(folder):O}",
        .. Directory.GetFiles(folder).Order()
            .Select(file => $"{file} {File.GetLastWriteTimeUtc(file):O} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))}"),
    ];
}
