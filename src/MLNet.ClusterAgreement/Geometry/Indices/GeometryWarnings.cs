using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The reasons not to believe a clustering, each with its remedy. docs/simulations.md has how often they are right.
/// </summary>
/// <param name="clustering">The points and their clusters.</param>
/// <param name="featureName">The name of a feature, by its position in the column. Null for no advice on features.</param>
internal sealed class GeometryWarnings(ClusteredPoints clustering, Func<int, string>? featureName)
{
    internal const string OnlyRoundGroups =
        "KMeans and these indices see only round groups, so groups of other shapes, such as rings, may still exist.";

    private const double DominantShare = 0.9;
    private const double DominantShareWithin = 0.8;
    private const double DominantShareOfPoorClusters = 0.8;
    private const double MaxShareCutOff = 0.05;
    private const double StrongSkewness = 2;
    private const int MaxNamed = 3;
    private const int MinObjectsToSeeGaps = 20;
    private const int MaxFeaturesToSurvey = 10_000_000;
    private const int MinMeanSizeToSeeOutliers = 15;
    private const string OutlierRemedy =
        "Look at those rows. If they are errors or exceptions, filter them out and cluster the rest.";

    // In an even split, the smallest cluster has this share of the mean size or more.
    private const double EvenShareOfMeanSize = 0.25;

    private Points Original => clustering.Points.Original;

    private bool CanSurveyFeatures => featureName is not null && Original.Dimensions <= MaxFeaturesToSurvey;

    /// <summary>
    /// A dominant feature or outliers can hide clusters, so the lack of gaps is told only without them.
    /// </summary>
    internal List<AgreementWarning> Find(Centroids centroids, bool byDirection, CancellationToken cancellationToken)
    {
        List<AgreementWarning> warnings =
        [
            .. new[]
            {
                Blanks(),
                byDirection ? null : DominantFeature(centroids),
                OutlierSplit(),
            }.OfType<AgreementWarning>(),
        ];
        bool canTell = warnings.Count == 0 && clustering.Points.TotalWeight >= MinObjectsToSeeGaps;
        if (canTell && WeakClusters(centroids, cancellationToken) is { } weak)
        {
            warnings.Add(weak);
        }

        if (canTell && ClustersOfOutliers() is { } wasted)
        {
            warnings.Add(wasted);
        }

        return warnings;
    }

    /// <summary>What may be to blame where the labels show that the clusters are not the classes.</summary>
    internal List<AgreementWarning> OfPoorAgreement()
    {
        (int feature, double share) = WidestFeature();
        AgreementWarning? scale = share >= DominantShareOfPoorClusters ? Dominance(feature, share) : null;
        AgreementWarning? skew = SkewRemedy() is string remedy
            ? new(AgreementWarningCode.SkewedFeatures, remedy)
            : null;
        AgreementWarning? outliers = clustering.Sizes.Length > 1 ? OutlierSplit() : null;
        return [.. new[] { Blanks(), scale, outliers ?? skew }.OfType<AgreementWarning>()];
    }

    /// <summary>The feature with the most variance, and its share. That is 0 unless several vary.</summary>
    private (int Feature, double Share) WidestFeature()
    {
        if (
            !CanSurveyFeatures
            || Original.Moments.Squares.Count(sum => sum > 0) < 2
            || Original.Survey.AreFlags
            || Original.Survey.HasLengthOne
        )
        {
            return default;
        }

        double[] squares = Original.Moments.Squares;
        return (Array.IndexOf(squares, squares.Max()), squares.Max() / squares.Sum());
    }

    private AgreementWarning? DominantFeature(Centroids centroids)
    {
        // Clusters that lie along one axis also give it the variance, but not the variance within them.
        (int feature, double share) = WidestFeature();
        bool isDominant =
            share >= DominantShare
            && SquaresWithin(feature) >= DominantShareWithin * CentroidIndices.Inertia(clustering, centroids);
        return isDominant ? Dominance(feature, share) : null;
    }

    private AgreementWarning Dominance(int feature, double share) =>
        new(
            AgreementWarningCode.DominantFeature,
            $"{Shorten(featureName!(feature))} holds {Percent(share)} of the variance, so the other features hardly count. "
                + "Unless that is meant, put them on one scale with ml.Transforms.PlanFeatures, or with NormalizeMeanVariance and fixZero: false."
        );

