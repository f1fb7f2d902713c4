using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Draws the subsamples once, and measures how far the models fitted on them agree.</summary>
internal sealed class StabilityEvaluator
{
    private readonly IDataView _commonRows;
    private readonly AgreementIndex _index;
    private readonly EvaluationSettings _settings;
    private readonly double _tolerance;
    private readonly CancellationToken _cancellationToken;

    internal StabilityEvaluator(
        IDataView data,
        AgreementIndex? index,
        StabilityOptions? options,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        options ??= new StabilityOptions();
        string? fault =
            options.NumberOfSubsamples < 2 ? "NumberOfSubsamples must be 2 or more."
            : options.SubsampleFraction is not (> 0 and < 1) ? "SubsampleFraction must lie between 0 and 1."
            : options.Tolerance is not >= 0 ? "Tolerance must be 0 or more."
            : options.PredictedLabelColumnName is null ? "PredictedLabelColumnName must not be null."
            : null;
        if (fault is not null)
        {
            throw new ArgumentException(fault, nameof(options));
        }

        (_commonRows, _index, _cancellationToken) = (
            options.ValidationData ?? data,
            index ?? AgreementIndex.AdjustedRand,
            cancellationToken
        );
        _settings = EvaluationSettings.From(new() { PredictedLabelColumnName = options.PredictedLabelColumnName! });
        _tolerance = options.Tolerance;
        RowOrder.RequireFixed(data, cancellationToken);
        if (options.ValidationData is not null)
        {
            RowOrder.RequireFixed(options.ValidationData, cancellationToken);
        }

        Samples =
        [
            data,
            .. Seeds
                .From(options.Seed, options.NumberOfSubsamples)
                .Select(seed =>
                    new MLContext(seed).Data.TrainTestSplit(data, 1 - options.SubsampleFraction, seed: seed).TrainSet
                ),
        ];
    }

    internal string PredictedColumn => _settings.PredictedColumn;

    /// <summary>All rows, then the subsamples.</summary>
    internal IDataView[] Samples { get; }

    /// <param name="fit">Fits a model on one of the <see cref="Samples"/>, given by position.</param>
    /// <param name="numberOfClusters">The k of a sweep.</param>
    /// <param name="progress">Told of each subsample.</param>
    internal ClusteringStability Measure(
        Func<int, ITransformer> fit,
        int? numberOfClusters,
        IProgress<SelectionProgress>? progress
    )
    {
        _cancellationToken.ThrowIfCancellationRequested();
        var aligner = new RowAligner();
        ITransformer model = fit(0);
        CodedColumn whole = ClustersOf(model, aligner);
        var contest = new Contest(Samples.Length - 1, progress, _cancellationToken);
        List<CodedColumn> parts = [];
        for (int sample = 1; sample < Samples.Length; sample++)
        {
            contest.Run($"subsample {sample}", () => parts.Add(ClustersOf(fit(sample), aligner)));
        }

        if (parts.Count < 2)
        {
            throw new InvalidOperationException(
                $"Fewer than two subsamples gave a model. The first to fail was {contest.Failures[0]}",
                contest.Failures[0].Exception
            );
        }

        // Both directions count, since a recall or a precision depends on which model is the reference.
        List<double> values = [];
        for (int first = 0; first < parts.Count; first++)
        {
            values.AddRange(
                parts.Where((_, second) => second != first).Select(other => Compare(parts[first], other)[_index])
            );
        }

        ClusterAgreementMetrics own = Compare(whole, whole);
        ClusterAgreementMetrics[] againstWhole = [.. parts.Select(part => Compare(whole, part))];
        return new ClusteringStability(_index, values, model, ClusterStability.Of(own.Table, againstWhole))
        {
            NumberOfClusters = numberOfClusters,
            Failures = contest.Failures,
            Warnings =
            [
                .. new ModelEvaluator(_commonRows, _settings).WarningsOfColumns(model),
                .. Warnings(own, againstWhole, model),
            ],
        };
    }

    /// <param name="numbersOfClusters">The values of k.</param>
    /// <param name="fit">Fits a model for a k on one of the <see cref="Samples"/>.</param>
    /// <param name="progress">Told of each k.</param>
    /// <param name="warningsOfTraining">Read when all models have been fitted.</param>
    internal StabilitySweep Sweep(
        IEnumerable<int> numbersOfClusters,
        Func<int, int, ITransformer> fit,
        IProgress<SelectionProgress>? progress,
        IEnumerable<AgreementWarning> warningsOfTraining
    )
    {
        int[] values = SweepRange.Check(numbersOfClusters, min: 2);
        (IReadOnlyList<ClusteringStability> results, IReadOnlyList<CandidateFailure> failures) = SweepRange.Run(
            values,
            k => Measure(sample => fit(k, sample), k, null),
            progress,
            _cancellationToken
        );
        return new StabilitySweep(results, failures, _tolerance, warningsOfTraining);
    }

    private IEnumerable<AgreementWarning> Warnings(
        ClusterAgreementMetrics own,
        ClusterAgreementMetrics[] againstWhole,
        ITransformer model
    )
    {
        if (own.ReferenceClusters.Count == 1 || againstWhole.Any(metrics => metrics.Table.PredictedLabels.Count == 1))
        {
            yield return new(
                AgreementWarningCode.SingleCluster,
                "A model put every row in one cluster. Such models agree perfectly, which says nothing about the data."
            );
        }

        long rows = model.IsRowToRowMapper
            ? own.Table.ObjectCount + own.SkippedRowCount
            : RowOrder.Count(_commonRows, _cancellationToken);
        long skipped = rows - againstWhole.Min(metrics => metrics.Table.ObjectCount);
        if (skipped > 0)
        {
            yield return new(
                AgreementWarningCode.SkippedRows,
                $"A comparison skipped {DisplayText.Quantity(skipped, "row")} that a model gave no cluster."
            );
        }
    }

    private CodedColumn ClustersOf(ITransformer model, RowAligner aligner)
    {
        using var rows = new LabelRows(
            model.Transform(_commonRows),
            [_settings.PredictedColumn],
            null,
            _settings.Rules.Threads,
            _cancellationToken
        );
        return aligner.Align(ViewRows.Read(rows, withIds: true)).Columns[0];
    }

    private ClusterAgreementMetrics Compare(CodedColumn first, CodedColumn second)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        return new CodedRows(first, second, null, _settings.Rules).Evaluate();
    }
}
