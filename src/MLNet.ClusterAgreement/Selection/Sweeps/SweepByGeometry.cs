using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>The sweep without labels: read the points once, then fit and measure a model for each k.</summary>
internal sealed class SweepByGeometry(KMeansSettings training, GeometryCalculator calculator)
{
    internal GeometrySweep Run(IDataView data, int[] values, IProgress<SelectionProgress>? progress)
    {
        training.Check();
        data = RereadRows.Of(data);
        ITransformer? featurizer = training.FitFeaturizer(data);
        FeatureRows rows = training.ReadFeatures(data, featurizer, needsCounts: true);
        var fitter = new KMeansFitter(rows, featurizer, training);

        (IReadOnlyList<GeometryCandidate> candidates, IReadOnlyList<CandidateFailure> failures) = SweepRange.Run(
            values,
            k => Measure(rows, fitter.Fit(k), k),
            progress,
            training.Parallelism.CancellationToken
        );
        return new GeometrySweep(candidates, failures, fitter.Warnings());
    }

    private GeometryCandidate Measure(FeatureRows rows, FittedKMeans fitted, int k)
    {
        (ClusteredPoints clustering, LabelSet labels) = rows.Grouped(fitted.Clusters);
        ClusterGeometryMetrics metrics = calculator.Measure(
            clustering,
            labels,
            rows.SkippedCount,
            SchemaColumns.SlotNames(rows.Column)
        );
        return new GeometryCandidate(k, metrics, fitted.Model);
    }
}
