using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class PickTests
{
    private readonly MLContext _ml = new(1);

    // Clusters of 900, 90, 9 and 1 rows. Other is the position of the row.
    private static IDataView Uneven =>
        Labelling.View([
            .. Enumerable.Range(0, 1000).Select(row => new Scored("", $"{row}".Length + Math.Sign(row), row)),
        ]);

    [Fact]
    public void Each_cluster_gets_its_share_and_the_weights_add_up_to_its_size()
    {
        IDataView picked = _ml.Clustering.PickRowsToLabel(Uneven, 50);

        // The shares 0.7375, 0.13 and 0.06925 take 49 rows as 38, 7 and 4 by the method of Sainte-Laguë.
        picked
            .GetColumn<int>("PredictedLabel")
            .Zip(picked.GetColumn<double>("SamplingWeight"))
            .GroupBy(row => row)
            .Select(same => (same.Key.First, same.Count(), same.Key.Second))
            .Should()
            .BeEquivalentTo([(1, 1, 1.0), (2, 4, 2.25), (3, 7, 90.0 / 7), (4, 38, 900.0 / 38)]);
        picked.GetColumn<int>("PredictedLabel").Should().NotBeInAscendingOrder().And.NotBeInDescendingOrder();
    }

    [Theory]
    [InlineData(LabelSampling.Rows)]
    [InlineData(LabelSampling.WholeClasses)]
    public void A_larger_count_keeps_the_earlier_rows_and_another_seed_takes_others(LabelSampling sampling)
    {
        int[] Pick(int count, int seed = 0) =>
            [
                .. _ml
                    .Clustering.PickRowsToLabel(Uneven, count, new() { Sampling = sampling, Seed = seed })
                    .GetColumn<int>("Other"),
            ];

        Pick(80).Should().OnlyHaveUniqueItems().And.HaveCount(80).And.Contain(Pick(30));
        Pick(30, seed: 1).Intersect(Pick(30)).Should().HaveCountLessThan(10);
        Pick(5000).Should().BeEquivalentTo(Enumerable.Range(0, 1000));
    }

    [Fact]
    public void A_count_too_small_for_two_rows_of_each_cluster_is_refused() =>
        FluentActions
            .Invoking(() => _ml.Clustering.PickRowsToLabel(Uneven, 6))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*at least 7 rows*");

    [Fact]
    public void The_rows_keep_columns_of_every_kind_and_a_plan_leaves_their_weights_out()
    {
        IDataView rows = EveryKind.View(90, seed: 1);
        rows = _ml
            .Transforms.Text.TokenizeIntoWords("Words", "Comment")
            .Append(_ml.Transforms.Conversion.MapValueToKey("PredictedLabel", "Region"))
            .Fit(rows)
            .Transform(rows);

        IDataView picked = _ml.Clustering.PickRowsToLabel(rows, 20);

        picked
            .Schema.Select(column => column.Name)
            .Should()
            .Equal([.. rows.Schema.Select(column => column.Name), "SamplingWeight"]);
        picked
            .GetColumn<string[]>("Words")
            .Select(words => string.Join(' ', words))
            .Should()
            .Equal(picked.GetColumn<string>("Comment"));
        _ml.Clustering.EstimateAgreement(rows, picked)
            .Clusters.Select(cluster => cluster.Label)
            .Should()
            .BeEquivalentTo("region0", "region1", "region2");
        _ml.Transforms.PlanFeatures(picked).Columns.Should().NotContain(column => column.Name == "SamplingWeight");
        _ml.Clustering.PickRowsToLabel(rows, 20, new() { Sampling = LabelSampling.WholeClasses })
            .Schema.GetColumnOrNull("SamplingWeight")
            .Should()
            .BeNull();
    }
}
