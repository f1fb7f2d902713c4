using Microsoft.ML;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>One run of FindClusters: read the rows, plan the features, choose on a sample, fit on all, and describe.</summary>
internal sealed class ClusterFinder
{
    private const int MaxKWithoutLabels = 10;
    private const int MaxValuesToDescribe = 20_000_000;
    private const int MistakesToDescribe = 3;

    // Three of four pairs of a row inside a cluster and one outside then lie the same way.
    private const double MinContrastOfDate = 0.5;

    private readonly FindClustersOptions _options;
    private readonly int[]? _givenK;
    private readonly AgreementIndex _index;
    private readonly EvaluationSettings _evaluation;
    private readonly KMeansSettings _training;
    private readonly IProgress<SelectionProgress>? _progress;

    internal ClusterFinder(
        FindClustersOptions options,
        IProgress<SelectionProgress>? progress,
        CancellationToken cancellationToken
    )
    {
        (_options, _progress) = (options, progress);
        _givenK = options.NumbersOfClusters is null ? null : SweepRange.Check(options.NumbersOfClusters, min: 2);
        _index = options.Index ?? AgreementIndex.AdjustedRand;
        _evaluation = EvaluationSettings.From(
            new()
            {
                CountColumnName = options.CountColumnName,
                SamplingKeyColumnName = options.SamplingKeyColumnName,
                NumberOfThreads = options.NumberOfThreads,
            },
            IsWrittenByModel(options.LabelColumnName) ? $"{options.LabelColumnName} (labels)" : options.LabelColumnName
        );
        var parallelism = new Parallelism(_evaluation.Rules.Threads, cancellationToken);
        _training = new KMeansSettings(
            null,
            StepChain.Output,
            "PredictedLabel",
            options.CountColumnName,
            Restarts: 10,
            options.Seed,
            parallelism
        )
        {
            StartsOnSample = true,
            LargestFirst = true,
            IsPlanned = true,
        };
    }

    private CancellationToken CancellationToken => _training.Parallelism.CancellationToken;

    internal FoundClusters Find(IDataView data)
    {
        FeaturePlanner planner = CreatePlanner(data.Schema);
        var table = RawTable.Read(
            WithLabelsKept(data),
            planner.ColumnsToRead,
            HasLabels(data.Schema),
            _evaluation,
            _training.Parallelism
        );
        FeaturePlan plan = planner.Plan(table.Rows, _training.CountColumn, _training.Parallelism);

        HeldSample sample = table.Sample(_training.CountColumn, _training.Seed);
        Choice choice = table.Classes is { } classes
            ? ChooseByLabels(sample, plan, classes)
            : ChooseByGeometry(sample, plan);
        if (sample.Table != table.Rows)
        {
            choice = FitOnAll(table.Rows, choice, sample.Table.Count);
        }

        ClusterProfiles profiles = Describe(table, plan, choice.Model);
        IEnumerable<AgreementWarning> ofProfiles = profiles.Warnings.Where(warning =>
            warning.Code != AgreementWarningCode.Sampled
        );
        return new FoundClusters(choice.Model, choice.K, choice.Plan, profiles)
        {
            Ranking = choice.Ranking,
            Sweep = choice.Sweep,
            ClassifierValue = choice.ClassifierValue,
            Mistakes = table.Classes is null ? null : DescribeMistakes(table, sample, plan, choice.Model),
            Warnings =
            [
                .. plan.Warnings.Union(choice.Warnings).Union(ofProfiles),
                .. WarningsOfDates(profiles, choice.Plan),
            ],
        };
    }

    /// <summary>An embedding often holds more than ten topics. With words, the silhouette rises without end, and says nothing.</summary>
    private static bool HasTopics(FeaturePlan plan) =>
        plan.Used.Any(column => column.Recipe is EmbeddingRecipe)
        && !plan.Used.Any(column => column.Recipe is TextRecipe or EmbeddingRecipe { IsSparse: true });

