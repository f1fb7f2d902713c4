using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Names of labels neither change a figure nor run together.</summary>
public sealed class LabelNameTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void No_figure_depends_on_the_names_of_classes_or_clusters() =>
        Generators
            .Labels(maxRows: 20)
            .Always(labels =>
            {
                ClusterAgreementMetrics plain = Examples.Of(labels.Reference, labels.Predicted);
                ClusterAgreementMetrics renamed = Examples.Of(
                    [.. labels.Reference.Select(label => -label)],
                    [.. labels.Predicted.Select(cluster => -cluster)]
                );
                renamed
                    .Classes.Reverse()
                    .Select(scores => (scores.F1, scores.Status))
                    .Should()
                    .Equal(plain.Classes.Select(scores => (scores.F1, scores.Status)));
                (ConfidenceInterval one, ConfidenceInterval other) = (
                    plain.GetConfidenceInterval(AgreementIndex.AdjustedRand),
                    renamed.GetConfidenceInterval(AgreementIndex.AdjustedRand)
                );
                other.Lower.ShouldBeNear(one.Lower);
                other.Upper.ShouldBeNear(one.Upper);
            });

    [Fact]
    public void An_enum_without_a_name_is_noise_in_any_culture()
    {
        Found[] clusters = [Found.A, Found.A, Found.B, Found.B, (Found)(-1), (Found)(-1)];
        var options = new MatchingTableOptions { NoisePrediction = "-1" };
        Expect
            .InCulture("sv-SE", () => MatchingTable.FromLabels([1, 1, 2, 2, 1, 2], clusters, options).SkippedRowCount)
            .Should()
            .Be(2);
        Expect
            .InCulture("sv-SE", () =>
                MatchingTable.FromLabels([1, 1, 2, 2, 1, 2], [.. clusters.Cast<object>()], options).SkippedRowCount
            )
            .Should()
            .Be(2);
    }

    [Fact]
    public void Times_under_a_second_apart_stay_apart_in_merged_shards()
    {
        MatchingTable Shard(params int[] tenths)
        {
            IDataView rows = Rows.Of(
                tenths.Select(tenth => new DateTime(2024, 1, 1).AddMilliseconds(100 * tenth)),
                tenths
            );
            return _ml.Transforms.Conversion.MapValueToKey("Label").Fit(rows).Transform(rows).ToMatchingTable();
        }

        new ClusterAgreementMetrics(MatchingTable.Merge(Shard(1, 1, 2, 2), Shard(2, 2, 1, 1)))
            .AdjustedRand.Should()
            .Be(1);
    }

    private enum Found
    {
        Noise = 0,
        A = 1,
        B = 2,
    }
}
