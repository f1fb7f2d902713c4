namespace MLNet.ClusterAgreement.Cli;

/// <summary>What can separate cells.</summary>
internal static class Delimiters
{
    /// <summary>Each line is one cell.</summary>
    internal const char None = '\n';

    /// <summary>The delimiters that are tried. Of two that fit equally well, the earlier one wins.</summary>
    internal const string Usual = "\t,;| ";

    internal static bool CanDelimit(char c) =>
        c is '\t' or (>= ' ' and <= '~' and not ('"' or '#')) && !char.IsLetterOrDigit(c);
}
