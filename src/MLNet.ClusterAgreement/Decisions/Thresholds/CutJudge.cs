namespace MLNet.ClusterAgreement;

/// <summary>The pair counts a and b of a cut, and its joined pairs Q. They are exact where they are counted.</summary>
internal readonly record struct CutPairs(double A, double B, double Joined);

/// <summary>Gives the pair counts of every cut, for one kind of sample. It is told of each merge once, in order.</summary>
internal abstract class CutJudge
{
    private protected CutJudge(CodedColumn labels)
    {
        Labels = labels;
        ClassSizes = new int[labels.Encoder.Count];
        labels.Codes.ForEach(label => ClassSizes[label]++);
        LabelledCount = labels.Codes.Count - ClassSizes[LabelEncoder.Missing];
        ClassSizes[LabelEncoder.Missing] = 0;
    }

    internal CodedColumn Labels { get; }

    /// <summary>By the code of the class.</summary>
    internal int[] ClassSizes { get; }

    internal int LabelledCount { get; }

    private protected IEnumerable<int> LabelledRows =>
        Enumerable.Range(0, Labels.Codes.Count).Where(row => Labels[row] != LabelEncoder.Missing);

    /// <summary>Every row alone.</summary>
    internal abstract CutClusters Start(MergeTree tree);

    /// <summary>Called before the clusters make the merge.</summary>
    internal abstract void Join(in TreeMerge merge, ReadOnlySpan<Meeting> meetings, CutClusters clusters);

    /// <summary>The counts after the merges so far.</summary>
    internal abstract CutPairs PairsOf(CutClusters clusters);

    /// <summary>The rows of a cluster for which it is known whether they are of a labelled class.</summary>
    internal abstract int KnownIn(int root, CutClusters clusters);

    internal abstract double ValueOf(in CutPairs pairs, PairCountingIndex index);

    internal abstract ConfidenceInterval IntervalOf(CutClusters clusters, PairCountingIndex index, double level);

    /// <summary>How far the lower bound of a precision is below it at the least, at the level 0.95.</summary>
    internal virtual double LeastDoubtOfPrecision => 0;
}
