using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>The sweep without labels: read the points once, then fit and measure a model for each k.</summary>
internal sealed class SweepByGeometry(KMeansSettings training, GeometryCalculator calculator)
{
    /// <summary>Whether to go on past the given values of k, for as long as the silhouette holds up.</summary>
    internal bool GoesOn { get; init; }

    internal GeometrySweep Run(IDataView data, int[] values, IProgress<SelectionProgress>? progress)
    {
        training.Check();
        data = RereadRows.Of(data);
        ITransformer? featurizer = training.FitFeaturizer(data);
        FeatureRows rows = training.ReadFeatures(data, featurizer, needsCounts: true);
        var fitter = new KMeansFitter(rows, featurizer, training);
        Func<int, string>? names = training.IsPlanned ? null : SchemaColumns.NamesOfUnscaled(rows.Column);

        Dictionary<int, Lazy<Clustering>> clusterings = values.ToDictionary(
            k => k,
            k => new Lazy<Clustering>(() => Fit(rows, fitter, k))
        );
        Dictionary<int, Func<int, RowFit>> shared = rows.Points.IsDense ? [] : SharedSilhouettes(clusterings);
        GeometryCandidate Measure(int k)
        {
            (ClusteredPoints points, LabelSet labels, ITransformer model) = clusterings.Remove(
                k,
                out Lazy<Clustering>? fitted
            )
                ? fitted.Value
                : Fit(rows, fitter, k);

            return new GeometryCandidate(
                k,
                calculator.Measure(points, labels, rows.SkippedCount, names, shared.GetValueOrDefault(k)),
                model
            );
        }

        (IReadOnlyList<GeometryCandidate> candidates, IReadOnlyList<CandidateFailure> failures) = SweepRange.Run(
            values,
            Measure,
            progress,
            training.Parallelism.CancellationToken
        );
        List<GeometryCandidate> all = [.. candidates];
        while (GoesOn && failures.Count == 0 && GrowingK.Next(all, rows.Points.Count) is int k)
        {
            failures = Contest.Attempt(
                SweepRange.Name(k),
                () => all.Add(Measure(k)),
                training.Parallelism.CancellationToken
            )
                is { } failure
                ? [failure]
                : [];
            progress?.Report(
                new SelectionProgress(all.Count + failures.Count, all.Count + failures.Count, SweepRange.Name(k))
            );
        }

        return new GeometrySweep(
            all.AsReadOnly(),
            failures,
            fitter.Warnings(),
            GoesOn ? GrowingK.Choose(all, values[^1]) : null
        );
    }

    private static Clustering Fit(FeatureRows rows, KMeansFitter fitter, int k)
    {
        FittedKMeans fitted = fitter.Fit(k);
        (ClusteredPoints points, LabelSet labels) = rows.Grouped(fitted.Clusters);
        return new Clustering(points, labels, fitted.Model);
    }

    /// <summary>Fits every k now. One that fails throws again when it is measured.</summary>
    private Dictionary<int, Func<int, RowFit>> SharedSilhouettes(Dictionary<int, Lazy<Clustering>> clusterings)
    {
        bool CanBeMeasured(int k) =>
            Contest.Attempt(SweepRange.Name(k), () => _ = clusterings[k].Value, training.Parallelism.CancellationToken)
                is null
            && clusterings[k].Value.Labels.Count > 1;

        int[] fitted = [.. clusterings.Keys.Where(CanBeMeasured)];
        Func<int, RowFit>[]? silhouettes = calculator.Share(Array.ConvertAll(fitted, k => clusterings[k].Value.Points));
        return silhouettes is null ? [] : fitted.Zip(silhouettes).ToDictionary();
    }

    private sealed record Clustering(ClusteredPoints Points, LabelSet Labels, ITransformer Model);
}
