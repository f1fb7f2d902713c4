using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The sweep with labels, in three steps: read the points, fit the candidates, and rank them. The candidates of
/// several readings can be ranked together.
/// </summary>
internal sealed class SweepByAgreement(KMeansSettings training, EvaluationSettings settings)
{
    internal const string PlanParameter = "Plan";

    // From here on the labels show that the scales do no harm.
    private const double NearlyPerfect = 0.9;

    private readonly RowProgress _rowsRead = new(settings.Progress);

    private CancellationToken CancellationToken => training.Parallelism.CancellationToken;

    internal AgreementRanking Run(
        IDataView data,
        IDataView? validationData,
        int[] values,
        Ranker ranker,
        IProgress<SelectionProgress>? progress
    )
    {
        LabelledPoints points = Read(data, validationData);
        var contest = new Contest(values.Length, progress, CancellationToken);
        (List<EvaluatedCandidate> candidates, AgreementWarning[] warnings) = FitEach(
            points,
            values,
            ranker,
            contest,
            planName: null
        );
        contest.RequireResult();
        List<AgreementWarning> ofScale = WarningsOfScale(points.Judged.Rows, ranker.BestOf(candidates));
        return ranker.Rank(candidates, contest.Failures, CancellationToken, [.. warnings, .. ofScale]);
    }

    internal LabelledPoints Read(IDataView data, IDataView? validationData)
    {
        training.Check();
        training.RefuseOverwriting(settings.LabelColumn);
        data = RereadRows.Of(data);
        ITransformer? featurizer = training.FitFeaturizer(data);
        var evaluator = new ModelEvaluator(validationData ?? data, settings);
        JudgedFeatures judged = evaluator.ReadFeatures(featurizer, training.FeatureColumn, training.Parallelism);
        if (validationData is null)
        {
            return new LabelledPoints(featurizer, judged.Rows, judged);
        }

        // Counts may be in the validation data alone.
        FeatureRows trained = training.ReadFeatures(data, featurizer, needsCounts: false);
        judged.Warnings.AddRange(trained.WarningsOfTraining());

        return new LabelledPoints(featurizer, trained, judged);
    }

    /// <summary>A candidate for each k that finishes. The name of a plan tells them from those of other readings.</summary>
    internal (List<EvaluatedCandidate> Candidates, AgreementWarning[] Warnings) FitEach(
        LabelledPoints points,
        int[] values,
        Ranker ranker,
        Contest contest,
        string? planName
    )
    {
        var fitter = new KMeansFitter(points.Trained, points.Featurizer, training);
        Dictionary<string, object> parameters = planName is null ? [] : new() { [PlanParameter] = planName };
        List<EvaluatedCandidate> candidates = [];
        foreach (int k in values)
        {
            string name = planName is null ? SweepRange.Name(k) : $"{planName}, {SweepRange.Name(k)}";
            contest.Run(name, () =>
            {
                EvaluatedCandidate candidate = Fit(points, fitter, k) with
                {
                    Name = name,
                    Parameters = parameters.AsReadOnly(),
                };
                candidates.Add(ranker.Admit(candidate));
            });
        }

        return (candidates, [.. points.Judged.Warnings, .. fitter.Warnings()]);
    }

    private EvaluatedCandidate Fit(LabelledPoints points, KMeansFitter fitter, int k)
    {
        FittedKMeans fitted = fitter.Fit(k);
        JudgedFeatures judged = points.Judged;
        CodedColumn clusters = ReferenceEquals(judged.Rows, points.Trained)
            ? fitted.Clusters
            : judged.Rows.ClustersBy(fitted.Clusterer, CancellationToken);
        _rowsRead.Add(clusters.Codes.Count);
        _rowsRead.Finish();

        var rows = new CodedRows(judged.Labels, clusters, judged.Rows.Labels.Weights, settings.Rules)
        {
            Groups = judged.Groups,
            HasUnequalWeights = judged.Rows.Labels.HasUnequalWeights,
        };
        return new EvaluatedCandidate(SweepRange.Name(k), rows) { Model = fitted.Model, NumberOfClusters = k };
    }

    private static List<AgreementWarning> WarningsOfScale(FeatureRows rows, EvaluatedCandidate best)
    {
        if (best.Metrics.AdjustedRand >= NearlyPerfect || rows.Points.Count == 0)
        {
            return [];
        }

        ClusteredPoints clustering = rows.Grouped(best.Rows.Predicted).Clustering;
        return new GeometryWarnings(clustering, SchemaColumns.NamesOfUnscaled(rows.Column)).OfPoorAgreement();
    }
}
