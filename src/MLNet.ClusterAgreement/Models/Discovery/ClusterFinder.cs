using System.Collections.ObjectModel;
using Microsoft.ML;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// One run of FindClusters: read the rows, plan the features, choose on a sample, fit on all, and describe.
/// </summary>
internal sealed class ClusterFinder
{
    private const int MaxRowsToChoose = 20_000;
    private const int MinRows = 4;
    private const int MaxKWithoutLabels = 10;
    private const int MaxValuesToDescribe = 20_000_000;

    private readonly HeldTable _table;
    private readonly FeaturePlan _plan;
    private readonly KnownClasses? _classes;
    private readonly string[] _texts;
    private readonly int[] _valuesOfK;
    private readonly AgreementIndex _index;
    private readonly EvaluationSettings _evaluation;
    private readonly KMeansSettings _training;
    private readonly IProgress<SelectionProgress>? _progress;

    internal ClusterFinder(
        IDataView data,
        FindClustersOptions options,
        IProgress<SelectionProgress>? progress,
        CancellationToken cancellationToken
    )
    {
        bool hasLabels =
            options.LabelColumnName is string name
            && (name != "Label" || data.Schema.GetColumnOrNull(name) is not null);
        string? labels = hasLabels ? options.LabelColumnName : null;
        string? counts = options.CountColumnName;
        int[]? givenK = options.NumbersOfClusters is null ? null : SweepRange.Check(options.NumbersOfClusters, min: 2);
        _evaluation = EvaluationSettings.From(
            new() { CountColumnName = counts, NumberOfThreads = options.NumberOfThreads },
            labels
        );
        _training = new KMeansSettings(
            null,
            StepChain.Output,
            "PredictedLabel",
            counts,
            Restarts: 10,
            options.Seed,
            new Parallelism(_evaluation.Rules.Threads, cancellationToken)
        )
        {
            StartsOnSample = true,
            LargestFirst = true,
            IsPlanned = true,
        };
        (_index, _progress) = (options.Index ?? AgreementIndex.AdjustedRand, progress);

        var planner = new FeaturePlanner(data.Schema, options.ColumnNames, options.Plan, labels ?? "Label", counts);
        DataViewSchema.Column? labelColumn = labels is null ? null : new LabelColumn(data.Schema, labels).Column;

        // The slots of an embedding mean nothing to a reader, so texts describe its clusters even if they are not features.
        bool hasVector = planner.ColumnsToRead.Any(column => column.Type is VectorDataViewType);
        DataViewSchema.Column[] texts =
        [
            .. data.Schema.Where(column =>
                hasVector && !column.IsHidden && column.Type is TextDataViewType && column.Name != (labels ?? "Label")
            ),
        ];
        _texts = Array.ConvertAll(texts, column => column.Name);
        DataViewSchema.Column[] columns = SchemaColumns.Active([
            .. planner.ColumnsToRead,
            .. texts,
            labelColumn,
            CountColumn.Find(data.Schema, counts)?.Column,
        ]);
        _table = HeldTable.Read(data, columns, Array.MaxLength, cancellationToken);
        if (_table.RowsRead < MinRows)
        {
            throw new ArgumentException(
                $"The data has {Quantity(_table.RowsRead, "row")}, which is too few: it takes at least {MinRows} to find clusters."
            );
        }

        _classes = labels is null ? null : new KnownClasses(_table, labels, counts, cancellationToken);
        _plan = planner.Plan(_table, counts, cancellationToken);
        IEnumerable<int> usualK = _classes?.ValuesOfK() ?? Enumerable.Range(2, MaxKWithoutLabels - 1);
        _valuesOfK = givenK ?? [.. usualK.Where(k => k < _table.Count)];
    }

    private CancellationToken CancellationToken => _training.Parallelism.CancellationToken;

    internal FoundClusters Find()
    {
        HeldTable sample = Sample();
        Choice choice = _classes is null ? ChooseByGeometry(sample) : ChooseByLabels(sample, _classes);
        List<AgreementWarning> warnings = [.. _plan.Warnings, .. choice.Warnings];
        ITransformer model = choice.Model;
        if (sample != _table)
        {
            model = FitOnAll(choice, warnings);
            warnings.Add(
                new(
                    AgreementWarningCode.Sampled,
                    $"The choices were made on a seeded sample of {Number(sample.Count)} of the {Number(_table.Count)} rows, and the figures may come from one. The model is fitted on all rows."
                )
            );
        }

        ClusterProfiles profiles = Describe(model);
        warnings.AddRange(profiles.Warnings.Where(warning => warning.Code != AgreementWarningCode.Sampled));
        return new FoundClusters(model, choice.K, choice.Plan, profiles)
        {
            Ranking = choice.Ranking,
            Sweep = choice.Sweep,
            ClassifierValue = choice.ClassifierValue,
            Warnings = [.. warnings.Distinct()],
        };
    }

    /// <summary>The labelled rows come first, and others fill it up.</summary>
    private HeldTable Sample()
    {
        if (_table.Count <= MaxRowsToChoose)
        {
            return _table;
        }

        var random = new Random(_training.Seed);
        int[] labelled = [.. _classes?.Rows ?? []];
        int[] others = [.. Enumerable.Range(0, _table.Count).Except(labelled)];
        random.Shuffle(labelled);
        random.Shuffle(others);
        int fromOthers = Math.Max(MaxRowsToChoose - labelled.Length, MaxRowsToChoose / 2);
        return _table.Take([.. labelled.Take(MaxRowsToChoose).Concat(others.Take(fromOthers)).Order()]);
    }

