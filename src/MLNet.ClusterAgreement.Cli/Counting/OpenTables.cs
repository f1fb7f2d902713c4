namespace MLNet.ClusterAgreement.Cli;

/// <summary>The open tables of a request, with each doubt about their form settled. With one table, both are the same.</summary>
internal sealed class OpenTables : IDisposable
{
    private readonly List<RowSource> _open = [];
    private readonly Request _request;

    internal OpenTables(Request request, TableFiles[] files, Terminal terminal)
    {
        _request = request;
        Missing = new Spellings(request.MissingValues ?? CellText.UsualMissingValues);
        try
        {
            var sources = new Sources(terminal, Warnings);
            if (files is [TableFiles only])
            {
                First = Second = Open(
                    sources,
                    only,
                    request.Hints[0],
                    [request.Reference, .. request.Predicted, request.Count, request.Id]
                );
            }
            else
            {
                (First, Second) = OpenTwo(sources, files);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The table with the reference labels and the counts.</summary>
    internal RowSource First { get; }

    /// <summary>The table with the clusters.</summary>
    internal RowSource Second { get; }

    internal Spellings Missing { get; }

    /// <summary>The guesses that were made in reading them, and that the user should know of.</summary>
    internal List<string> Warnings { get; } = [];

    public void Dispose() => _open.ForEach(source => source.Dispose());

    private static string[] ColumnsOfPairs(IEnumerable<string?> names) =>
        [.. names.OfType<string>().SelectMany(name => name.Split(','))];

    private static bool IsIndexed(RowSource source) =>
        source.UsedColumns.Count() == 2 && source.FreeColumns().Length == 1;

    // Two files mostly come from one program. If the guess is wrong for one of them, their lengths or ids differ.
    private static void SettleDoubts(TextSource[] texts)
    {
        static bool StartsWithMark(Layout layout) =>
            layout.Comments.MarkOf(layout.Rows[0].Text, isAtTop: true) is not null;

        bool eitherHasHeader = texts.Any(text => text.Layout.HasHeader);
        bool allOpenWithMarks =
            texts.Length > 1
            && texts.All(text =>
                text.Layout.Comments.Preamble.Count > 0 || (text.Layout.IsInDoubt && StartsWithMark(text.Layout))
            );
        foreach (TextSource text in texts.Where(text => text.Layout.IsInDoubt))
        {
            // Nothing would show that a pair was lost, whereas a header that is read as a pair has ids that the other file lacks.
            bool holdsPairs = text.File.Hints.Form == PartitionForm.Pairs;
            text.SettleDoubt(!holdsPairs && (eitherHasHeader || (allOpenWithMarks && StartsWithMark(text.Layout))));
        }
    }

    private RowSource Open(Sources sources, TableFiles files, ReadingHints hints, string?[] wanted)
    {
        _open.Add(sources.Open(files, hints, [.. wanted.OfType<string>()]));
        return _open[^1];
    }

    private (RowSource First, RowSource Second) OpenTwo(Sources sources, TableFiles[] files)
    {
        (ReadingHints firstHints, ReadingHints secondHints) = (_request.Hints[0], _request.Hints[^1]);
        bool firstHasPairs = firstHints.Form == PartitionForm.Pairs,
            secondHasPairs = secondHints.Form == PartitionForm.Pairs;
        string[] firstPair = ColumnsOfPairs([_request.Reference]),
            secondPair = ColumnsOfPairs(_request.Predicted);
        string?[] firstWanted = firstHasPairs ? [.. firstPair] : [_request.Reference, _request.Id, _request.Count];
        string?[] secondWanted = secondHasPairs
            ? [.. secondPair]
            : [.. _request.Predicted, _request.PredictedId ?? _request.Id];
        RowSource first = Open(sources, files[0], firstHints, firstWanted);
        RowSource second = Open(sources, files[1], secondHints, secondWanted);

        FindIdsAndLabels(first, second);
        SettleDoubts([.. new[] { first.Text, second.Text }.OfType<TextSource>()]);
        return (
            firstHasPairs ? new PairSource(first, firstPair, "--reference", Missing) : first,
            secondHasPairs ? new PairSource(second, secondPair, "--predicted", Missing) : second
        );
    }

    /// <summary>Reads each table without ids as id and label, if all of them can be read so.</summary>
    private void FindIdsAndLabels(RowSource first, RowSource second)
    {
        List<(RowSource Source, bool HasNamedColumns)> withoutIds = [];
        if (_request.Id is null && first.File.Hints.Form == PartitionForm.Labels)
        {
            withoutIds.Add((first, (_request.Reference ?? _request.Count) is not null));
        }

        if ((_request.PredictedId ?? _request.Id) is null && second.File.Hints.Form == PartitionForm.Labels)
        {
            withoutIds.Add((second, _request.Predicted is not []));
        }

        // Beside another table of labels, one with an unnamed index is paired by row.
        bool bothHoldLabels = _request.Hints.All(hints => hints.Form == PartitionForm.Labels);
        bool CanHaveIds(RowSource source) =>
            source.Text is { CanBeIdAndLabel: true } && !(bothHoldLabels && IsIndexed(source));
        if (withoutIds.Any(table => table.HasNamedColumns || !CanHaveIds(table.Source)))
        {
            return;
        }

        foreach ((RowSource source, _) in withoutIds)
        {
            source.Text!.ReadAsIdAndLabel();
            Warnings.Add(
                $"{source.Name}: The first of two columns is unique, so they were read as id and label. "
                    + "To say so, name them with --id, --reference and --predicted."
            );
        }
    }
}
