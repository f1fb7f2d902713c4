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

    /// <summary>
    /// The silhouettes of several clusterings of the same sparse points, from one pass over the distances. Null where
    /// there is nothing to share.
    /// </summary>
    internal Func<int, RowFit>[]? Share(ClusteredPoints[] clusterings)
    {
        if (Distance != SilhouetteDistance.Euclidean || clusterings is [] or [{ Points.IsDense: true }, ..])
        {
            return null;
        }

        int[] chosen = [.. clusterings.SelectMany(clustering => SampleOf(clustering).Chosen).Distinct().Order()];
        RowFit[][] fits = SparseSilhouette.Of(clusterings, chosen, Parallelism, ProgressOver(chosen.Length));
        return Array.ConvertAll<RowFit[], Func<int, RowFit>>(fits, ofClustering =>
            point => ofClustering[Array.BinarySearch(chosen, point)]
        );
    }

    /// <summary>The fit of every point. Past the limit, each is compared with the sample.</summary>
    internal RowFit[] FitsOfAll(ClusteredPoints clustering, long skipped)
    {
        RequireClusters(clustering, skipped);
        ClusteredPoints against = IsSampled(clustering) ? SampleOf(clustering).AsStandIns() : clustering;
        var centroids = new Centroids(against, null, Parallelism.CancellationToken);
        return Fits(against, centroids, Positions.Identity(clustering.Points.Count)).Values;
    }

    /// <param name="clustering">The points and their clusters.</param>
    /// <param name="labels">The name of each cluster.</param>
    /// <param name="skipped">The number of objects that are not among the points.</param>
    /// <param name="featureName">The name of a feature, or null for no advice on features.</param>
    /// <param name="shared">What <see cref="Share"/> gave for this clustering, if anything.</param>
    internal ClusterGeometryMetrics Measure(
        ClusteredPoints clustering,
        IReadOnlyList<string> labels,
        long skipped,
        Func<int, string>? featureName,
        Func<int, RowFit>? shared = null
    )
    {
        Points points = clustering.Points;
        RequireClusters(clustering, skipped);
        var centroids = new Centroids(clustering, null, Parallelism.CancellationToken);
        SilhouetteSample sample = SampleOf(clustering);
        (RowFit[] fits, long zeroVectors, Centroids measured) = shared is null
            ? Fits(clustering, centroids, sample.Chosen)
            : ([.. sample.Chosen.Select(shared)], 0, centroids);
        double[] values = Array.ConvertAll(fits, fit => fit.Silhouette);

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
            ShapeOf = sample.Shapes(values),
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

    private bool IsSampled(ClusteredPoints clustering) =>
        Distance == SilhouetteDistance.Euclidean
        && !IsAlwaysExact
        && clustering.Points.Count > SilhouetteSample.MaxPointsForExact;

    private SilhouetteSample SampleOf(ClusteredPoints clustering) =>
        IsSampled(clustering) ? SilhouetteSample.Draw(clustering, Seed) : SilhouetteSample.All(clustering);

    private (RowFit[] Values, long ZeroVectors, Centroids Measured) Fits(
        ClusteredPoints clustering,
        Centroids centroids,
        int[] chosen
    )
    {
        Action<int> done = ProgressOver(chosen.Length);
        return Distance switch
        {
            SilhouetteDistance.Cosine => SquaredSilhouette.ByCosine(clustering, Parallelism, done),
            SilhouetteDistance.SquaredEuclidean => (
                SquaredSilhouette.Of(clustering, centroids, Parallelism, done),
                0,
                centroids
            ),
            _ when clustering.Points.IsDense => (
                EuclideanSilhouette.Of(clustering, centroids, chosen, Parallelism, done),
                0,
                centroids
            ),
            _ => (SparseSilhouette.Of([clustering], chosen, Parallelism, done)[0], 0, centroids),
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
