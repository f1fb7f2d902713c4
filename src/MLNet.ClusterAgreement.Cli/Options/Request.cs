namespace MLNet.ClusterAgreement.Cli;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
    Markdown,
}

/// <summary>What <c>--estimate</c> calls the kinds of sampling.</summary>
internal enum Sampled
{
    Rows = LabelSampling.Rows,
    Classes = LabelSampling.WholeClasses,
}

internal enum EmptyRows
{
    Skip,
    Missing,
}

/// <summary>The worst value of an index that passes, from <c>--min</c> or <c>--max</c>. NaN never does.</summary>
internal sealed record Bound(AgreementIndex Index, double Value);

/// <summary>What <c>compare</c> was asked to do. Null means that the option was not given.</summary>
internal sealed record Request
{
    internal required string[] Paths { get; init; }

    /// <summary>One for all files, or one for each of two.</summary>
    internal required ReadingHints[] Hints { get; init; }

    /// <summary>The files of <c>--rank</c>, each of which is a second table in turn.</summary>
    internal required string[] Ranked { get; init; }

    internal required string? Reference { get; init; }

    internal required string[] Predicted { get; init; }

    internal required string? Id { get; init; }

    internal required string? PredictedId { get; init; }

    internal required bool AllowsUnmatched { get; init; }

    /// <summary>Whether the left and the right ids of pairs are of different tables.</summary>
    internal required bool LinksTwoTables { get; init; }

    internal required string? Count { get; init; }

    internal required AgreementIndex[]? Indices { get; init; }

    /// <summary>Those of the indices that were given by name, and not as <c>all</c>.</summary>
    internal required AgreementIndex[] NamedIndices { get; init; }

    internal required AgreementIndex RankedBy { get; init; }

    internal required OutputFormat Format { get; init; }

    internal required string? HtmlPath { get; init; }

    internal required string? RowsPath { get; init; }

    internal required Bound[] Bounds { get; init; }

    /// <summary>The other settings of the gate, without its baseline.</summary>
    internal required AgreementGate? Gate { get; init; }

    internal required string? BaselinePath { get; init; }

    internal required string? By { get; init; }

    internal required string? SamplingKey { get; init; }

    internal required LabelSampling? Sampling { get; init; }

    internal required string? SamplingWeight { get; init; }

    internal required string? Score { get; init; }

    internal required bool IsDistance { get; init; }

    internal required double? MinPrecision { get; init; }

    internal required MatchingTableOptions Policies { get; init; }

    /// <summary>The labels for noise. All count as the first, which is the one in the policies.</summary>
    internal required string[] Noise { get; init; }

    internal required string[]? MissingValues { get; init; }

    internal required EmptyRows? EmptyRows { get; init; }

    internal bool HasOnlyPairs => Hints.All(hints => hints.Form == PartitionForm.Pairs);

    /// <summary>All that the user said about the first or the second of one or two tables.</summary>
    internal ReadingHints HintsFor(int table, int tableCount)
    {
        ReadingHints hints = table == 0 ? Hints[0] : Hints[^1];
        string? id = table == 0 ? Id : PredictedId ?? Id;
        string[] reference = Reference is null ? [] : [Reference];
        string[] labels =
            tableCount == 1 ? [.. reference, .. Predicted]
            : table == 0 ? reference
            : Predicted;
        IEnumerable<string?> columns =
            hints.Form == PartitionForm.Pairs
                ? labels.SelectMany(name => name.Split(',')).Append(table == 0 ? null : Score)
                : labels.Concat<string?>(table == 0 ? [Count, By, SamplingKey, SamplingWeight, id] : [id]);
        return hints with
        {
            Columns = [.. columns.OfType<string>()],
            NamesId = id is not null,
            Missing = MissingValues is null ? hints.Missing : new Spellings(MissingValues),
        };
    }
}
