using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>The two sweeps that train once for each k: with labels, and by the geometry of the clusters.</summary>
internal static class KMeansSweeps
{
    internal static AgreementRanking ByAgreement(
        IDataView data,
        IDataView? validationData,
        int[] values,
        KMeansSettings training,
        EvaluationSettings settings,
        Ranker ranker,
        IProgress<SelectionProgress>? progress
    )
    {
        training.Check();
        training.RefuseOverwriting(settings.LabelColumn);
        CancellationToken cancellationToken = training.Parallelism.CancellationToken;
        ITransformer? featurizer = training.FitFeaturizer(data);
        (FeatureRows judged, CodedColumn labels, List<AgreementWarning> warnings) = new ModelEvaluator(
            validationData ?? data,
            settings
        ).ReadFeatures(featurizer, training.FeatureColumn, training.Parallelism);

        // Counts may be in the validation data alone.
        FeatureRows trained = validationData is null
            ? judged
            : training.ReadFeatures(data, featurizer, needsCounts: false);
        if (validationData is not null && trained.SkippedCount > 0)
        {
            string message =
                $"The training skipped {DisplayText.Quantity(trained.SkippedCount, "row")} with a NaN or infinite feature.";
            warnings.Add(new(AgreementWarningCode.SkippedRows, message));
        }

        var fitter = new KMeansFitter(trained, featurizer, training);
        var rowsRead = new RowProgress(settings.Progress);
        EvaluatedCandidate Evaluate(int k)
        {
            FittedKMeans fitted = fitter.Fit(k);
            CodedColumn clusters = validationData is null
                ? fitted.Clusters
                : judged.ClustersBy(fitted.Clusterer, cancellationToken);
            rowsRead.Add(clusters.Codes.Count);
            rowsRead.Finish();
            var rows = new CodedRows(labels, clusters, judged.Labels.Weights, settings.Rules);
            return ranker.Admit(
                new EvaluatedCandidate(SweepRange.Name(k), rows) { Model = fitted.Model, NumberOfClusters = k }
            );
        }

        (IReadOnlyList<EvaluatedCandidate> candidates, IReadOnlyList<CandidateFailure> failures) = SweepRange.Run(
            values,
            Evaluate,
            progress,
            cancellationToken
        );
        return ranker.Rank(candidates, failures, cancellationToken, [.. warnings, .. fitter.Warnings()]);
    }

    internal static GeometrySweep ByGeometry(
        IDataView data,
        int[] values,
        KMeansSettings training,
        GeometryCalculator calculator,
        IProgress<SelectionProgress>? progress
    )
    {
        training.Check();
        ITransformer? featurizer = training.FitFeaturizer(data);
        FeatureRows rows = training.ReadFeatures(data, featurizer, needsCounts: true);
        var fitter = new KMeansFitter(rows, featurizer, training);
        GeometryCandidate Evaluate(int k)
        {
            FittedKMeans fitted = fitter.Fit(k);
            (ClusteredPoints clustering, LabelSet labels) = rows.Grouped(fitted.Clusters);
            return new GeometryCandidate(
                k,
                calculator.Measure(clustering, labels, rows.SkippedCount, SchemaColumns.SlotNames(rows.Column)),
                fitted.Model
            );
        }

        (IReadOnlyList<GeometryCandidate> candidates, IReadOnlyList<CandidateFailure> failures) = SweepRange.Run(
            values,
            Evaluate,
            progress,
            training.Parallelism.CancellationToken
        );
        return new GeometrySweep(candidates, failures, fitter.Warnings());
    }
}
