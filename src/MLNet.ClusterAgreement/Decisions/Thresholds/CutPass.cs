using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>The pairs of a cut, and the rows of its largest cluster.</summary>
internal readonly record struct CutFigures(CutPairs Pairs, int Largest);

/// <summary>The pass over the merges that gives the figures of every cut. It can be replayed for the classes and the links.</summary>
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

        Clusters = judge.Start(tree);
        Run(cancellationToken);
    }

    internal CutFigures[] Figures { get; }

    /// <summary>Lock it while it is in use.</summary>
    internal CutClusters Clusters { get; }

    /// <summary>The best cluster of each class, by its code. An F1 can rise only in a merge that brings the class more rows.</summary>
    internal (double F1, double Threshold)[] BestOfClasses()
    {
        (double F1, double Threshold)[] best = Array.ConvertAll(_judge.ClassSizes, size =>
            (2.0 / (size + 1), double.NaN)
        );
        CutClusters clusters = _judge.Start(_tree);
        foreach ((double score, int end) in _tree.Steps)
        {
            // A cluster between two merges of one score is in no cut.
            int start = clusters.MergeCount;
            clusters.MoveTo(end);
            for (int number = start; number < end; number++)
            {
                foreach ((int label, int first, int second) in _meetings.In(number))
                {
                    int size = _judge.KnownIn(clusters.RootOf(_tree.Merges[number].Kept), clusters);
                    double f1 = 2.0 * (first + second) / (_judge.ClassSizes[label] + size);
                    best[label] = f1 > best[label].F1 ? (f1, score) : best[label];
                }
            }
        }

        return best;
    }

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
        ReadOnlySpan<TreeMerge> merges = _tree.Merges;
        int largest = 1;
        for (int cut = 0; cut < Figures.Length; cut++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int number = Clusters.MergeCount, end = _tree.Steps[cut].End; number < end; number++)
            {
                _judge.Join(merges[number], _meetings.In(number), Clusters);
                Clusters.MoveTo(number + 1);
                largest = Math.Max(largest, merges[number].KeptSize + merges[number].AbsorbedSize);
            }

            Figures[cut] = new CutFigures(_judge.PairsOf(Clusters), largest);
        }
    }
}
