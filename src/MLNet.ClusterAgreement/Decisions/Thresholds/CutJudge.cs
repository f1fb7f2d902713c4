namespace MLNet.ClusterAgreement;

/// <summary>The pair counts a and b of a cut, and its joined pairs Q. They are exact where they are counted.</summary>
internal readonly record struct CutPairs(double A, double B, double Joined);

/// <summary>Gives the pair counts of every cut, for one kind of sample.</summary>
internal abstract class CutJudge
{
    private protected CutJudge(MergeTree tree, CodedColumn labels)
    {
        (Tree, Labels) = (tree, labels);
        ClassSizes = new int[labels.Encoder.Count];
        labels.Codes.ForEach(label => ClassSizes[label]++);
        LabelledCount = labels.Codes.Count - ClassSizes[LabelEncoder.Missing];
        ClassSizes[LabelEncoder.Missing] = 0;
    }

    internal MergeTree Tree { get; }

    internal CodedColumn Labels { get; }

    /// <summary>By the code of the class.</summary>
    internal int[] ClassSizes { get; }

    internal int LabelledCount { get; }

    private protected IEnumerable<int> LabelledRows =>
        Enumerable.Range(0, Labels.Codes.Count).Where(row => Labels[row] != LabelEncoder.Missing);

    /// <summary>Every row alone.</summary>
    internal abstract CutClusters Start();

    internal abstract CutPairs PairsAt(int cut);

    /// <inheritdoc cref="ClassMeetings.Visit"/>
    internal void VisitMeetings(Action<Meeting> visit) => ClassMeetings.Visit(Tree, Labels, visit);

    /// <summary>The rows of a cluster for which it is known whether they are of a labelled class.</summary>
    internal abstract int KnownIn(int root, CutClusters clusters);

    internal abstract double ValueOf(in CutPairs pairs, PairCountingIndex index);

    internal abstract ConfidenceInterval IntervalOf(CutClusters clusters, PairCountingIndex index, double level);

    /// <summary>How far the lower bound of a precision is below it at the least, at the level 0.95.</summary>
    internal virtual double LeastDoubtOfPrecision => 0;
}
