namespace MLNet.ClusterAgreement;

/// <summary>Judges cuts by the estimate from whole classes. Each cluster carries its sums into the band of its new size.</summary>
internal sealed class EstimatingJudge : CutJudge
{
    // Sums that are added and taken away a million times would drift, so they are kept in whole numbers.
    private const int WeightBits = 60;

    private readonly double[] _weights;
    private readonly double _unit;
    private readonly int[] _rowsByClass;
    private readonly Dictionary<int, ExactSums> _ofCluster = [];
    private readonly ExactSums[] _ofBand;
    private readonly BandSums[] _rounded;
    private readonly CutPairs[] _ofCut;

    internal EstimatingJudge(MergeTree tree, CodedColumn labels, CancellationToken cancellationToken)
        : base(tree, labels)
    {
        _weights = ClassSample.WeightsOf(ClassSizes, labels.Codes.Count);
        _unit = Math.ScaleB(1, Math.ILogB(_weights.Max()) - WeightBits);
        _rowsByClass = [.. LabelledRows.OrderBy(row => labels[row])];
        _ofBand = new ExactSums[SizeBands.BandOf(labels.Codes.Count) + 1];
        _rounded = new BandSums[_ofBand.Length];
        foreach (int row in _rowsByClass)
        {
            Int128 weight = WeightOf(labels[row]);
            _ofCluster[row] = new ExactSums(1, weight, 0, weight * (ClassSizes[labels[row]] - 1), 0);
            Count(_ofCluster[row], size: 1, sign: 1);
        }

        _ofCut = EstimateCuts(cancellationToken);
    }

    internal override double LeastDoubtOfPrecision =>
        LabelledCount < Labels.Codes.Count ? ClassSample.MoveFor(ClassSizes.Length - 1) : 0;

    internal override CutClusters Start() => new(Tree, Labels) { Bands = new SizeBands(Tree.RowCount) };

    internal override CutPairs PairsAt(int cut) => _ofCut[cut];

    // A row without a label is of none of the labelled classes, since those are whole.
    internal override int KnownIn(int root, CutClusters clusters) => clusters.SizeOf(root);

    internal override double ValueOf(in CutPairs pairs, PairCountingIndex index) =>
        new EstimatedPairs(pairs.A, pairs.B, pairs.Joined, Estimator.PairsIn(Labels.Codes.Count)).ValueOf(index);

    internal override ConfidenceInterval IntervalOf(CutClusters clusters, PairCountingIndex index, double level)
    {
        long[] cells = Array.ConvertAll(_rowsByClass, row => CodePair.Pack(Labels[row], clusters.RootOf(row)));
        Array.Sort(cells);

        var sample = new ClassSample(clusters.Bands!);
        for (int start = 0, count; start < cells.Length; start += count)
        {
            count = cells.AsSpan(start).IndexOfAnyExcept(cells[start]);
            count = count < 0 ? cells.Length - start : count;
            (int label, int root) = CodePair.Unpack(cells[start]);
            sample.Add(label, count, count * _weights[label], ClassSizes[label], clusters.SizeOf(root));
        }

        return AgreementEstimate.IntervalOf(
            sample.Value.ValueOf(index),
            sample.FindDoubt().Of(index),
            level,
            index.Minimum,
            index.Maximum
        );
    }

    private CutPairs[] EstimateCuts(CancellationToken cancellationToken)
    {
        Dictionary<int, Int128> rightOfMerge = [];
        VisitMeetings(meeting =>
        {
            Int128 right = 2 * WeightOf(meeting.Class) * meeting.Pairs;
            rightOfMerge[meeting.Merge] = rightOfMerge.GetValueOrDefault(meeting.Merge) + right;
        });

        CutClusters clusters = Start();
        var ofCut = new CutPairs[Tree.Steps.Length];
        for (int cut = 0; cut < ofCut.Length; cut++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int number = clusters.MergeCount; number < Tree.Steps[cut].End; number++)
            {
                TreeMerge merge = Tree.Merges[number];
                if (clusters.LabelledIn(merge.Kept) + clusters.LabelledIn(merge.Absorbed) > 0)
                {
                    Join(merge, rightOfMerge.GetValueOrDefault(number));
                }

                clusters.MoveTo(number + 1);
            }

            EstimatedPairs pairs = clusters.Bands!.Estimate(_rounded);
            ofCut[cut] = new CutPairs(pairs.A, pairs.B, pairs.Joined);
        }

        return ofCut;
    }

    private void Join(TreeMerge merge, Int128 right)
    {
        _ofCluster.Remove(merge.Kept, out ExactSums kept);
        _ofCluster.Remove(merge.Absorbed, out ExactSums absorbed);
        Count(kept, merge.KeptSize, sign: -1);
        Count(absorbed, merge.AbsorbedSize, sign: -1);

        ExactSums both = kept.Plus(absorbed, sign: 1);
        int size = merge.KeptSize + merge.AbsorbedSize;
        _ofCluster[merge.Kept] = both with { Right = both.Right + right, Joined = both.Rows * (size - 1) };
        Count(_ofCluster[merge.Kept], size, sign: 1);
    }

    private Int128 WeightOf(int label) => (long)(_weights[label] / _unit);

    private void Count(ExactSums cluster, int size, int sign)
    {
        int band = SizeBands.BandOf(size);
        ExactSums sums = _ofBand[band] = _ofBand[band].Plus(cluster, sign);
        _rounded[band] = new BandSums(
            sums.Labelled,
            (double)sums.Rows,
            (double)sums.Right / 2,
            (double)sums.Joined / 2,
            (double)(sums.Alike - sums.Right) / 2
        );
    }

    /// <summary>Weighted sums over labelled rows: of 1, and of each one's partners in its cell, its class and its cluster.</summary>
    private readonly record struct ExactSums(int Labelled, Int128 Rows, Int128 Right, Int128 Alike, Int128 Joined)
    {
        internal ExactSums Plus(ExactSums other, int sign) =>
            new(
                Labelled + (sign * other.Labelled),
                Rows + (sign * other.Rows),
                Right + (sign * other.Right),
                Alike + (sign * other.Alike),
                Joined + (sign * other.Joined)
            );
    }
}
