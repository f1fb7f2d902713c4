namespace MLNet.ClusterAgreement;

/// <summary>Joins tables by the text of their labels, which is all that a stored table has.</summary>
internal static class TableMerger
{
    internal static MatchingTable Merge(MatchingTable[] tables)
    {
        (LabelSet reference, int[][] rows) = Unite([.. tables.Select(table => table.Reference)]);
        (LabelSet predicted, int[][] columns) = Unite([.. tables.Select(table => table.Predicted)]);

        // Shards mostly hold the same cells. Adding them up as they come keeps memory to the size of the result.
        var cells = new CellCounter(threads: 1);
        long skipped = 0;
        for (int shard = 0; shard < tables.Length; shard++)
        {
            skipped = TableLimits.AddObjects(skipped, tables[shard].SkippedRowCount);
            cells.Reserve(reference.Count, predicted.Count, tables[shard].CellCount);
            foreach (MatchingCell cell in tables[shard].Cells)
            {
                cells.Add(rows[shard][cell.Row], columns[shard][cell.Column], cell.Count);
            }
        }

        SparseCounts counts = cells.ToCounts(Positions.Identity(reference.Count), Positions.Identity(predicted.Count));
        int threads = tables.Select(table => table.Threads).DefaultIfEmpty(1).Min();
        return new MatchingTable(counts, reference, predicted, skipped)
        {
            Threads = threads,
            Lost = tables.Any(table => table.Lost is null)
                ? null
                : LostRows.Sum(tables.SelectMany(table => table.Lost!)),
            HasSamplingKey = tables.Any(table => table.HasSamplingKey),
            HasUnevenLabels = tables.Any(table => table.HasUnevenLabels),
        };
    }

    /// <summary>The union of the sets, and for each set the new position of each of its clusters.</summary>
    private static (LabelSet Union, int[][] Positions) Unite(LabelSet[] sets)
    {
        var names = new TextEncoder(LabelKind.Text);
        int[][] positions = [.. sets.Select(set => new int[set.Count])];
        var keys = new List<decimal> { 0 };
        bool keysAgree = true;
        foreach ((LabelSet set, int[] codes) in sets.Zip(positions))
        {
            for (int i = 0; i < set.NamedCount; i++)
            {
                codes[i] = names.Encode(set[i]);
                decimal key = set.KeyAt(i);
                if (codes[i] == keys.Count)
                {
                    keys.Add(key);
                }

                keysAgree &= keys[codes[i]] == key;
            }
        }

        LabelKind kind = sets.Where(set => set.NamedCount > 0)
            .Select(set => set.Kind)
            .DefaultIfEmpty(LabelKind.Text)
            .Aggregate(LabelKindRules.Common);
        names.Kind = kind == LabelKind.Key ? LabelKind.Text : kind;
        names.HasRoundedIds = sets.Any(set => set.HasRoundedIds);
        (LabelSet union, int[] ranks) =
            kind == LabelKind.Key && keysAgree && keys.Skip(1).Distinct().Count() == keys.Count - 1
                ? names.SortByKeys(keys)
                : names.Sort();

        bool hasGroup = sets.Any(set => set.HasMissingGroup);
        long singletons = sets.Sum(set => (long)set.SingletonCount);
        int next = union.NamedCount + (hasGroup ? 1 : 0);
        TableLimits.CheckClusters(next + singletons);
        foreach ((LabelSet set, int[] codes) in sets.Zip(positions))
        {
            // A group of missing labels still has code 0, whose rank is the place after the named clusters.
            for (int i = 0; i < set.Count; i++)
            {
                codes[i] = i < set.Count - set.SingletonCount ? ranks[codes[i]] : next++;
            }
        }

        KeyNaming[] namings = [.. sets.Where(set => set.NamedCount > 0).Select(set => set.Keys).Distinct()];
        return (
            union.WithMissing(
                hasGroup,
                (int)singletons,
                namings.Length > 1 ? KeyNaming.Mixed : namings.FirstOrDefault()
            ),
            positions
        );
    }
}
