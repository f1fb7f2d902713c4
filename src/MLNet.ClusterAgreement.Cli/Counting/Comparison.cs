namespace MLNet.ClusterAgreement.Cli;

/// <summary>One row, and how well it agrees.</summary>
/// <param name="Key">Its id, or its number from 1.</param>
/// <param name="Label">Its label, empty if that is missing.</param>
/// <param name="Cluster">Its cluster, empty if that is missing.</param>
/// <param name="Agreement">NaN if it was skipped.</param>
/// <param name="Count">The objects that it stands for.</param>
internal readonly record struct JudgedRow(string Key, string Label, string Cluster, double Agreement, long Count);

/// <summary>
/// Reads and counts the tables of a request. Where they don't fit together, it tries each other reading of a doubt.
/// </summary>
internal sealed class Comparison(Request request, Terminal terminal, ProgressBar progress)
{
    private readonly CountingRules _rules = new(request.Policies);

    // The reading that is being tried, and in the end the one that worked.
    private Request? _request;
    private Fallback _fallback;

    /// <summary>Whether the rows that were read have ids.</summary>
    internal bool HasIds { get; private set; }

    internal Outcome Run() => Read(Count);

    /// <param name="read">Reads all rows of a pass. It gives null if the pass must be repeated.</param>
    internal T Read<T>(Func<ReadingPass, T?> read)
        where T : class
    {
        var notes = new ReadingNotes();
        try
        {
            return ReadWith(Fallback.None, notes, read);
        }
        catch (BadInputException fault) when (request.Paths.All(CanBeReadAgain))
        {
            // Reading fewer columns changes no layout, so that is worth a try after any fault.
            bool MayHelp(Fallback fallback) => fault is LayoutException || fallback == Fallback.ComparedColumnsOnly;
            foreach (Fallback fallback in notes.Fallbacks.Where(MayHelp))
            {
                try
                {
                    return ReadWith(fallback, new ReadingNotes(), read);
                }
                catch (BadInputException)
                {
                    // The fault of the likeliest reading is the one to report.
                }
            }

            throw;
        }
    }

    /// <summary>The rows of each column of clusters, for an estimate.</summary>
    internal Clusterings ReadClusterings() =>
        Read(pass =>
        {
            if (pass.Saved is SavedTable saved)
            {
                throw new BadInputException(
                    saved.Name,
                    "A saved table lacks the rows without a label, so --estimate can't apply. Pass the rows."
                );
            }

            return CountRows(pass, needsRows: true)?.Clusterings(pass.Notes);
        });

    /// <summary>Reads the tables again, and judges each row by the best result.</summary>
    internal IEnumerable<JudgedRow> JudgeRows(Outcome outcome)
    {
        (string name, ClusterAgreementMetrics best) = outcome.Results[0];
        using var pass = new ReadingPass(_request ?? request, _fallback, new ReadingNotes(), terminal, progress);
        ComparedColumns columns = pass.Columns;
        int place = Math.Max(0, Array.FindIndex(columns.Predicted, column => column.Name == name));
        (TextEncoder labels, TextEncoder clusters) = (columns.Reference.Labels, columns.Predicted[place].Labels);

        var agreement = new RowAgreement(best.Table, _rules);
        (Func<int, int> rowOf, Func<int, int> columnOf) = (agreement.RowsOf(labels), agreement.ColumnsOf(clusters));
        long number = 0,
            objects = 0;
        foreach (PairedRows rows in pass.Rows)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                int label = rows.Reference[row];
                int cluster = rows.Predicted[place][row];
                long count = rows.Counts?[row] ?? 1;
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

    private static BadInputException LackOfMemory(ReadingPass pass)
    {
        ColumnLabels largest = pass
            .Columns.Predicted.Prepend(pass.Columns.Reference)
            .MaxBy(column => column.Labels.Count)!;
        string ids = pass.Columns.FirstId is null ? "" : " Every id is held too.";
        return new BadInputException(
            pass.Files[0].Name,
            $"The memory ran out with {DisplayText.Quantity(largest.Labels.Count - 1, "distinct label")} in column '{DisplayText.Shorten(largest.Name)}'.{ids} "
                + $"Check that it holds labels and not ids, or give the run more memory. The limit is {DisplayText.Number(TableLimits.MaxClusters)} labels a column."
        );
    }

    private static bool CanBeReadAgain(string path)
    {
        if (path == InputFile.StandardInput || !File.Exists(path))
        {
            return Directory.Exists(path);
        }

        // A named pipe has no length, and opening it again would wait for a writer.
        return new FileInfo(RealPaths.Of(path)) is { Exists: true, Length: > 0 };
    }

    private T ReadWith<T>(Fallback fallback, ReadingNotes notes, Func<ReadingPass, T?> read)
        where T : class
    {
        T? ReadOnce(Request reading)
        {
            (_request, _fallback) = (reading, fallback);
            using var pass = new ReadingPass(reading, fallback, notes, terminal, progress);
            try
            {
                HasIds = pass.Saved is null && pass.Columns.FirstId is not null;
                return read(pass);
            }
            catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException && pass.Saved is null)
            {
                throw LackOfMemory(pass);
            }
            catch (Exception fault)
                when (fault is ArgumentException or NotSupportedException or InvalidOperationException)
            {
                // The library's errors know no file. Its ArgumentException is for too few rows, which a wrong layout can cause.
                string files = string.Join(" and ", pass.Files.Select(table => table.Name));
                throw fault is ArgumentException
                    ? new LayoutException(files, fault.Message)
                    : new BadInputException(files, fault.Message);
            }
        }

        return ReadOnce(request) ?? ReadOnce(request with { EmptyRows = EmptyRows.Skip })!;
    }

    private Outcome? Count(ReadingPass pass) =>
        pass.Saved is SavedTable saved ? Saved(saved) : CountRows(pass, needsRows: false)?.Finish(request, pass.Notes);

    /// <summary>Null if the tables must be read again.</summary>
    private RowCounter? CountRows(ReadingPass pass, bool needsRows)
    {
        var counter = new RowCounter(pass.Columns, _rules, needsRows);
        foreach (PairedRows rows in pass.Rows)
        {
            counter.Add(rows);
        }

        return pass.MustRepeat ? null : counter;
    }

    private Outcome Saved(SavedTable saved)
    {
        (string name, MatchingTable table) = saved.ReadTable(request.Predicted.FirstOrDefault());
        bool hasPolicies = request.Policies is not { NoisePrediction: null, MissingLabels: 0, MissingPredictions: 0 };
        bool hasRowOptions =
            request
            is not {
                Reference: null,
                Count: null,
                MissingValues: null,
                RowsPath: null,
                By: null,
                SamplingKey: null,
                Predicted.Length: < 2
            };
        if (hasPolicies || hasRowOptions)
        {
            throw new BadInputException(
                saved.Name,
                "A saved table is already counted, so the options for columns, rows, missing labels and rankings "
                    + "can't apply. Leave them out."
            );
        }

        return new Outcome(name, [(name, new ClusterAgreementMetrics(table))], null, saved.File.Notes.Warnings);
    }
}
