using Microsoft.ML;
using static MLNet.ClusterAgreement.AgreementWarningCode;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The elbow and the warnings without labels, on data whose truth is known.</summary>
public sealed class AdviceTests
{
    private readonly MLContext _ml = new(1);

    [Theory]
    [InlineData("equal")]
    [InlineData("unequal")]
    public void Clear_clusters_in_2_to_100_dimensions_have_their_elbow_and_are_not_doubted(string kind) =>
        Assert.All(Enumerable.Range(2000, 6), seed =>
        {
            (IDataView data, int k) = KnownKinds.Make(kind, seed);
            GeometrySweep sweep = Sweep(data, 8);
            sweep.Elbow!.NumberOfClusters.Should().Be(k);
            sweep.Warnings.Should().NotContain(warning => warning.Code != IndicesDisagree);
        });

    [Theory]
    [InlineData("normal", WeakClusters)]
    [InlineData("uniform", WeakClusters)]
    [InlineData("skewed", WeakClusters, OutlierSplit)]
    [InlineData("outliers", OutlierSplit)]
    [InlineData("unscaled", DominantFeature)]
    public void A_misleading_split_is_warned_of(string kind, params AgreementWarningCode[] codes) =>
        Assert.All(Enumerable.Range(2001, 3), seed =>
            Sweep(KnownKinds.Make(kind, seed).Data, 8)
                .Warnings.Select(warning => warning.Code)
                .Should()
                .IntersectWith(codes)
        );

    [Fact]
    public void The_elbow_is_the_largest_ratio_of_gains_and_needs_both_neighbours()
    {
        // Four tight groups at the corners of a square of side 10: the inertia of a row falls from 50 to 25, 12.5 and
        // nearly 0.
        float[][] points =
        [
            .. Enumerable.Range(0, 200).Select(row => new[] { (row % 2 * 10) + (row / 1000f), row / 2 % 2 * 10f }),
        ];
        IDataView data = new Clouds(points, new int[200]).View();
        GeometrySweep sweep = Sweep(data, 6);
        sweep.Elbow!.NumberOfClusters.Should().Be(4);
        sweep.ToString().Should().Contain("k = 4");
        Sweep(data, 4).Elbow.Should().BeNull();
        _ml.Clustering.SweepKMeansGeometry(data, [4, 5, 6]).Elbow.Should().BeNull();
    }

    [SkippableFact]
    public void Raw_customers_are_split_by_money_and_outliers()
    {
        IDataView data = Apply(Concatenate(), Rows.Customers(_ml));
        GeometrySweep sweep = Sweep(data, 4);
        Message(sweep.Warnings, DominantFeature).Should().StartWith("Monetary").And.Contain("NormalizeMeanVariance");
        Message(sweep.Warnings, OutlierSplit).Should().Contain("8 outlying rows").And.Contain("4,330");
        _ml.Clustering.EvaluateGeometry(sweep.Best.Model.Transform(data))
            .Warnings.Select(warning => warning.Code)
            .Should()
            .Equal(DominantFeature, OutlierSplit);
    }

    [SkippableFact]
    public void Normalized_customers_are_skewed()
    {
        GeometrySweep sweep = Sweep(
            Apply(Concatenate().Append(_ml.Transforms.NormalizeMeanVariance("Features")), Rows.Customers(_ml)),
            10
        );
        Message(sweep.Warnings, OutlierSplit)
            .Should()
            .Contain("Monetary")
            .And.Contain("logarithm")
            .And.Contain("NormalizeBinning");
        sweep.Warnings.Should().NotContain(warning => warning.Code == DominantFeature);
    }

    [SkippableFact]
    public void The_logarithms_of_customers_are_a_continuum_that_divides_evenly()
    {
        GeometrySweep sweep = Sweep(
            Apply(_ml.Transforms.NormalizeMeanVariance("Features", fixZero: false), Rows.LogCustomers(_ml)),
            5
        );
        sweep
            .Warnings.Should()
            .ContainSingle()
            .Which.Message.Should()
            .Contain("divide the rows, which may still be useful");
    }

    private static string Message(IEnumerable<AgreementWarning> warnings, AgreementWarningCode code) =>
        warnings.Single(warning => warning.Code == code).Message;

    private static IDataView Apply(IEstimator<ITransformer> steps, IDataView data) => steps.Fit(data).Transform(data);

    private Microsoft.ML.Transforms.ColumnConcatenatingEstimator Concatenate() =>
        _ml.Transforms.Concatenate("Features", "Recency", "Frequency", "Monetary");

    private GeometrySweep Sweep(IDataView data, int largestK) =>
        _ml.Clustering.SweepKMeansGeometry(data, Enumerable.Range(2, largestK - 1));
}