    private static IEnumerable<AgreementWarning> WarningsOfDates(ClusterProfiles profiles, FeaturePlan plan) =>
        from column in plan.Used
        where
            column.Kind == FeatureKind.Date
            && profiles.Clusters.Any(cluster =>
                cluster.Traits.Any(trait =>
                    trait.Name == column.Name && trait.IsClear && Math.Abs(trait.Contrast) >= MinContrastOfDate
                )
            )
        select new AgreementWarning(
            AgreementWarningCode.DoubtfulColumn,
            $"The date {Shorten(column.Name)} sets clusters apart, so ever more of the new rows will go to the clusters of the latest dates. Use an age or a time of day in its place, or set it to LeftOut in Plan.Kinds."
        );

    private static bool IsWrittenByModel(string? column) => column is StepChain.Output or "PredictedLabel" or "Score";

    /// <summary>Labels that the model would hide get a copy under another name. The other columns keep their places.</summary>
    private IDataView WithLabelsKept(IDataView data)
    {
        if (!IsWrittenByModel(_options.LabelColumnName))
        {
            return data;
        }

        string given = new LabelColumn(data.Schema, _options.LabelColumnName!).Column.Name;
        return new MLContext().Transforms.CopyColumns(_evaluation.LabelColumn, given).Fit(data).Transform(data);
    }

    private bool HasLabels(DataViewSchema schema) =>
        _options.LabelColumnName is string name && (name != "Label" || schema.GetColumnOrNull(name) is not null);

    private FeaturePlanner CreatePlanner(DataViewSchema schema) =>
        new(
            schema,
            _options.ColumnNames,
            _options.Plan,
            _options.LabelColumnName ?? _evaluation.LabelColumn,
            _evaluation.CountColumn,
            _evaluation.SamplingKeyColumn
        );

    private int[] ValuesOfK(HeldSample sample, IEnumerable<int> usual) =>
        _givenK ?? [.. usual.Where(k => k < sample.Table.Count)];

    private KMeansSettings TrainingOn(HeldSample sample, FeaturePlan plan) =>
        _training with
        {
            Featurizer = new BoundPlan(plan, sample.CountColumn, _training.Parallelism),
            CountColumn = sample.CountColumn,
        };

    private Choice ChooseByGeometry(HeldSample sample, FeaturePlan plan)
    {
        var calculator = new GeometryCalculator(
            SilhouetteDistance.Euclidean,
            IsAlwaysExact: false,
            _training.Seed,
            _training.Parallelism
        );
        int[] values = ValuesOfK(sample, Enumerable.Range(2, MaxKWithoutLabels - 1));
        GeometrySweep sweep = new SweepByGeometry(TrainingOn(sample, plan), calculator)
        {
            GoesOn = _givenK is null && HasTopics(plan),
        }.Run(sample.Table, values, _progress);
        return new Choice(plan, sweep.Advised.NumberOfClusters, sweep.Advised.Model, sweep.Warnings) { Sweep = sweep };
    }

