using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How well a clustering would agree with the labels of all its rows, estimated from the labels of a few. A row without
/// a cluster is joined with no other. Immutable and thread-safe.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class AgreementEstimate
{
    private static readonly AgreementWarning NoInterval = new(
        AgreementWarningCode.NoInterval,
        "Without one of the labelled rows or classes the estimate is undefined, so it has no interval. Label more."
    );

    private readonly Estimator _estimator;
    private readonly ClusterAgreementMetrics? _exact;
    private readonly Lazy<EstimateDoubt> _doubt;
    private readonly Lazy<IReadOnlyList<EstimatedClass>> _classes;
    private readonly Lazy<IReadOnlyList<EstimatedCluster>> _clusters;
    private readonly Lazy<IReadOnlyList<AgreementWarning>> _warnings;

    internal AgreementEstimate(PartlyLabelled rows, LabelSampling sampling, params AgreementWarning[] warningsOfColumns)
    {
        (Rows, Sampling) = (rows, sampling);
        _estimator = sampling == LabelSampling.Rows ? new RowEstimator(rows) : new WholeClassEstimator(rows);
        _exact =
            rows.IsComplete && (rows.Weights?.Distinct().Count() ?? 1) == 1
                ? new ClusterAgreementMetrics(rows.ToTable())
                : null;

        var table = new Lazy<EstimatedTable>(() => new EstimatedTable(rows, _estimator));
        _doubt = new(_estimator.FindDoubt);
        _classes = new(() => table.Value.Classes().AsReadOnly());
        _clusters = new(() => table.Value.Clusters().AsReadOnly());
        _warnings = new(() => [.. warningsOfColumns, .. FindWarnings()]);
    }

    /// <summary>The adjusted Rand index of all rows: 1 is perfect, and 0 is chance.</summary>
    public double AdjustedRand => this[AgreementIndex.AdjustedRand];

    /// <summary>The number of all rows.</summary>
    public long RowCount => Rows.RowCount;

    /// <summary>The number of rows that have a label.</summary>
    public int LabelledCount => Rows.Classes.Length;

    /// <summary>
    /// The clusters, costliest first. With <see cref="LabelSampling.Rows"/> their costs add up to 1 -
    /// <see cref="AdjustedRand"/>. Otherwise only those with a labelled row are listed.
    /// </summary>
    public IReadOnlyList<EstimatedCluster> Clusters => _clusters.Value;

    /// <summary>The classes of the labelled rows, costliest first. Their costs add up as those of the clusters do.</summary>
    public IReadOnlyList<EstimatedClass> Classes => _classes.Value;

    /// <summary>What to know before trusting the numbers.</summary>
    public IReadOnlyList<AgreementWarning> Warnings => _warnings.Value;

    internal LabelSampling Sampling { get; }

    internal PartlyLabelled Rows { get; }

    internal EstimatedPairs Pairs => _estimator.Value;

    internal EstimateDoubt Doubt => _doubt.Value;

    /// <summary>The estimate of a pair-counting index, or with <see cref="LabelSampling.WholeClasses"/> also of a B-cubed one.</summary>
    /// <exception cref="ArgumentException">The index is another one.</exception>
    public double this[AgreementIndex index]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(index);
            RequireEstimable(index, Sampling);
            return _exact?[index] ?? Pairs.ValueOf(index);
        }
    }

    /// <summary>The interval for the value that all these rows would give if all had labels.</summary>
    /// <exception cref="ArgumentException">The index can't be estimated, or the level is not between 0 and 1.</exception>
    public ConfidenceInterval GetConfidenceInterval(AgreementIndex index, double level = 0.95) =>
        IntervalOf(this[index], Doubt.Of(index), level, index.Minimum, index.Maximum);

    /// <summary>This estimate less that of another model, with its interval. A lead is real if that lies above 0.</summary>
    /// <param name="other">An estimate of the same rows, from the same labelled ones in the same order.</param>
    /// <param name="index">The index, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="level">The confidence level.</param>
    /// <exception cref="ArgumentException">The other estimate is of other rows, or the index can't be estimated.</exception>
    public ConfidenceInterval GetLeadOver(AgreementEstimate other, AgreementIndex? index = null, double level = 0.95)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (DifferenceFrom(other) is string difference)
        {
            throw new ArgumentException(
                $"A lead compares two models on the same rows, but {difference}. Score the same rows and the same labelled rows, in the same order, with both.",
                nameof(other)
            );
        }

        index ??= AgreementIndex.AdjustedRand;
        double width = index.Maximum - index.Minimum;
        return IntervalOf(this[index] - other[index], Doubt.OfLeadOver(other.Doubt, index), level, -width, width);
    }

    /// <summary>The estimate and its interval, what costs the most, and what to label next. The wording may change.</summary>
    public override string ToString() => ResultText.Of(this);

    internal static IEnumerable<AgreementIndex> IndicesFor(LabelSampling sampling) =>
        AgreementIndex.All.Where(index => CanEstimate(index, sampling));

    internal static void RequireEstimable(AgreementIndex index, LabelSampling sampling)
    {
        if (!CanEstimate(index, sampling))
        {
            string reason = IsBCubed(index)
                ? "it takes every row of each labelled class, which only the sampling WholeClasses has"
                : "it depends on more than the pairs of rows, and a small sample distorts it";
            throw new ArgumentException(
                $"{index} can't be estimated from these labels: {reason}. Use a pair-counting index, such as AdjustedRand."
            );
        }
    }

    internal static ConfidenceInterval IntervalOf(
        double value,
        Doubt doubt,
        double level,
        double minimum,
        double maximum
    )
    {
        ConfidenceInterval.CheckLevel(level);
        return new ConfidenceInterval(value, doubt, level, minimum, maximum)
        {
            Warnings = double.IsNaN(doubt.StandardError) ? [NoInterval] : [],
        };
    }

    private static bool CanEstimate(AgreementIndex index, LabelSampling sampling) =>
        index is PairCountingIndex || (sampling == LabelSampling.WholeClasses && IsBCubed(index));

    private static bool IsBCubed(AgreementIndex index) =>
        index == AgreementIndex.BCubedPrecision
        || index == AgreementIndex.BCubedRecall
        || index == AgreementIndex.BCubedF1;

    private string? DifferenceFrom(AgreementEstimate other)
    {
        string ClassOf(AgreementEstimate estimate, int row) => estimate.Rows.ClassLabels[estimate.Rows.Classes[row]];

        if (Sampling != other.Sampling)
        {
            return $"one was sampled by {Sampling} and the other by {other.Sampling}";
        }

        if ((RowCount, LabelledCount) != (other.RowCount, other.LabelledCount))
        {
            return $"one has {Number(LabelledCount)} labels for {Quantity(RowCount, "row")}, and the other {Number(other.LabelledCount)} for {Number(other.RowCount)}";
        }

        return Enumerable
            .Range(0, LabelledCount)
            .Where(row => ClassOf(this, row) != ClassOf(other, row))
            .Select(row =>
                $"labelled row {Number(row + 1)} is '{Shorten(ClassOf(this, row))}' in one and '{Shorten(ClassOf(other, row))}' in the other"
            )
            .FirstOrDefault();
    }

    private IEnumerable<AgreementWarning> FindWarnings() =>
        [
            .. LabelMarks.Warnings(Rows.ClassLabels, Rows.LabelledOfClass),
            .. MetricWarnings.OfLabels("reference", Rows.ClassLabels),
            .. MetricWarnings.OfLabels("predicted", Rows.ClusterLabels),
            .. _estimator.Warnings(),
            .. double.IsNaN(AdjustedRand) ? [] : GetConfidenceInterval(AgreementIndex.AdjustedRand).Warnings,
        ];
}
