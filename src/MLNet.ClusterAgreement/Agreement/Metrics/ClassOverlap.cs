namespace MLNet.ClusterAgreement;

/// <summary>A class and its best cluster. The rows of the class that were not judged count as missed.</summary>
/// <param name="Label">The class.</param>
/// <param name="Size">Its labelled rows, judged or not.</param>
/// <param name="Shared">Those in its cluster.</param>
/// <param name="ClusterSize">The rows of that cluster.</param>
internal readonly record struct ClassOverlap(string Label, long Size, long Shared, long ClusterSize)
{
    internal double F1 => 2.0 * Shared / ((double)Size + ClusterSize);

    /// <summary>The rows that are in only one of the two.</summary>
    internal double Missed => (double)(Size - Shared) + (ClusterSize - Shared);

    internal static IEnumerable<ClassOverlap> Of(ClusterAgreementMetrics metrics)
    {
        MatchingTable table = metrics.Table;
        ILookup<string, long> lost = (table.Lost ?? []).ToLookup(rows => rows.Label, rows => rows.Count);
        ClassOverlap OfRow(string label, int row)
        {
            var match = ClassMatch.Of(table.Counts, row);
            return new(label, match.ClassSize + lost[label].Sum(), match.Shared, match.ClusterSize);
        }

        return table
            .Reference.Select(OfRow)
            .Concat(metrics.UnjudgedClasses().Select(rows => new ClassOverlap(rows.Label, rows.Count, 0, 0)));
    }
}