    private KMeansSettings With(FeaturePlan plan) =>
        _training with
        {
            Featurizer = new CancellablePlan(plan, CancellationToken),
        };

    private Choice ChooseByGeometry(HeldTable sample)
    {
        var calculator = new GeometryCalculator(
            SilhouetteDistance.Euclidean,
            IsAlwaysExact: false,
            _training.Seed,
            _training.Parallelism
        );
        GeometrySweep sweep = new SweepByGeometry(With(_plan), calculator).Run(sample, _valuesOfK, _progress);
        return new Choice(_plan, sweep.Advised.NumberOfClusters, sweep.Advised.Model, sweep.Warnings) { Sweep = sweep };
    }

    private Choice ChooseByLabels(HeldTable sample, KnownClasses classes)
    {
        (string Name, FeaturePlan Plan)[] plans = [.. PlanVariants.Of(_plan)];
        var contest = new Contest(plans.Length * _valuesOfK.Length, _progress, CancellationToken);
        var ranker = new Ranker(_index, level: 0.95);
        List<EvaluatedCandidate> candidates = [];
        List<AgreementWarning> warnings = [.. classes.Leaks(_plan)];
        double? classifierValue = null;
        foreach ((string planName, FeaturePlan plan) in plans)
        {
            KMeansSettings training = With(plan);
            var steps = new SweepByAgreement(training, _evaluation);
            LabelledPoints points = steps.Read(sample, validationData: null);
            var fitter = new KMeansFitter(points.Trained, points.Featurizer, training);
            foreach (int k in _valuesOfK)
            {
                string name = $"{planName}, {SweepRange.Name(k)}";
                ReadOnlyDictionary<string, object> parameters = new Dictionary<string, object>
                {
                    ["Plan"] = planName,
                }.AsReadOnly();
                contest.Run(name, () =>
                    candidates.Add(
                        ranker.Admit(steps.Fit(points, fitter, k) with { Name = name, Parameters = parameters })
                    )
                );
            }

            warnings.AddRange([.. points.Judged.Warnings, .. fitter.Warnings()]);
            classifierValue ??= new ClassifierCheck(_index, _training.Seed, CancellationToken).Score(points.Judged);
        }

        contest.RequireResult();
        AgreementRanking ranking = ranker.Rank(candidates, contest.Failures, CancellationToken, warnings);
        RankedCandidate best = ranking.Best;
        FeaturePlan winner = plans.First(plan => plan.Name.Equals(best.Parameters["Plan"])).Plan;

        // Rows without a label are expected here, and are clustered like the others.
        IEnumerable<AgreementWarning> doubts = ranking.Warnings.Where(warning =>
            warning.Code != AgreementWarningCode.SkippedRows
        );
        return new Choice(winner, best.NumberOfClusters!.Value, best.Model!, doubts)
        {
            Ranking = ranking,
            ClassifierValue = classifierValue!.Value,
        };
    }

    private ITransformer FitOnAll(Choice choice, List<AgreementWarning> warnings)
    {
        ITransformer featurizer = choice.Plan.Fit(_table, CancellationToken);
        FeatureRows rows = new FeatureColumn(featurizer.Transform(_table), StepChain.Output).Read(
            [],
            _training.CountColumn,
            _training.Parallelism
        );
        var fitter = new KMeansFitter(rows, null, _training);
        ITransformer model = featurizer.Append(fitter.FitClusterer(choice.K));
        warnings.AddRange(fitter.Warnings());
        return model;
    }

    private ClusterProfiles Describe(ITransformer model)
    {
        // The model may hide a column of the table, but keeps it in its place.
        IDataView scored = model.Transform(_table);
        string[] embeddings =
        [
            .. _plan.Used.Where(column => column.Recipe is EmbeddingRecipe).Select(column => column.Name),
        ];
        string[] described =
        [
            .. _plan.Used.Select(column => column.Name).Except(embeddings).Union(embeddings is [] ? [] : _texts),
        ];
        DataViewSchema.Column[] columns = Array.ConvertAll(described is [] ? embeddings : described, name =>
            scored.Schema.First(column => column.Name == name)
        );
        var options = new ProfileOptions
        {
            CountColumnName = _training.CountColumn,
            Seed = _training.Seed,
            MaximumValueCount = MaxValuesToDescribe,
        };
        HashSet<string> categories =
        [
            .. _plan.Used.Where(column => column.Recipe is CategoryRecipe).Select(column => column.Name),
        ];
        return Profiler.Describe(
            ProfileRows.Read(scored, columns, categories, options, _evaluation.Rules, CancellationToken),
            _training.Parallelism
        );
    }

    private sealed record Choice(FeaturePlan Plan, int K, ITransformer Model, IEnumerable<AgreementWarning> Warnings)
    {
        internal AgreementRanking? Ranking { get; init; }

        internal GeometrySweep? Sweep { get; init; }

        internal double ClassifierValue { get; init; } = double.NaN;
    }

    private sealed class CancellablePlan(FeaturePlan plan, CancellationToken cancellationToken)
        : IEstimator<ITransformer>
    {
        public ITransformer Fit(IDataView input) => plan.Fit(input, cancellationToken);

        public SchemaShape GetOutputSchema(SchemaShape inputSchema) => plan.GetOutputSchema(inputSchema);
    }
}
