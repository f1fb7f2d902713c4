using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Draws the subsamples once, and measures how far the models fitted on them agree.</summary>
internal sealed class StabilityEvaluator
{
    private const long MinBytesToCollect = 20_000_000;

    private readonly IDataView _commonRows;
    private readonly AgreementIndex _index;
    private readonly EvaluationSettings _settings;
    private readonly double _tolerance;
    private readonly CancellationToken _cancellationToken;

    internal StabilityEvaluator(
        IDataView data,
        AgreementIndex? index,
        StabilityOptions? options,
        CancellationToken cancellationToken,
        EvaluationSettings? settings = null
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

        data = RereadRows.Of(data);
        (_commonRows, _index, _cancellationToken) = (
            RereadRows.Of(options.ValidationData ?? data),
            index ?? AgreementIndex.AdjustedRand,
            cancellationToken
        );
        _settings = settings
            ?? EvaluationSettings.From(new() { PredictedLabelColumnName = options.PredictedLabelColumnName! });
        _tolerance = options.Tolerance;

        // A copy marks where the input's columns end.
        Scoring = new ModelScoring(_commonRows, _settings, _settings.PredictedColumn);
        RowOrder.RequireFixed(data, _settings.Rules.Threads, cancellationToken);
        if (options.ValidationData is not null)
        {
            RowOrder.RequireFixed(_commonRows, _settings.Rules.Threads, cancellationToken);
        }

        bool hasCounts = _settings.CountColumn is string name && data.Schema.GetColumnOrNull(name) is not null;
        CountColumn? counts = hasCounts ? CountColumn.Find(data.Schema, _settings.CountColumn) : null;
        IDataView Subsample(int seed) =>
            counts is null
                ? new MLContext(seed).Data.TrainTestSplit(data, 1 - options.SubsampleFraction, seed: seed).TrainSet
                : new ThinnedCountsView(data, counts, options.SubsampleFraction, seed);

        Samples = [data, .. Seeds.From(options.Seed, options.NumberOfSubsamples).Select(Subsample)];
    }

    /// <summary>All rows, then the subsamples.</summary>
    internal IDataView[] Samples { get; }

    private ModelScoring Scoring { get; }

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
        CodedRows whole = ClustersOf(model, aligner);
        var contest = new Contest(Samples.Length - 1, progress, _cancellationToken);
        List<CodedRows> parts = [];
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
                .. Scoring.WarningsOfColumns(Scoring.Input.Apply(model)) is [_, ..] passed
                    ? passed
                    : WarningsOfCopy(model),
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

    internal StabilitySweep SweepKMeans(
        IEnumerable<int> numbersOfClusters,
        KMeansSettings training,
        IProgress<SelectionProgress>? progress
    )
    {
        int[] seeds = Seeds.From(training.Seed, Samples.Length);
        int[] values = SweepRange.Check(numbersOfClusters, min: 2);
        List<AgreementWarning> warnings = [];
        long bytesOfLastSample = 0;

        // All k are fitted on one sample before the next is read, so that only one is in memory.
        Dictionary<int, Lazy<ITransformer>> FitAll(int sample)
        {
            // The collector would let the features of several samples pile up before it frees them.
            if (bytesOfLastSample > MinBytesToCollect)
            {
                GC.Collect();
            }

            ITransformer? featurizer = training.FitFeaturizer(Samples[sample]);
            FeatureRows rows = training.ReadFeatures(Samples[sample], featurizer, needsCounts: false);
            bytesOfLastSample =
                sizeof(float)
                * Enumerable.Range(0, rows.Points.Count).Sum(point => (long)rows.Points.Values(point).Length);
            var fitter = new KMeansFitter(rows, featurizer, training with { Seed = seeds[sample] });
            Dictionary<int, Lazy<ITransformer>> models = values.ToDictionary(
                k => k,
                k => new Lazy<ITransformer>(() => fitter.Fit(k).Model)
            );
            foreach ((int k, Lazy<ITransformer> model) in models)
            {
                Contest.Attempt(SweepRange.Name(k), () => _ = model.Value, _cancellationToken);
            }

            warnings.AddRange(fitter.Warnings());
            return models;
        }

        Lazy<Dictionary<int, Lazy<ITransformer>>>[] models =
        [
            .. Samples.Select((_, sample) => new Lazy<Dictionary<int, Lazy<ITransformer>>>(() => FitAll(sample))),
        ];
        return Sweep(
            values,
            (k, sample) => models[sample].Value[k].Value,
            progress,
            warnings.DistinctBy(warning => warning.Code)
        );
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

    /// <summary>A model without a trainer whose clusters only rename one column has learned nothing, and is perfectly stable.</summary>
    private List<AgreementWarning> WarningsOfCopy(ITransformer model)
    {
        if (!model.IsRowToRowMapper)
        {
            return [];
        }

        IRowToRowMapper mapper = model.GetRowToRowMapper(_commonRows.Schema);
        DataViewSchema.Column[] sources = [.. mapper.GetDependencies([mapper.OutputSchema[_settings.PredictedColumn]])];
        if (
            CentreDistances.Find(mapper.OutputSchema) is not null
            || sources is not [var source]
            || !LabelColumn.Accepts(source)
        )
        {
            return [];
        }

        IDataView output = new ModelInput(_commonRows, source.Name).Apply(model);
        var columns = new EvaluationSettings(
            ModelInput.CopyOf(source.Name),
            _settings.PredictedColumn,
            CountColumn: null,
            _settings.Rules,
            Progress: null
        );
        string message =
            $"The model only copies its clusters from the column '{DisplayText.Shorten(source.Name)}', so it is perfectly stable whatever they are. Pass the pipeline that trains the clusters.";
        return DataViewCounting.Count(output, columns, new RowProgress(null), _cancellationToken).Counts.IsOneToOne
            ? [new(AgreementWarningCode.ClustersFromInput, message)]
            : [];
    }

    /// <summary>The model's clusters, as both the reference and the prediction.</summary>
    private CodedRows ClustersOf(ITransformer model, RowAligner aligner)
    {
        ViewRows rows = Scoring.Read(
            Scoring.Input.Apply(model),
            [_settings.PredictedColumn],
            withIds: true,
            null,
            _cancellationToken
        );
        (CodedColumn[] columns, List<long>? weights) = aligner.Align(rows);
        return new CodedRows(columns[0], columns[0], weights, _settings.Rules);
    }

    private ClusterAgreementMetrics Compare(CodedRows first, CodedRows second)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        return (second with { Reference = first.Reference }).Evaluate();
    }
}
