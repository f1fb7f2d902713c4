using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The sweep with labels, in three steps: read the points, fit the candidates, and rank them. The candidates of
/// several readings can be ranked together.
/// </summary>
internal sealed class SweepByAgreement(KMeansSettings training, EvaluationSettings settings)
{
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
        var fitter = new KMeansFitter(points.Trained, points.Featurizer, training);
        (IReadOnlyList<EvaluatedCandidate> candidates, IReadOnlyList<CandidateFailure> failures) = SweepRange.Run(
            values,
            k => ranker.Admit(Fit(points, fitter, k)),
            progress,
            CancellationToken
        );
        AgreementWarning[] warnings =
        [
            .. points.Judged.Warnings,
            .. fitter.Warnings(),
            .. WarningsOfScale(points.Judged.Rows, ranker.BestOf(candidates)),
        ];
        return ranker.Rank(candidates, failures, CancellationToken, warnings);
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

    internal EvaluatedCandidate Fit(LabelledPoints points, KMeansFitter fitter, int k)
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
        return new GeometryWarnings(clustering, SchemaColumns.SlotNames(rows.Column)).OfPoorAgreement();
    }
}
