namespace MLNet.ClusterAgreement;

/// <summary>The clusters after some of the merges of a tree. It moves both ways, a merge at a time. For one thread.</summary>
internal sealed class CutClusters
{
    private const int MergesAhead = 16;

    private readonly MergeTree _tree;
    private readonly (int Parent, int Size, int Labelled)[] _rows;

    internal CutClusters(MergeTree tree, CodedColumn labels)
    {
        _tree = tree;
        _rows = new (int, int, int)[tree.RowCount];
        for (int row = 0; row < _rows.Length; row++)
        {
            _rows[row] = (row, 1, labels[row] == LabelEncoder.Missing ? 0 : 1);
        }
    }

    internal int MergeCount { get; private set; }

    /// <summary>Kept up to date, if it is set at the start.</summary>
    internal SizeBands? Bands { get; init; }

    /// <summary>The row that stands for a row's cluster. Since the larger side is kept, that takes few steps.</summary>
    internal int RootOf(int row)
    {
        while (_rows[row].Parent != row)
        {
            row = _rows[row].Parent;
        }

        return row;
    }

    internal int SizeOf(int root) => _rows[root].Size;

    internal int LabelledIn(int root) => _rows[root].Labelled;

    internal void MoveTo(int mergeCount)
    {
        while (MergeCount < mergeCount)
        {
            ReadOnlySpan<TreeMerge> merges = _tree.Merges;
            TreeMerge later = merges[Math.Min(MergeCount + MergesAhead, merges.Length - 1)];
            CacheHint.Load(ref _rows[later.Kept]);
            CacheHint.Load(ref _rows[later.Absorbed]);
            Apply(merges[MergeCount++], sign: 1);
        }

        while (MergeCount > mergeCount)
        {
            Apply(_tree.Merges[--MergeCount], sign: -1);
        }
    }

    private void Apply(in TreeMerge merge, int sign)
    {
        _rows[merge.Absorbed].Parent = sign > 0 ? merge.Kept : merge.Absorbed;
        _rows[merge.Kept].Size += sign * merge.AbsorbedSize;
        _rows[merge.Kept].Labelled += sign * _rows[merge.Absorbed].Labelled;
        Bands?.Add(merge.KeptSize, -sign);
        Bands?.Add(merge.AbsorbedSize, -sign);
        Bands?.Add(merge.KeptSize + merge.AbsorbedSize, sign);
    }
}
