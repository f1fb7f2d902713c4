using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Makes the matching table of each slice. The work follows the slice's own cells, however many labels the others
/// have.
/// </summary>
internal sealed class SliceTables
{
    private readonly SliceCounts _counts;
    private readonly LabelSet _classes;
    private readonly LabelSet _clusters;
    private readonly int[] _classOfCell;
    private readonly int[] _clusterOfCell;

    internal SliceTables(SliceCounts counts)
    {
        _counts = counts;
        (_classes, _classOfCell) = Ranked(counts.Cells.Reference);
        (_clusters, _clusterOfCell) = Ranked(counts.Cells.Predicted);
    }

    /// <summary>A function from a slice to its table, for one thread.</summary>
    internal Func<int, MatchingTable> CreateMaker()
    {
        int[] columnOfCluster = new int[_clusters.Count + 1];
        return slice => TableOf(slice, columnOfCluster);
    }

    private static (LabelSet Labels, int[] RankOfCell) Ranked(CodedColumn column)
    {
        (LabelSet labels, int[] ranks) = column.Encoder.Sort();
        return (labels, [.. column.Codes.Select(code => ranks[code])]);
    }

    /// <param name="slice">The slice.</param>
    /// <param name="columnOfCluster">Scratch memory, which is all 0 before and after.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MatchingTable TableOf(int slice, int[] columnOfCluster)
    {
        ReadOnlySpan<int> cells = _counts.CellsOf(slice);
        List<int> classes = [];
        List<int> rowStarts = [];
        List<int> clusters = [];
        for (int place = 0; place < cells.Length; place++)
        {
            int label = _classOfCell[cells[place]];
            if (place == 0 || label != classes[^1])
            {
                classes.Add(label);
                rowStarts.Add(place);
            }

            int cluster = _clusterOfCell[cells[place]];
            if (columnOfCluster[cluster] == 0)
            {
                columnOfCluster[cluster] = 1;
                clusters.Add(cluster);
            }
        }

        clusters.Sort();
        for (int column = 0; column < clusters.Count; column++)
        {
            columnOfCluster[clusters[column]] = column;
        }

        int[] columns = new int[cells.Length];
        for (int place = 0; place < cells.Length; place++)
        {
            columns[place] = columnOfCluster[_clusterOfCell[cells[place]]];
        }

        clusters.ForEach(cluster => columnOfCluster[cluster] = 0);
        var table = new SparseCounts(
            [.. rowStarts, cells.Length],
            columns,
            [.. _counts.CountsOf(slice)],
            clusters.Count
        );
        return _counts.Cells.Rules.Apply(table, _classes.Keep([.. classes]), _clusters.Keep([.. clusters]));
    }
}
