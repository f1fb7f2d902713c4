namespace MLNet.ClusterAgreement;

/// <summary>A link, with the sizes of the clusters that it joins and the wrong pairs that the labels show it to add.</summary>
internal sealed record BadLink(int Left, int Right, double Score, int Larger, int Smaller, long WrongPairs);

/// <summary>What stands out in a sweep of thresholds.</summary>
internal static class CutFindings
{
    /// <summary>Cuts that are this close to the best are as good for any use.</summary>
    internal const double Tolerance = 0.01;

    /// <summary>Up to this F1, a class is as much outside its best cluster as in it.</summary>
    internal const double MaxF1OfLostClass = 0.5;

    // No single mistake makes a cluster this many times the largest class. It takes a chain of them.
    private const int ClassesInGiant = 5;

    /// <summary>The ends of the unbroken run of cuts that are nearly as good as the best.</summary>
    internal static (ThresholdCut Strictest, ThresholdCut Loosest) NearBest(ThresholdSweep sweep)
    {
        double allowed = sweep.Index.Loss(sweep.Best[sweep.Index]) + Tolerance;
        ThresholdCut End(int step)
        {
            int cut = sweep.Best.Position;
            while (
                (uint)(cut + step) < sweep.Cuts.Count
                && sweep.Index.Loss(sweep.ValueAt(cut + step, sweep.Index)) <= allowed
            )
            {
                cut += step;
            }

            return sweep.Cuts[cut];
        }

        return (End(-1), End(1));
    }

    /// <summary>
    /// The first cut with a cluster far larger than any class, or null. Where classes are too large for that, halfway from the
    /// largest to all rows will do.
    /// </summary>
    internal static ThresholdCut? FirstWithGiant(ThresholdSweep sweep)
    {
        double rows = sweep.Tree.RowCount;
        double scale = sweep.Sampling == LabelSampling.Rows ? rows / sweep.LabelledCount : 1;
        double largestClass = scale * sweep.Classes.Max(one => one.Size);
        double giant = Math.Min(ClassesInGiant * largestClass, (largestClass + rows) / 2);
        int first = Enumerable
            .Range(0, sweep.Cuts.Count)
            .FirstOrDefault(cut => sweep.Tree.Steps[cut].Largest > giant, -1);
        return first < 0 ? null : sweep.Cuts[first];
    }

    /// <summary>The links of a cut that add the most wrong pairs.</summary>
    internal static BadLink[] WorstLinks(ThresholdCut cut, int limit)
    {
        MergeTree tree = cut.Sweep.Tree;
        long[] wrong = CutReplay.WrongPairs(cut.Sweep.Judge, cut.MergeCount);
        BadLink LinkOf(int number)
        {
            TreeMerge merge = tree.Merges[number];
            (int left, int right) = CodePair.Unpack(merge.Link);
            int step = 0;
            while (tree.Steps[step].End <= number)
            {
                step++;
            }

            return new BadLink(left, right, tree.Steps[step].Score, merge.KeptSize, merge.AbsorbedSize, wrong[number]);
        }

        return [.. TopK.Largest(wrong, limit).Where(number => wrong[number] > 0).Select(LinkOf)];
    }

    /// <summary>The classes that no cut finds, largest first.</summary>
    internal static ThresholdClass[] NeverFound(ThresholdSweep sweep) =>
        [.. sweep.Classes.Where(one => one.BestF1 <= MaxF1OfLostClass).OrderByDescending(one => one.Size)];

    /// <summary>Up to about so many cuts, strictest first: some at even steps of the threshold, and some at even steps of the list.</summary>
    internal static ThresholdCut[] SpreadOut(ThresholdSweep sweep, int count, params ThresholdCut?[] wanted)
    {
        double ScoreAt(int cut) => sweep.Tree.Steps[cut].Score;
        int last = sweep.Cuts.Count - 1;
        double range = Math.Abs(ScoreAt(last) - ScoreAt(0));

        SortedSet<int> taken = [0, last, .. wanted.OfType<ThresholdCut>().Select(cut => cut.Position)];
        taken.UnionWith(
            Enumerable
                .Range(0, last)
                .DistinctBy(cut => Math.Floor(Math.Abs(ScoreAt(cut) - ScoreAt(0)) / range * count * 2 / 3))
        );
        int others = Math.Max(0, count - taken.Count);
        taken.UnionWith(
            last < count
                ? Enumerable.Range(0, last)
                : Enumerable.Range(1, others).Select(step => (int)((long)last * step / (others + 1)))
        );
        return [.. taken.Select(cut => sweep.Cuts[cut])];
    }
}
