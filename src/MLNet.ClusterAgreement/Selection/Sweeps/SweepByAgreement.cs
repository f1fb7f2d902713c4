using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The sweep with labels, in three steps: read the points, fit the candidates, and rank them. The candidates of
/// several readings can be ranked together.
/// </summary>
internal sealed class SweepByAgreement(KMeansSettings training, EvaluationSettings settings)
{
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
        return ranker.Rank(candidates, failures, CancellationToken, [.. points.Warnings, .. fitter.Warnings()]);
    }

    internal LabelledPoints Read(IDataView data, IDataView? validationData)
    {
        training.Check();
        training.RefuseOverwriting(settings.LabelColumn);
        ITransformer? featurizer = training.FitFeaturizer(data);
        var evaluator = new ModelEvaluator(validationData ?? data, settings);
        (FeatureRows judged, CodedColumn labels, List<AgreementWarning> warnings) = evaluator.ReadFeatures(
            featurizer,
            training.FeatureColumn,
            training.Parallelism
        );
        if (validationData is null)
        {
            return new LabelledPoints(featurizer, judged, judged, labels, warnings);
        }

        // Counts may be in the validation data alone.
        FeatureRows trained = training.ReadFeatures(data, featurizer, needsCounts: false);
        if (trained.SkippedCount > 0)
        {
            string message =
                $"The training skipped {DisplayText.Quantity(trained.SkippedCount, "row")} with a NaN or infinite feature.";
            warnings.Add(new(AgreementWarningCode.SkippedRows, message));
        }

        return new LabelledPoints(featurizer, trained, judged, labels, warnings);
    }

    internal EvaluatedCandidate Fit(LabelledPoints points, KMeansFitter fitter, int k)
    {
        FittedKMeans fitted = fitter.Fit(k);
        CodedColumn clusters = ReferenceEquals(points.Judged, points.Trained)
            ? fitted.Clusters
            : points.Judged.ClustersBy(fitted.Clusterer, CancellationToken);
        _rowsRead.Add(clusters.Codes.Count);
        _rowsRead.Finish();

        var rows = new CodedRows(points.Labels, clusters, points.Judged.Labels.Weights, settings.Rules);
        return new EvaluatedCandidate(SweepRange.Name(k), rows) { Model = fitted.Model, NumberOfClusters = k };
    }
}
