using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Compares the predicted clusters in a scored <see cref="IDataView"/> with its labels, in one streaming pass.
/// Thread-safe.
/// </summary>
public sealed class ClusterAgreementEvaluator
{
    private readonly EvaluationSettings _settings;

    /// <summary>Takes a copy of the options, or the defaults for null.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public ClusterAgreementEvaluator(Options? options = null) => _settings = EvaluationSettings.From(options);

    /// <summary>Reads the rows once, with only the needed columns active, and evaluates them.</summary>
    /// <exception cref="ArgumentException">
    /// A column is absent or of the wrong type, a value is refused, or fewer than two rows are usable.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public ClusterAgreementMetrics Evaluate(IDataView data, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        ClusterAgreementMetrics metrics = DataViewCounting.Evaluate(
            data,
            _settings,
            new RowProgress(_settings.Progress),
            cancellationToken
        );
        metrics.WarningsOfColumns = LastingIds.Warnings(data.Schema, _settings.PredictedColumn);
        return metrics;
    }

    /// <summary>Which columns to read, and how.</summary>
    public sealed class Options : MatchingTableOptions
    {
        /// <summary>The column of known labels: a key, text, a boolean or a number.</summary>
        public string LabelColumnName { get; set; } = "Label";

        /// <summary>The column of predicted clusters. Its type need not match that of the labels.</summary>
        public string PredictedLabelColumnName { get; set; } = "PredictedLabel";

        /// <summary>The column that says how many objects each row stands for, or null for one each.</summary>
        public string? CountColumnName { get; set; }

        /// <summary>
        /// The column that says which rows belong together, such as the orders of one customer, or null if all are
        /// independent. Intervals then leave out whole groups, and the result holds about 30 bytes a row. A row without a
        /// key is a group of its own.
        /// </summary>
        public string? SamplingKeyColumnName { get; set; }

        /// <summary>
        /// Told the number of rows read so far, from any thread but one call at a time, and once at the end.
        /// </summary>
        public IProgress<long>? Progress { get; set; }
    }
}
