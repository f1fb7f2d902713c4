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

    /// <summary>A line for each cluster, which starts with its name.</summary>
    NamedGroups,
}

/// <summary>The other reading of a doubt, which is tried where the files don't fit together under the first.</summary>
internal enum Fallback
{
    None,

    /// <summary>Every quotation mark inside a cell is text.</summary>
    QuotesAsText,

    /// <summary>Every quotation mark starts or ends a quoted run, wherever it stands.</summary>
    QuotesAsRuns,

    /// <summary>A first line that could be a header is a row, though the other file has a header.</summary>
    FirstLineAsRow,

    /// <summary>Lines that could be rows or comments are all comments.</summary>
    MarkedAsComments,

    /// <summary>Lines that could be rows or comments are all rows.</summary>
    MarkedAsRows,

    /// <summary>Lines that looked like an id and a label are labels of two words.</summary>
    TwoWordLabels,

    /// <summary>Two files called part-… are two tables if they were taken for one, and the other way round.</summary>
    OtherParts,

    /// <summary>Columns that are not compared stay unread, though they could hold ids.</summary>
    ComparedColumnsOnly,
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

    /// <summary>The columns that the user named, by which a header is found.</summary>
    internal string[] Columns { get; init; } = [];

    /// <summary>Whether one of those is the column of ids.</summary>
    internal bool NamesId { get; init; }

    /// <summary>What is missing besides an empty cell.</summary>
    internal Spellings Missing { get; init; } = new(CellText.UsualMissingValues);

    internal Fallback Fallback { get; init; }

    internal bool HoldsGroups => Form is PartitionForm.Groups or PartitionForm.NamedGroups;

    internal bool IsNumberOrMissing(string cell) =>
        cell.Length == 0
        || CellText.IsNumber(cell)
        || CellText.UsualMissingValues.Contains(cell)
        || Missing.Match(cell);
}
