using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Classes that were not judged, or that prove nothing.</summary>
public sealed class CoverageTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void A_class_that_training_never_saw_is_named_and_counts_as_lost()
    {
        IDataView rows = Rows.Of(["a", "a", "b", "b", "new", "new", ""], [1, 1, 2, 2, 2, 2, 1]);
        var keys = _ml.Transforms.Conversion.MapValueToKey("Label").Fit(Rows.Of(["a", "b"], [1, 2]));
        foreach (
            ClusterAgreementMetrics metrics in new[]
            {
                _ml.Clustering.EvaluateAgreement(keys.Transform(rows)),
                _ml.Clustering.RankByAgreement(keys.Transform(rows), ["PredictedLabel"]).Best.Metrics,
            }
        )
        {
            metrics
                .Warnings.Should()
                .Contain(warning =>
                    warning.Message.Contains("never saw 'new'") && warning.Message.Contains("another column")
                );
            metrics.ToString().Should().Contain("66.7% of the labelled rows");
        }
    }

    [Fact]
    public void A_class_without_any_cluster_is_named_first() =>
        Examples
            .Of(["a", "a", "b", "b", "c"], ["x", "x", "y", "y", ""])
            .ToString()
            .Should()
            .StartWith("This clustering was judged on only 80.0% of the labelled rows. Rows are left out of c (all 1).")
            .And.NotContain("identical");

    [Fact]
    public void One_class_in_one_cluster_proves_nothing() =>
        Examples
            .Of([1, 1, 1], [2, 2, 2])
            .Warnings.Should()
            .ContainSingle(warning => warning.Message.Contains("proves nothing"));
}
