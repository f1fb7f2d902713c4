namespace MLNet.ClusterAgreement.Cli;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
    Markdown,
}

internal enum EmptyRows
{
    Skip,
    Missing,
}

/// <summary>The worst value of an index that passes. NaN never does.</summary>
internal sealed record Gate(AgreementIndex Index, double Bound)
{
    internal string? Check(string name, ClusterAgreementMetrics metrics) =>
        Index.Loss(metrics[Index]) <= Index.Loss(Bound)
            ? null
            : FormattableString.Invariant(
                $"{Index} of '{DisplayText.Shorten(name)}' is {metrics[Index]}, but must be at {(Index.HigherIsBetter ? "least" : "most")} {Bound}."
            );
}

/// <summary>What <c>compare</c> was asked to do. Null means that the option was not given.</summary>
internal sealed class Request
{
    internal required string[] Paths { get; init; }

    /// <summary>One for all files, or one for each of two.</summary>
    internal required ReadingHints[] Hints { get; init; }

    internal required string? Reference { get; init; }

    internal required string[] Predicted { get; init; }

    internal required string? Id { get; init; }

    internal required string? PredictedId { get; init; }

    internal required bool AllowsUnmatched { get; init; }

    internal required string? Count { get; init; }

    internal required AgreementIndex[]? Indices { get; init; }

    internal required AgreementIndex RankedBy { get; init; }

    internal required OutputFormat Format { get; init; }

    internal required string? HtmlPath { get; init; }

    internal required string? RowsPath { get; init; }

    internal required Gate[] Gates { get; init; }

    internal required MatchingTableOptions Policies { get; init; }

    internal required string[]? MissingValues { get; init; }

    internal required EmptyRows? EmptyRows { get; init; }
}
