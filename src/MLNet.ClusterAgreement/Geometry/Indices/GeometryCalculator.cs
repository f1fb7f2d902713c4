using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Works out all indices without labels for one clustering.</summary>
internal sealed record GeometryCalculator(
    SilhouetteDistance Distance,
    bool IsAlwaysExact,
    int Seed,
    Parallelism Parallelism
)
{
    /// <summary>Told the share of the silhouettes that is done.</summary>
    internal IProgress<double>? Progress { get; init; }

    internal ClusterGeometryMetrics Measure(
        ClusteredPoints clustering,
        IReadOnlyList<string> labels,
        long skipped,
        Func<int, string> featureName
    )
    {
        Points points = clustering.Points;
        RequireClusters(clustering, skipped);
        var centroids = new Centroids(clustering, null, Parallelism.CancellationToken);
        bool isSampled =
            Distance == SilhouetteDistance.Euclidean
            && !IsAlwaysExact
            && points.Count > SilhouetteSample.MaxPointsForExact;
        SilhouetteSample sample = isSampled
            ? SilhouetteSample.Draw(clustering, Seed)
            : SilhouetteSample.All(clustering);

        Action<int> done = ProgressOver(sample.Chosen.Length);
        (double[] values, long zeroVectors, Centroids measured) = Distance switch
        {
            SilhouetteDistance.Cosine => SquaredSilhouette.ByCosine(clustering, Parallelism, done),
            SilhouetteDistance.SquaredEuclidean => (
                SquaredSilhouette.Of(clustering, centroids, Parallelism, done),
                0,
                centroids
            ),
            _ => (EuclideanSilhouette.Of(clustering, centroids, sample.Chosen, Parallelism, done), 0, centroids),
        };

        (double mean, double standardError, double[] byCluster) = sample.Summarize(values);
        double between = CentroidIndices.Between(clustering, centroids);
        double within = CentroidIndices.Inertia(clustering, centroids);
        List<AgreementWarning> doubts = new GeometryWarnings(clustering, featureName).Find(
            measured,
            Distance == SilhouetteDistance.Cosine,
            Parallelism.CancellationToken
        );
        return new ClusterGeometryMetrics
        {
            Distance = Distance,
            Silhouette = mean,
            SilhouetteStandardError = standardError,
            CalinskiHarabasz = CentroidIndices.CalinskiHarabasz(clustering, centroids, between),
            DaviesBouldin = CentroidIndices.DaviesBouldin(centroids, Parallelism),
            Inertia = within * points.Unit * points.Unit,
            InertiaOfOneCluster = (within + between) * points.Unit * points.Unit,
            ObjectCount = points.TotalWeight,
            SkippedRowCount = skipped,
            Clusters =
            [
                .. labels.Select(
                    (label, cluster) => new ClusterGeometry(label, clustering.Sizes[cluster], byCluster[cluster])
                ),
            ],
            Warnings = [.. Warnings(points.TotalWeight, skipped, zeroVectors), .. doubts],
        };
    }

    private static void RequireClusters(ClusteredPoints clustering, long skipped)
    {
        (long objects, int clusters) = (clustering.Points.TotalWeight, clustering.Sizes.Length);
        if (clusters < 2 || clusters == objects)
        {
            string found =
                objects == 0 ? "there are no usable rows"
                : clusters == 1 ? "all rows are in one cluster"
                : "every row is a cluster of its own";
            string others =
                skipped == 0 ? "" : $" Skipped for a NaN feature or no cluster: {Quantity(skipped, "row")}.";
            throw new ArgumentException(
                $"These indices take at least two clusters, and more rows than clusters, but {found}.{others} Check the column of clusters."
            );
        }
    }

    private static IEnumerable<AgreementWarning> Warnings(long objects, long skipped, long zeroVectors)
    {
        if (skipped > 0)
        {
            yield return new(
                AgreementWarningCode.SkippedRows,
                $"Skipped {Quantity(skipped, "row")} with a NaN or infinite feature, or no cluster. The indices describe the other {Number(objects)}."
            );
        }

        if (zeroVectors > 0)
        {
            yield return new(
                AgreementWarningCode.ZeroVectors,
                $"A zero vector has no direction for the cosine. {Quantity(zeroVectors, "such row")} count as at distance 1 from all others, "
                    + "with a silhouette of 0."
            );
        }
    }

    private Action<int> ProgressOver(int total)
    {
        object gate = new();
        int finished = 0;
        return points =>
        {
            lock (gate)
            {
                finished += points;
                Progress?.Report((double)finished / total);
            }
        };
    }
}
