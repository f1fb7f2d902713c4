namespace MLNet.ClusterAgreement;

/// <summary>Judges cuts by the plain indices of the labelled rows.</summary>
internal sealed class CountingJudge : CutJudge
{
    private readonly long _all;
    private readonly long _alike;
    private readonly Lazy<int[]> _labelledRows;
    private long _right;
    private long _joined;

    internal CountingJudge(CodedColumn labels)
        : base(labels)
    {
        _all = (long)Exact.Pairs(LabelledCount);
        _alike = ClassSizes.Sum(size => (long)Exact.Pairs(size));
        _labelledRows = new(() => [.. LabelledRows]);
    }

    internal override CutClusters Start(MergeTree tree) => new(tree, Labels);

    internal override void Join(in TreeMerge merge, ReadOnlySpan<Meeting> meetings, CutClusters clusters)
    {
        _joined += (long)clusters.LabelledIn(merge.Kept) * clusters.LabelledIn(merge.Absorbed);
        foreach (Meeting meeting in meetings)
        {
            _right += meeting.Pairs;
        }
    }

    // The limit of rows keeps every number of pairs below 2^53.
    internal override CutPairs PairsOf(CutClusters clusters) => new(_right, _alike - _right, _joined);

    internal override int KnownIn(int root, CutClusters clusters) => clusters.LabelledIn(root);

    internal override double ValueOf(in CutPairs pairs, PairCountingIndex index)
    {
        (long a, long b, long joined) = ((long)pairs.A, (long)pairs.B, (long)pairs.Joined);
        return index.ValueOf(PairFigures.Of(a, b, joined - a, _all - joined - b));
    }

    internal override ConfidenceInterval IntervalOf(CutClusters clusters, PairCountingIndex index, double level)
    {
        int[] rows = _labelledRows.Value;
        var table = MatchingTable.FromLabels(
            Array.ConvertAll(rows, row => Labels[row]),
            Array.ConvertAll(rows, clusters.RootOf)
        );
        return new ClusterAgreementMetrics(table).GetConfidenceInterval(index, level);
    }
}
