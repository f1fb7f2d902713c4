using System.Text;

namespace MLNet.ClusterAgreement.Cli;

internal enum InputFormat
{
    Csv,
    Parquet,
    Json,
    Npy,
    Xlsx,
}

internal enum RowNames
{
    Yes,
    No,
}

/// <summary>How a file writes a partition.</summary>
internal enum PartitionForm
{
    /// <summary>A row for each object.</summary>
    Labels,

    /// <summary>A line for each cluster.</summary>
    Groups,

    /// <summary>A row for each pair of matched ids.</summary>
    Pairs,
}

/// <summary>What the user said about a file. What is null is guessed.</summary>
internal sealed record ReadingHints
{
    internal const int NoHeader = 0;

    internal InputFormat? Format { get; init; }

    internal PartitionForm Form { get; init; }

    internal Encoding? Encoding { get; init; }

    internal char? Delimiter { get; init; }

    internal int? HeaderLine { get; init; }

    internal RowNames? RowNames { get; init; }

    internal bool HasQuotes { get; init; } = true;

    /// <summary>What a comment starts with, or empty text if there are none.</summary>
    internal string? Comment { get; init; }

    internal string? Sheet { get; init; }
}
