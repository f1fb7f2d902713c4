using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>The pairs of a cut, and the rows of its largest cluster.</summary>
internal readonly record struct CutFigures(CutPairs Pairs, int Largest);

/// <summary>The one pass over the merges. It gives the figures of every cut, and the best cluster of every class.</summary>
internal sealed class CutPass
{
    private readonly MergeTree _tree;
    private readonly CutJudge _judge;
    private readonly ClassMeetings _meetings;

    internal CutPass(MergeTree tree, CutJudge judge, CancellationToken cancellationToken)
    {
        (_tree, _judge) = (tree, judge);
        _meetings = new ClassMeetings(tree, judge.Labels);
        Figures = GC.AllocateUninitializedArray<CutFigures>(tree.Steps.Length);
        BestOfClass = Array.ConvertAll(judge.ClassSizes, size => (2.0 / (size + 1), double.NaN));
        Clusters = judge.Start(tree);
        Run(cancellationToken);
    }

    internal CutFigures[] Figures { get; }

    /// <summary>By the code of the class.</summary>
    internal (double F1, double Threshold)[] BestOfClass { get; }

    /// <summary>Lock it while it is in use.</summary>
    internal CutClusters Clusters { get; }

    /// <summary>For each of the first merges, the pairs that it joins and that the labels show to be wrong.</summary>
    internal long[] WrongPairs(int mergeCount)
    {
        CutClusters clusters = _judge.Start(_tree);
        long[] wrong = new long[mergeCount];
        for (int number = 0; number < mergeCount; number++)
        {
            (int kept, int absorbed, _, _, _) = _tree.Merges[number];
            long Unlabelled(int root) => _judge.KnownIn(root, clusters) - clusters.LabelledIn(root);

            wrong[number] =
                ((long)_judge.KnownIn(kept, clusters) * _judge.KnownIn(absorbed, clusters))
                - (Unlabelled(kept) * Unlabelled(absorbed));
            foreach (Meeting meeting in _meetings.In(number))
            {
                wrong[number] -= meeting.Pairs;
            }

            clusters.MoveTo(number + 1);
        }

        return wrong;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(CancellationToken cancellationToken)
    {
        ReadOnlySpan<Merge> merges = _tree.Merges;
        int largest = 1;
        for (int cut = 0; cut < Figures.Length; cut++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (double score, int end) = _tree.Steps[cut];
            int start = Clusters.MergeCount;
            for (int number = start; number < end; number++)
            {
                _judge.Join(merges[number], _meetings.In(number), Clusters);
                Clusters.MoveTo(number + 1);
                largest = Math.Max(largest, merges[number].KeptSize + merges[number].AbsorbedSize);
            }

            // A cluster between two merges of one score is in no cut.
            for (int number = start; number < end; number++)
            {
                JudgeClasses(_meetings.In(number), Clusters.RootOf(merges[number].Kept), score);
            }

            Figures[cut] = new CutFigures(_judge.PairsOf(Clusters), largest);
        }
    }

    private void JudgeClasses(ReadOnlySpan<Meeting> meetings, int root, double score)
    {
        foreach ((int label, int first, int second) in meetings)
        {
            double f1 = 2.0 * (first + second) / (_judge.ClassSizes[label] + _judge.KnownIn(root, Clusters));
            if (f1 > BestOfClass[label].F1)
            {
                BestOfClass[label] = (f1, score);
            }
        }
    }
}
