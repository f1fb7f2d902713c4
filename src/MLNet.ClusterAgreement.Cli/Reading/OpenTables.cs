namespace MLNet.ClusterAgreement.Cli;

/// <summary>Opens the one or two tables of a request, and takes the steps of the layout that need both.</summary>
internal sealed class OpenTables : IDisposable
{
    private readonly List<RowSource> _tables = [];

    internal OpenTables(Request request, TableFiles[] files, Sources sources, Fallback fallback)
    {
        try
        {
            foreach (TableFiles table in files)
            {
                ReadingHints hints = request.HintsFor(_tables.Count, files.Length) with { Fallback = fallback };
                _tables.Add(OpenFirstPart(table, hints, sources));
            }

            // Two partitions may be called part-0 and part-1 too. Then the first lacks a column.
            if (request.Paths.Length > files.Length && !First.File.Hints.Columns.All(First.HasColumn))
            {
                First.File.Notes.Fallbacks.Add(Fallback.OtherParts);
            }

            if (files.Length == 2)
            {
                FindIdsAndLabels(files);
                SettleHeaders();
            }

            for (int table = 0; table < files.Length; table++)
            {
                bool isOneFile = files[table].Paths is [string only] && files[table].KeysOf(only) is [];
                _tables[table] = isOneFile ? _tables[table] : new PartsSource(files[table], _tables[table], sources);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The table with the reference labels and the counts.</summary>
    internal RowSource First => _tables[0];

    /// <summary>The table with the clusters, which may be the same.</summary>
    internal RowSource Second => _tables[^1];

    public void Dispose() => _tables.ForEach(source => source.Dispose());

    private static RowSource OpenFirstPart(TableFiles files, ReadingHints hints, Sources sources)
    {
        if (hints.HoldsGroups && files.Paths.Length > 1)
        {
            throw new BadInputException(files.Name, "Groups are read from one file. Join the parts first.");
        }

        bool IsKey(string name) => files.KeysOf(files.Paths[0]).Any(key => CellText.SameName(key.Name, name));
        hints = hints with { Columns = [.. hints.Columns.Where(name => !IsKey(name))] };
        IEnumerable<RowSource> parts = files.Paths.Select(path => sources.Open(path, hints)).OfType<RowSource>();
        RowSource source = parts.FirstOrDefault() ?? throw new BadInputException(files.Name, "The file is empty.");
        if (source.Layout?.Comments.Preamble is [_, ..])
        {
            source.File.Notes.Fallbacks.Add(Fallback.MarkedAsRows);
        }

        return source;
    }

    /// <summary>Reads each table without ids as id and label, if all of them can be read so.</summary>
    private void FindIdsAndLabels(TableFiles[] files)
    {
        bool bothHoldLabels = _tables.All(table => table.File.Hints.Form == PartitionForm.Labels);
        Layout? AsIdAndLabel(int table)
        {
            // Beside another table of labels, one with an unnamed index is paired by row.
            RowSource source = _tables[table];
            bool isIndexed = bothHoldLabels && source.UsedColumns.Count() == 2 && source.FreeColumns().Length == 1;
            bool hasLabelFolders = files[table].KeysOf(source.Name).Any(key => PartsSource.MayHoldLabels(key.Name));
            bool isOpen = source.File.Hints is { Columns: [], Fallback: not Fallback.TwoWordLabels };
            return source is TextSource text && isOpen && !isIndexed && !hasLabelFolders
                ? LayoutSteps.AsIdAndLabel(text.Start, text.Layout)
                : null;
        }

        bool LacksIds(int table) => _tables[table].File.Hints is { NamesId: false, Form: PartitionForm.Labels };
        int[] withoutIds = Array.FindAll([0, 1], LacksIds);
        Layout?[] layouts = [.. withoutIds.Select(AsIdAndLabel)];
        if (layouts.Contains(null))
        {
            return;
        }

        foreach ((int table, Layout? layout) in withoutIds.Zip(layouts))
        {
            _tables[table] = new TextSource(((TextSource)_tables[table]).Start, layout!);
            if (layout!.Dialect.Delimiter == ' ')
            {
                First.File.Notes.Fallbacks.Add(Fallback.TwoWordLabels);
            }
        }
    }

    private void SettleHeaders()
    {
        Layout?[] others = [Second.Layout, First.Layout];
        for (int table = 0; table < 2; table++)
        {
            if (_tables[table] is TextSource text)
            {
                Layout settled = LayoutSteps.SettleHeader(text.Layout, others[table], text.File.Hints);
                if (settled.Header != text.Layout.Header)
                {
                    text.File.Notes.Fallbacks.Add(Fallback.FirstLineAsRow);
                }

                _tables[table] = new TextSource(text.Start, settled);
            }
        }
    }
}
