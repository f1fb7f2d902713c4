namespace MLNet.ClusterAgreement.Cli;

/// <summary>What can separate cells.</summary>
internal static class Delimiters
{
    /// <summary>Each line is one cell.</summary>
    internal const char None = '\n';

    internal static bool CanDelimit(char c) =>
        c is '\t' or (>= ' ' and <= '~' and not ('"' or '#')) && !char.IsLetterOrDigit(c);
}