    private double SquaresWithin(int feature) =>
        clustering
            .Members()
            .Sum(members =>
            {
                double mean =
                    members.Sum(point => (double)Original.Weights[point] * Original.ValueAt(point, feature))
                    / members.Sum(point => Original.Weights[point]);
                return members.Sum(point =>
                    Original.Weights[point] * Math.Pow(Original.ValueAt(point, feature) - mean, 2)
                );
            });

    private AgreementWarning? OutlierSplit()
    {
        long largest = clustering.Sizes.Max();
        long cutOff = clustering.Points.TotalWeight - largest;
        if (cutOff > MaxShareCutOff * clustering.Points.TotalWeight)
        {
            return null;
        }

        string remedy = SkewRemedy() ?? OutlierRemedy;
        return new(
            AgreementWarningCode.OutlierSplit,
            $"This only cuts off {Quantity(cutOff, "outlying row")} and leaves {Number(largest)} in one cluster, so a high silhouette says little. {remedy}"
        );
    }

    private AgreementWarning? ClustersOfOutliers()
    {
        long[] tiny = [.. clustering.Sizes.Where(size => size < clustering.TinySize)];
        bool areFew = tiny.Sum() <= MaxShareCutOff * clustering.Points.TotalWeight;
        if (tiny.Length == 0 || !areFew || clustering.Sizes.Average() < MinMeanSizeToSeeOutliers)
        {
            return null;
        }

        return new(
            AgreementWarningCode.OutlierSplit,
            $"Of the {Number(clustering.Sizes.Length)} clusters, {Number(tiny.Length)} only {(tiny.Length == 1 ? "cuts" : "cut")} off "
                + $"{Quantity(tiny.Sum(), "outlying row")} in all. {OutlierRemedy}"
        );
    }

    /// <summary>The first feature whose zeros look like blanks, and make up most of a cluster.</summary>
    private AgreementWarning? Blanks()
    {
        bool FillsCluster(int feature) =>
            clustering
                .Members()
                .Any(members => 2 * members.Count(point => Original.ValueAt(point, feature) == 0) > members.Length);

        int[] features = CanSurveyFeatures ? Original.Survey.LikeBlanks : [];
        return features
            .Where(FillsCluster)
            .Select(feature => NumberSummary.BlanksWarning(featureName!(feature)))
            .FirstOrDefault();
    }

    private AgreementWarning? WeakClusters(Centroids centroids, CancellationToken cancellationToken)
    {
        string? message = Original.Survey.AreUnrelatedRatings()
            ? "The features take few values, and have nothing to do with each other. So these clusters only sort the rows by some of them, and others would do as well."
            : new GapTest(clustering, centroids).Find(cancellationToken) switch
            {
                GapTest.Gap.None => NoGaps(),
                GapTest.Gap.Unsure =>
                    "The rows thin out between these clusters, but there are too few rows to tell whether that is more than chance.",
                _ => null,
            };
        return message is null ? null : new(AgreementWarningCode.WeakClusters, message);
    }

    private string NoGaps()
    {
        bool isEven = clustering.Sizes.Min() >= EvenShareOfMeanSize * clustering.Sizes.Average();
        string meaning = isEven
            ? "They are one way to divide the rows, which may still be useful."
            : "They are uneven pieces, cut from rows that run into each other.";

        return $"No gap was found between these clusters. {meaning} {OnlyRoundGroups} {SkewRemedy()}".TrimEnd();
    }

    /// <summary>Judged on the largest cluster, since a few outliers alone make any feature look skewed.</summary>
    private string? SkewRemedy()
    {
        if (!CanSurveyFeatures)
        {
            return null;
        }

        FeatureMoments all = Original.Moments;
        var main = new FeatureMoments(
            Original,
            clustering.Members()[Array.IndexOf(clustering.Sizes, clustering.Sizes.Max())]
        );
        int[] skewed =
        [
            .. Enumerable
                .Range(0, Original.Dimensions)
                .Where(feature =>
                    all.Skewness(feature) >= StrongSkewness && main.Skewness(feature) >= StrongSkewness / 2
                )
                .Where(Original.Survey.LogarithmHelps)
                .OrderByDescending(all.Skewness),
        ];
        string names = Enumeration(
            skewed.Take(MaxNamed).Select(feature => Shorten(featureName!(feature))),
            skewed.Length
        );
        return skewed.Length == 0
            ? null
            : $"{names} {(skewed.Length == 1 ? "is" : "are")} strongly skewed: most values are small and a few are huge. "
                + "Take the logarithm before normalizing, as ml.Transforms.PlanFeatures does, or use NormalizeBinning.";
    }
}
