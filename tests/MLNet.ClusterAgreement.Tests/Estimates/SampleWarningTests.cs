using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The plain figures warn where the labelled rows don't speak for the others.</summary>
public sealed class SampleWarningTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void Equal_numbers_from_clusters_that_are_threefold_apart_are_uneven()
    {
        int[] clusters = [.. Enumerable.Range(0, 6000).Select(row => Math.Min(2, row / 1000) + (row >= 3000 ? 1 : 0))];

        People
            .CalledUneven(
                clusters,
                rows => rows.GroupBy(row => clusters[row]).SelectMany(own => own.Take(50)),
                runs: 20
            )
            .Should()
            .Be(1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(1000)]
    public void Random_rows_are_seldom_called_uneven(int clusterSize) =>
        People
            .CalledUneven(
                [.. Enumerable.Range(0, 4000).Select(row => row / clusterSize)],
                rows => rows[..200],
                runs: 200
            )
            .Should()
            .BeLessThanOrEqualTo(0.05);

    [Theory]
    [InlineData(1, false)]
    [InlineData(7, true)]
    public void Unequal_weights_are_warned_of_by_every_evaluation(double weight, bool warns)
    {
        IDataView rows = Labelling.View([
            .. Enumerable
                .Range(0, 40)
                .Select(row => new Scored($"{row % 3}", row % 2, row % 3, row % 2 == 0 ? 1 : weight)),
        ]);
        ITransformer model = _ml.Transforms.CopyColumns("PredictedLabel", "Other").Fit(rows);
        ClusterAgreementMetrics metrics = _ml.Clustering.EvaluateAgreement(rows);
        IReadOnlyList<AgreementWarning>[] results =
        [
            metrics.Warnings,
            ClusterAgreementMetrics.FromJson(metrics.ToJson()).Warnings,
            _ml.Clustering.EvaluateAgreementBySlice(rows, "Other").Warnings,
            _ml.Clustering.RankByAgreement(rows, ["PredictedLabel", "Other"]).Warnings,
            _ml.Clustering.RankByAgreement(rows, new Dictionary<string, ITransformer> { ["model"] = model }).Warnings,
            _ml.Clustering.CompareModels(rows, model, model).Warnings,
        ];

        results
            .Select(warnings =>
                warnings.Any(warning =>
                    warning.Code == AgreementWarningCode.UnevenLabels && warning.Message.Contains("EstimateAgreement")
                )
            )
            .Should()
            .AllBeEquivalentTo(warns);
    }

    [Fact]
    public void Few_pairs_are_warned_of_and_do_not_make_two_candidates_the_same()
    {
        Scored[] rows =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(row => new Scored(row < 10 ? $"{row / 2}" : "", row / 2, Math.Min(5, row / 2))),
        ];

        AgreementRanking ranking = _ml.Clustering.RankByAgreement(Labelling.View(rows), ["PredictedLabel", "Other"]);

        ranking
            .Warnings.Should()
            .Contain(warning =>
                warning.Code == AgreementWarningCode.FewPairs && warning.Message.Contains("only 5 pairs")
            );
        ranking.ToString().Should().Contain("may differ on the others").And.NotContain("the same clusters");
        _ml.Clustering.EvaluateAgreement(Labelling.View(rows[..10])).Warnings.Should().BeEmpty();
    }
}
