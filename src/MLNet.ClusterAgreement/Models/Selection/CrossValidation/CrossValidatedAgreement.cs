namespace MLNet.ClusterAgreement;

/// <summary>
/// The folds of a cross-validation, with the mean and spread of any index over those that finished. Immutable.
/// </summary>
public sealed class CrossValidatedAgreement
{
    internal CrossValidatedAgreement(
        AgreementIndex index,
        IReadOnlyList<AgreementFold> folds,
        IReadOnlyList<CandidateFailure> failures,
        IEnumerable<AgreementWarning> warnings
    )
    {
        (Index, Folds, Failures) = (index, folds, failures);
        MatchingTable[] tables = [.. folds.Select(fold => fold.Metrics.Table)];
        AgreementWarning? skipped = MetricWarnings.SkippedRows(
            tables.Sum(table => table.SkippedRowCount),
            tables.Sum(table => table.ObjectCount)
        );
        IEnumerable<AgreementWarning> ofLabels = tables
            .SelectMany(MetricWarnings.OfLabels)
            .DistinctBy(warning => warning.Code);
        Warnings = [.. warnings.Distinct().Append(skipped).OfType<AgreementWarning>(), .. ofLabels];
    }

    /// <summary>The index that is summed up unless another is asked for.</summary>
    public AgreementIndex Index { get; }

    /// <summary>The folds that finished, in order.</summary>
    public IReadOnlyList<AgreementFold> Folds { get; }

    /// <summary>The folds that failed, such as one with fewer than two usable rows.</summary>
    public IReadOnlyList<CandidateFailure> Failures { get; }

    /// <summary>Warnings about the rows and the labels, over all folds. Each fold's metrics have their own.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    /// <summary>
    /// The mean over the folds of an index, by default <see cref="Index"/>. NaN if it is NaN in any fold.
    /// </summary>
    public double GetMean(AgreementIndex? index = null) => Values(index).Average();

    /// <summary>The sample standard deviation over the folds of an index, by default <see cref="Index"/>.</summary>
    public double GetStandardDeviation(AgreementIndex? index = null) => Spread.StandardDeviation(Values(index));

    /// <summary>The mean and the spread, then any failures and warnings.</summary>
    public override string ToString() => ResultText.Of(this);

    private IEnumerable<double> Values(AgreementIndex? index) => Folds.Select(fold => fold.Metrics[index ?? Index]);
}
