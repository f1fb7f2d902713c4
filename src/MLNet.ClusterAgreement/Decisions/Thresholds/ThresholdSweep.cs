using System.Collections;
using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>How well the clusters of every threshold, or every cut of a tree, agree with the labels. Immutable and thread-safe.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed partial class ThresholdSweep
{
    // Lock it while it is in use.
    private readonly Lazy<CutClusters> _clusters;
    private readonly Lazy<IReadOnlyList<ThresholdClass>> _classes;
    private readonly Lazy<IReadOnlyList<AgreementWarning>> _warnings;

    /// <summary>The options have been checked.</summary>
    internal ThresholdSweep(
        CodedColumn labels,
        LinkList links,
        ThresholdSweepOptions options,
        CancellationToken cancellationToken
    )
    {
        (Index, Sampling, IsDistance) = ((PairCountingIndex)options.Index!, options.Sampling, links.IsDistance);
        var parallelism = new Parallelism(options.NumberOfThreads!.Value, cancellationToken);
        Tree = new MergeTree(links, parallelism);
        Judge =
            Sampling == LabelSampling.WholeClasses
                ? new EstimatingJudge(Tree, labels, cancellationToken)
                : new CountingJudge(Tree, labels, parallelism);
        Cuts = new CutList(this);
        Best = Cuts[FindBest(Workers.For(Cuts.Count, parallelism.Threads))];
        _clusters = new(Judge.Start);
        _classes = new(FindClasses);
        _warnings = new(() => [.. ThresholdWarnings.Of(this)]);
        links.Report();
    }

    /// <summary>The index that decides <see cref="Best"/>.</summary>
    public PairCountingIndex Index { get; }

    /// <summary>A cut for each distinct score that joins something, strictest first.</summary>
    public IReadOnlyList<ThresholdCut> Cuts { get; }

    /// <summary>The cut with the best value of the <see cref="Index"/>. Of equals, the strictest.</summary>
    public ThresholdCut Best { get; }

    /// <summary>The labelled classes in the order of their labels, each with its best cluster in any cut.</summary>
    public IReadOnlyList<ThresholdClass> Classes => _classes.Value;

    /// <summary>What to know before trusting the numbers.</summary>
    public IReadOnlyList<AgreementWarning> Warnings => _warnings.Value;

    internal LabelSampling? Sampling { get; }

    internal bool IsDistance { get; }

    internal MergeTree Tree { get; }

    internal CutJudge Judge { get; }

    internal CodedColumn Labels => Judge.Labels;

    internal int LabelledCount => Judge.LabelledCount;

    internal bool IsFullyLabelled => LabelledCount == Tree.RowCount;

    /// <summary>What a report calls a row.</summary>
    internal Func<int, string> IdOf { get; init; } = row => DisplayText.Exactly(row);

    /// <summary>
    /// The cut with the highest recall whose precision is at least this, or null if there is none. If some rows have no label,
    /// the lower bound of the precision's 95% interval must reach it.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The minimum is not from 0 to 1.</exception>
    public ThresholdCut? GetBestAtPrecision(double minimum)
    {
        if (minimum is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(minimum),
                minimum,
                "A precision is from 0 to 1, such as 0.95."
            );
        }

        PairCountingIndex precision = AgreementIndex.WallacePrecision;
        double needed = minimum > 0 ? minimum + Judge.LeastDoubtOfPrecision : 0;

        // Cuts that join the same labelled rows have the same interval.
        IEnumerable<ThresholdCut> candidates = Enumerable
            .Range(0, Cuts.Count)
            .Where(cut =>
                ValueAt(cut, precision) >= needed && (cut == 0 || Judge.PairsAt(cut) != Judge.PairsAt(cut - 1))
            )
            .OrderByDescending(cut => ValueAt(cut, AgreementIndex.WallaceRecall))
            .Select(cut => Cuts[cut]);
        return IsFullyLabelled
            ? candidates.FirstOrDefault()
            : candidates.FirstOrDefault(cut => GetConfidenceInterval(cut, precision).Lower >= minimum);
    }

    /// <summary>The cluster of each row, numbered from 1 by first row. They can go into any other call.</summary>
    /// <exception cref="ArgumentException">The cut is of another sweep.</exception>
    public int[] GetClusters(ThresholdCut cut) => Tree.ClustersAfter(Own(cut).MergeCount);

    /// <summary>The interval of a pair-counting index at a cut: that of the metrics, or of the estimate.</summary>
    /// <exception cref="ArgumentException">The cut is of another sweep, or the index does not count pairs.</exception>
    public ConfidenceInterval GetConfidenceInterval(ThresholdCut cut, AgreementIndex index, double level = 0.95)
    {
        PairCountingIndex counting = ThresholdCut.RequirePairCounting(index);
        CutClusters clusters = _clusters.Value;
        lock (clusters)
        {
            clusters.MoveTo(Own(cut).MergeCount);
            return Judge.IntervalOf(clusters, counting, level);
        }
    }

    /// <summary>The threshold to use and what to expect of it, what goes wrong, and about a dozen cuts. The wording may change.</summary>
    public override string ToString() => ResultText.Of(this);

    internal double ValueAt(int cut, PairCountingIndex index) => Judge.ValueOf(Judge.PairsAt(cut), index);

    /// <summary>The labels and the clusters of a cut.</summary>
    internal CodedRows RowsAt(ThresholdCut cut) =>
        new(Labels, CodedColumn.Of(GetClusters(cut)), Weights: null, new CountingRules(null));

    private ThresholdCut Own(ThresholdCut cut)
    {
        ArgumentNullException.ThrowIfNull(cut);
        return cut.Sweep == this
            ? cut
            : throw new ArgumentException("This cut is of another sweep. Take one of this sweep's Cuts.", nameof(cut));
    }

    /// <summary>The strictest cut with the lowest loss in a part of the list, or -1 if all are undefined.</summary>
    private (double Loss, int Cut) BestIn((int Start, int End) part)
    {
        (double Loss, int Cut) best = (double.PositiveInfinity, -1);
        for (int cut = part.Start; cut < part.End; cut++)
        {
            double loss = Index.Loss(ValueAt(cut, Index));
            if (loss < best.Loss)
            {
                best = (loss, cut);
            }
        }

        return best;
    }

    private int FindBest(int workers)
    {
        var ofPart = new (double Loss, int Cut)[workers];
        Workers.Run(workers, worker => ofPart[worker] = BestIn(Workers.PartOf(Cuts.Count, worker, workers)));
        int best = ofPart.Min().Cut;
        return best >= 0
            ? best
            : throw new ArgumentException(
                $"{Index} is undefined at every cut, as when no labelled row is linked. Label rows that have links, or choose another index."
            );
    }

    private ThresholdClass[] FindClasses()
    {
        (LabelSet names, int[] ranks) = Labels.Encoder.Sort();
        (double F1, double Threshold)[] best = CutReplay.BestOfClasses(Judge);
        IEnumerable<ThresholdClass> classes =
            from code in Positions.Inverse(ranks)
            where Judge.ClassSizes[code] > 0
            select new ThresholdClass(names[ranks[code]], Judge.ClassSizes[code], best[code].F1, best[code].Threshold);
        return [.. classes];
    }

    /// <summary>There may be millions of cuts, so each is made when it is first asked for.</summary>
    private sealed class CutList(ThresholdSweep sweep) : IReadOnlyList<ThresholdCut>
    {
        private readonly ThresholdCut?[] _made = new ThresholdCut?[sweep.Tree.Steps.Length];

        public int Count => _made.Length;

        public ThresholdCut this[int index]
        {
            get
            {
                ArgumentOutOfRangeException.ThrowIfNegative(index);
                ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
                return _made[index]
                    ?? Interlocked.CompareExchange(ref _made[index], new ThresholdCut(sweep, index), null)
                    ?? _made[index]!;
            }
        }

        public IEnumerator<ThresholdCut> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
