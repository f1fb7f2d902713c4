namespace MLNet.ClusterAgreement;

/// <summary>Goes through the merges again, for what only a report or a list of classes needs.</summary>
internal static class CutReplay
{
    /// <summary>The cut of a class that is best off with each row alone.</summary>
    private const int NoCut = -1;

    /// <summary>The best cluster of each class, by its code. An F1 can rise only in a merge that brings the class more rows.</summary>
    internal static (double F1, double Threshold)[] BestOfClasses(CutJudge judge)
    {
        (int Cut, int Known)[] outcomes = OutcomesOfMerges(judge);
        (double F1, int Cut)[] best = Array.ConvertAll(judge.ClassSizes, size => (2.0 / (size + 1), NoCut));
        judge.VisitMeetings(meeting =>
        {
            (int cut, int known) = outcomes[meeting.Merge];
            double f1 = 2.0 * (meeting.First + meeting.Second) / (judge.ClassSizes[meeting.Class] + known);
            (double bestF1, int bestCut) = best[meeting.Class];
            if (f1 > bestF1 || (f1 == bestF1 && cut < bestCut))
            {
                best[meeting.Class] = (f1, cut);
            }
        });
        return Array.ConvertAll(best, one => (one.F1, one.Cut == NoCut ? double.NaN : judge.Tree.Steps[one.Cut].Score));
    }

    /// <summary>For each of the first merges, the pairs that it joins and that the labels show to be wrong.</summary>
    internal static long[] WrongPairs(CutJudge judge, int mergeCount)
    {
        CutClusters clusters = judge.Start();
        long Unlabelled(int root) => judge.KnownIn(root, clusters) - clusters.LabelledIn(root);

        long[] wrong = new long[mergeCount];
        for (int number = 0; number < mergeCount; number++)
        {
            (int kept, int absorbed, _, _, _) = judge.Tree.Merges[number];
            long known = (long)judge.KnownIn(kept, clusters) * judge.KnownIn(absorbed, clusters);
            wrong[number] = known - (Unlabelled(kept) * Unlabelled(absorbed));
            clusters.MoveTo(number + 1);
        }

        judge.VisitMeetings(meeting =>
        {
            if (meeting.Merge < mergeCount)
            {
                wrong[meeting.Merge] -= meeting.Pairs;
            }
        });
        return wrong;
    }

    /// <summary>The first cut that has each merge, and the known rows of its cluster there, after all merges of that score.</summary>
    private static (int Cut, int Known)[] OutcomesOfMerges(CutJudge judge)
    {
        MergeTree tree = judge.Tree;
        CutClusters clusters = judge.Start();
        var outcomes = new (int Cut, int Known)[tree.Merges.Length];
        for (int cut = 0; cut < tree.Steps.Length; cut++)
        {
            int start = clusters.MergeCount;
            clusters.MoveTo(tree.Steps[cut].End);
            for (int number = start; number < clusters.MergeCount; number++)
            {
                outcomes[number] = (cut, judge.KnownIn(clusters.RootOf(tree.Merges[number].Kept), clusters));
            }
        }

        return outcomes;
    }
}
