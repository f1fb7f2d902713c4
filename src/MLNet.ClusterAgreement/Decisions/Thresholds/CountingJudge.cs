namespace MLNet.ClusterAgreement;

/// <summary>Judges cuts by the plain indices of the labelled rows.</summary>
internal sealed class CountingJudge : CutJudge
{
    private readonly long _all;
    private readonly long _alike;
    private readonly Lazy<int[]> _labelledRows;

    // The pairs of labelled rows that are joined by each merge or before it: those of one class, and all.
    private readonly long[] _right;
    private readonly long[] _joined;

    internal CountingJudge(MergeTree tree, CodedColumn labels, Parallelism parallelism)
        : base(tree, labels)
    {
        _all = (long)Exact.Pairs(LabelledCount);
        _alike = ClassSizes.Sum(size => (long)Exact.Pairs(size));
        _labelledRows = new(() => [.. LabelledRows]);
        (_right, _joined) = Workers.Both(
            Workers.For(tree.Merges.Length, parallelism.Threads),
            () => CountRight(parallelism.CancellationToken),
            CountJoined
        );
    }

    internal override CutClusters Start() => new(Tree, Labels);

    // The limit of rows keeps every number of pairs below 2^53.
    internal override CutPairs PairsAt(int cut)
    {
        int merge = Tree.Steps[cut].End - 1;
        return new CutPairs(_right[merge], _alike - _right[merge], _joined[merge]);
    }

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

    private long[] CountRight(CancellationToken cancellationToken)
    {
        long[] right = new long[Tree.Merges.Length];
        VisitMeetings(meeting =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            right[meeting.Merge] += meeting.Pairs;
        });
        for (int merge = 1; merge < right.Length; merge++)
        {
            right[merge] += right[merge - 1];
        }

        return right;
    }

    private long[] CountJoined()
    {
        int[] labelled = [.. Labels.Codes.Select(label => label == LabelEncoder.Missing ? 0 : 1)];
        ReadOnlySpan<TreeMerge> merges = Tree.Merges;
        long[] joined = GC.AllocateUninitializedArray<long>(merges.Length);
        long sum = 0;
        for (int number = 0; number < merges.Length; number++)
        {
            (int kept, int absorbed) = (merges[number].Kept, merges[number].Absorbed);
            sum += (long)labelled[kept] * labelled[absorbed];
            labelled[kept] += labelled[absorbed];
            joined[number] = sum;
        }

        return joined;
    }
}
