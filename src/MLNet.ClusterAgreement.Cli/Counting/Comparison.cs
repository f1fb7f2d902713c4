namespace MLNet.ClusterAgreement.Cli;

/// <summary>One row, and how well it agrees.</summary>
/// <param name="Key">Its id, or its number from 1.</param>
/// <param name="Label">Its label, empty if that is missing.</param>
/// <param name="Cluster">Its cluster, empty if that is missing.</param>
/// <param name="Agreement">NaN if it was skipped.</param>
/// <param name="Count">The objects that it stands for.</param>
internal readonly record struct JudgedRow(string Key, string Label, string Cluster, double Agreement, long Count);

/// <summary>Opens the tables of a request, pairs their rows in the way that they call for, and counts them.</summary>
internal sealed class Comparison(Request request, TableFiles[] files, Terminal terminal, ProgressBar progress)
{
    private readonly CountingRules _rules = new(request.Policies);
    private EmptyRows? _emptyRows = request.EmptyRows;

    /// <summary>After <see cref="Run"/>, whether the rows have ids.</summary>
    internal bool HasIds { get; private set; }

    internal Outcome Run()
    {
        try
        {
            return TryCount() ?? TryCount()!;
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException or InvalidOperationException)
        {
            // The library's errors know no file.
            throw new BadInputException(string.Join(" and ", files.Select(table => table.Name)), fault.Message);
        }
    }

    /// <summary>Reads the tables again, and judges each row by the best result.</summary>
    internal IEnumerable<JudgedRow> JudgeRows(Outcome outcome)
    {
        (string name, ClusterAgreementMetrics best) = outcome.Results[0];
        using var tables = new OpenTables(request, files, terminal);
        var columns = new ComparedColumns(request, tables);
        int place = Array.FindIndex(columns.Predicted, column => column.Name == name);
        (TextEncoder labels, TextEncoder clusters) = (columns.Reference.Labels, columns.Predicted[place].Labels);

        var agreement = new RowAgreement(best.Table, _rules);
        (Func<int, int> rowOf, Func<int, int> columnOf) = (agreement.RowsOf(labels), agreement.ColumnsOf(clusters));
        long number = 0,
            objects = 0;
        foreach (PairedRows rows in WithProgress(Pair(columns, new RowPairing(columns, _emptyRows)), columns))
        {
            for (int row = 0; row < rows.Length; row++)
            {
                (int label, int cluster, long count) = (
                    rows.Reference[row],
                    rows.Predicted[place][row],
                    rows.Counts?[row] ?? 1
                );
                double score =
                    count == 0 ? double.NaN : agreement.Of(rowOf(label), columnOf(cluster)) ?? throw FilesChanged();
                objects += double.IsNaN(score) ? 0 : count;
                number++;
                yield return new JudgedRow(
                    rows.IdOf?.Invoke(row) ?? $"{number}",
                    labels.NameOf(label),
                    clusters.NameOf(cluster),
                    score,
                    count
                );
            }
        }

        if (objects != best.Table.ObjectCount)
        {
            throw FilesChanged();
        }
    }

    private static BadInputException FilesChanged() =>
        new("The input changed before it was read again for --rows. Run the command on files that stay the same.");

    /// <summary>Null if the tables must be read again, without their empty rows.</summary>
    private Outcome? TryCount()
    {
        using var tables = new OpenTables(request, files, terminal);
        if (files.Length == 1 && tables.First is SavedTable saved)
        {
            return Saved(saved);
        }

        RequestCheck.AgainstTables(request, tables);
        var columns = new ComparedColumns(request, tables);
        RequestCheck.AgainstColumns(request, columns);
        HasIds = columns.FirstId is not null;

        var byRow = new RowPairing(columns, _emptyRows);
        var counter = new RowCounter(columns, _rules);
        foreach (PairedRows rows in WithProgress(Pair(columns, byRow), columns))
        {
            counter.Add(rows);
        }

        _emptyRows = byRow.MustSkipEmptyRows ? EmptyRows.Skip : _emptyRows;
        return byRow.MustSkipEmptyRows ? null : counter.Finish(request.RankedBy, tables.Warnings);
    }

    private IEnumerable<PairedRows> Pair(ComparedColumns columns, RowPairing byRow) =>
        files.Length == 1 ? columns.InOneTable()
        : columns.FirstId is null ? byRow.Pair()
        : new IdPairing(columns, request).Pair();

    private IEnumerable<PairedRows> WithProgress(IEnumerable<PairedRows> blocks, ComparedColumns columns)
    {
        long done = 0;
        foreach (PairedRows rows in blocks)
        {
            yield return rows;
            done += rows.Length;
            if (progress.IsDue)
            {
                progress.Show(done, columns.Second.ShareRead);
            }
        }
    }

    private Outcome Saved(SavedTable saved)
    {
        (string name, MatchingTable table) = saved.ReadTable(request.Predicted.FirstOrDefault());
        bool hasPolicies = request.Policies is not { NoisePrediction: null, MissingLabels: 0, MissingPredictions: 0 };
        return
            request is { Reference: null, Count: null, MissingValues: null, RowsPath: null, Predicted.Length: < 2 }
            && !hasPolicies
            ? new Outcome(name, [(name, new ClusterAgreementMetrics(table))], null, saved.File.Warnings)
            : throw new BadInputException(
                saved.Name,
                "A saved table is already counted, so the options for columns, rows, missing labels and rankings can't apply. Leave them out."
            );
    }
}
