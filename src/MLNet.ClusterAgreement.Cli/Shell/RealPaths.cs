namespace MLNet.ClusterAgreement.Cli;

/// <summary>Paths without symbolic links. <c>File.ResolveLinkTarget</c> follows only a link that is the last part of a path.</summary>
internal static class RealPaths
{
    // As Linux allows.
    private const int MaxLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The file need not exist.</summary>
    internal static string Of(string path)
    {
        int links = 0;
        string Follow(string folder, string next)
        {
            string root = Path.GetPathRoot(next) ?? "";
            string real = root == "" ? folder : Path.GetFullPath(root);
            foreach (string part in next[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
            {
                string entry = Path.GetFullPath(Path.Combine(real, part));
                string? target = new FileInfo(entry).LinkTarget;
                if (target is not null && ++links > MaxLinks)
                {
                    throw new BadInputException(path, "Its symbolic links go round in a circle.");
                }

                real = target is null ? entry : Follow(real, target);
            }

            return real;
        }

        return Follow("", Path.GetFullPath(path));
    }
}