    private Choice ChooseByLabels(HeldSample sample, FeaturePlan usual, KnownClasses classes)
    {
        (string Name, FeaturePlan Plan)[] plans = [.. PlanVariants.Of(usual)];
        int[] values = ValuesOfK(sample, classes.ValuesOfK());
        var contest = new Contest(plans.Length * values.Length, _progress, CancellationToken);
        var ranker = new Ranker(_index, level: 0.95);
        List<EvaluatedCandidate> candidates = [];
        List<AgreementWarning> warnings = [.. classes.Leaks(usual)];
        double? classifierValue = null;
        foreach ((string name, FeaturePlan plan) in plans)
        {
            var sweep = new SweepByAgreement(
                TrainingOn(sample, plan),
                _evaluation with
                {
                    CountColumn = sample.CountColumn,
                }
            );
            LabelledPoints points = sweep.Read(sample.Table, validationData: null);
            var fitted = sweep.FitEach(points, values, ranker, contest, name);
            candidates.AddRange(fitted.Candidates);
            warnings.AddRange(fitted.Warnings);
            classifierValue ??= new ClassifierCheck(_index, _training.Seed, CancellationToken).Score(points.Judged);
        }

        contest.RequireResult();
        AgreementRanking ranking = ranker.Rank(candidates, contest.Failures, CancellationToken, warnings);
        RankedCandidate best = ranking.Best;
        FeaturePlan winner = plans.First(plan => plan.Name == best.ParameterText(SweepByAgreement.PlanParameter)).Plan;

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

    private Choice FitOnAll(HeldTable table, Choice choice, int sampleSize)
    {
        ITransformer featurizer = choice.Plan.Fit(table, _training.CountColumn, _training.Parallelism);
        FeatureRows rows = new FeatureColumn(featurizer.Transform(table), StepChain.Output).Read(
            [],
            _training.CountColumn,
            _training.Parallelism
        );
        var fitter = new KMeansFitter(rows, null, _training);
        ITransformer model = featurizer.Append(fitter.FitClusterer(choice.K));
        var sampled = new AgreementWarning(
            AgreementWarningCode.Sampled,
            $"The choices were made on a seeded sample of {Number(sampleSize)} of the {Number(table.Count)} rows, and the figures may come from one. The model is fitted on all rows."
        );
        return choice with { Model = model, Warnings = [.. choice.Warnings, .. fitter.Warnings(), sampled] };
    }

    private ClusterProfiles Describe(RawTable table, FeaturePlan plan, ITransformer model)
    {
        IDataView scored = model.Transform(table.Rows);
        var options = new ProfileOptions
        {
            CountColumnName = _training.CountColumn,
            Seed = _training.Seed,
            MaximumValueCount = MaxValuesToDescribe,
        };
        var rows = ProfileRows.Read(
            scored,
            table.ColumnsToDescribe(plan, scored.Schema),
            options,
            new ClusterStrata(options.PredictedLabelColumnName, _evaluation.Rules),
            _training.Parallelism
        );
        return Profiler.Describe(rows, _training.Parallelism);
    }

    /// <summary>Null where they can't be described, which must not lose the search.</summary>
    private MistakeProfiles? DescribeMistakes(RawTable table, HeldSample sample, FeaturePlan plan, ITransformer model)
    {
        IDataView scored = model.Transform(sample.Table);
        var options = new MistakeOptions
        {
            LabelColumnName = _evaluation.LabelColumn,
            CountColumnName = sample.CountColumn,
            Index = _index.CanBeExplained ? _index : null,
            MaximumValueCount = MaxValuesToDescribe,
            Seed = _training.Seed,
            NumberOfThreads = _training.Parallelism.Threads,
        };
        var profiler = new MistakeProfiler(options, CancellationToken)
        {
            MaxFindings = MistakesToDescribe,
            MaxLostClasses = 0,
        };
        try
        {
            return profiler.Describe(scored, table.ColumnsToDescribe(plan, scored.Schema));
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private sealed record Choice(FeaturePlan Plan, int K, ITransformer Model, IEnumerable<AgreementWarning> Warnings)
    {
        internal AgreementRanking? Ranking { get; init; }

        internal GeometrySweep? Sweep { get; init; }

        internal double ClassifierValue { get; init; } = double.NaN;
    }

    /// <summary>A plan that is fitted with these counts, threads and token.</summary>
    private sealed class BoundPlan(FeaturePlan plan, string? countColumn, Parallelism parallelism)
        : IEstimator<ITransformer>
    {
        public ITransformer Fit(IDataView input) => plan.Fit(input, countColumn, parallelism);

        public SchemaShape GetOutputSchema(SchemaShape inputSchema) => plan.GetOutputSchema(inputSchema);
    }
}
