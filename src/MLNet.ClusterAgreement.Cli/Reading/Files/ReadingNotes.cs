namespace MLNet.ClusterAgreement.Cli;

/// <summary>What was doubtful in one reading of the files.</summary>
internal sealed class ReadingNotes
{
    /// <summary>The guesses that the user should know of.</summary>
    internal List<string> Warnings { get; } = [];

    /// <summary>The other readings that are worth a try if this one fails.</summary>
    internal SortedSet<Fallback> Fallbacks { get; } = [];
}
