namespace MLNet.ClusterAgreement;

/// <summary>Whole classes in one clustering, summed by the size of each row's cluster.</summary>
internal sealed class ClassSample(SizeBands bands)
{
    // So many classes' worth of precision or recall may have been missed.
    private const double ClassesInMove = 2;

    private readonly BandSums[] _sums = new BandSums[bands.Count];
    private readonly List<(int Class, int Band, BandSums Sums)> _cells = [];

    internal EstimatedPairs Value => bands.Estimate(_sums);

    internal bool HasSplitClass => _sums.Any(band => band.Split > 0);

    /// <summary>
    /// One over the chance of each class to be hit by random rows. The share of rows that were drawn is not known, so it is
    /// the one at which the weighted classes hold all rows.
    /// </summary>
    internal static double[] WeightsOf(int[] classSizes, long rowCount)
    {
        static double Chance(int size, double share) => 1 - Math.Pow(1 - share, size);

        (int Size, int Classes)[] kinds =
        [
            .. classSizes.Where(size => size > 0).GroupBy(size => size, (size, same) => (size, same.Count())).Order(),
        ];
        double share = 1;
        for (
            double step = 0.5;
            share - step < share && kinds.Sum(kind => (long)kind.Size * kind.Classes) < rowCount;
            step /= 2
        )
        {
            double rows = kinds.Sum(kind => (double)kind.Classes * kind.Size / Chance(kind.Size, share - step));
            share -= rows <= rowCount ? step : 0;
        }

        return Array.ConvertAll(classSizes, size => size == 0 ? 0 : 1 / Chance(size, share));
    }

    internal static double MoveFor(int classCount) => ClassesInMove / classCount;

    internal bool HasLabelsIn(int band) => _sums[band].Labelled > 0;

    /// <summary>Adds the rows of a class that share a cluster, or that are each alone. The classes must come one after the other.</summary>
    /// <param name="label">The class.</param>
    /// <param name="count">The number of those rows.</param>
    /// <param name="weight">The sum of their weights.</param>
    /// <param name="classSize">All rows of the class.</param>
    /// <param name="clusterSize">All rows of the cluster.</param>
    internal void Add(int label, int count, double weight, int classSize, long clusterSize)
    {
        long together = Math.Min(count, clusterSize);
        var sums = new BandSums(
            count,
            weight,
            Right: weight * (together - 1) / 2,
            Joined: weight * (clusterSize - 1) / 2,
            Split: weight * (classSize - together) / 2,
            Precision: weight * together / clusterSize,
            Recall: weight * together / classSize
        );
        int band = SizeBands.BandOf(clusterSize);
        _sums[band] += sums;
        _cells.Add((label, band, sums));
    }

    internal EstimateDoubt FindDoubt()
    {
        List<EstimatedPairs> leaveOuts = [];
        BandSums[] rest = [.. _sums];
        for (int place = 0; place < _cells.Count; place++)
        {
            (int label, int band, BandSums sums) = _cells[place];
            rest[band] -= sums;
            if (place + 1 == _cells.Count || _cells[place + 1].Class != label)
            {
                leaveOuts.Add(bands.Estimate(rest));
                _sums.CopyTo(rest, 0);
            }
        }

        double unlabelled = 1 - ((double)_sums.Sum(band => band.Labelled) / bands.RowCount);
        EstimatedPairs[] moves = unlabelled > 0 ? Moves(Value, leaveOuts.Count) : [];
        return new EstimateDoubt(Value, [.. leaveOuts], [.. leaveOuts.Select(_ => unlabelled)], moves);
    }

    /// <summary>The estimate with a little more or less precision, and then recall.</summary>
    internal static EstimatedPairs[] Moves(EstimatedPairs pairs, int classCount)
    {
        EstimatedPairs WithPrecision(double step) =>
            new(pairs.A + (step * pairs.Joined), pairs.B, pairs.Joined, pairs.All)
            {
                BCubedPrecision = Math.Clamp(pairs.BCubedPrecision + step, 0, 1),
                BCubedRecall = pairs.BCubedRecall,
            };

        EstimatedPairs WithRecall(double step)
        {
            double recall = pairs.A / (pairs.A + pairs.B);
            double split =
                pairs.A > 0
                    ? (pairs.A / Math.Max(recall + step, recall / 2)) - pairs.A
                    : pairs.B + (Math.Abs(step) * classCount);
            return new(pairs.A, split, pairs.Joined, pairs.All)
            {
                BCubedPrecision = pairs.BCubedPrecision,
                BCubedRecall = Math.Clamp(pairs.BCubedRecall + step, 0, 1),
            };
        }

        double move = MoveFor(classCount);
        return [WithPrecision(move), WithPrecision(-move), WithRecall(move), WithRecall(-move)];
    }
}
