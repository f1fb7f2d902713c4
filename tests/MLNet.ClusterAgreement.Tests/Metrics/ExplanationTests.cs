using System.Text.Json.Nodes;

namespace MLNet.ClusterAgreement.Tests;

public sealed class ExplanationTests
{
    private static readonly StoredCases Cases = new("explanation-cases.json");

    private static readonly AgreementIndex[] Explained =
    [
        .. AgreementIndex.All.Where(index =>
            index is PairCountingIndex
            || (index.Family == IndexFamily.Information && index != AgreementIndex.MutualInformation)
        ),
    ];

    public static TheoryData<string> Names => Cases.Having("indices");

    [Theory]
    [MemberData(nameof(Names))]
    public void Costs_and_gains_are_those_of_exact_arithmetic(string name)
    {
        static double Number(JsonNode? value) => (double?)value ?? double.NaN;
        static void ShouldMatch(IEnumerable<ClusterCost> costs, JsonNode expected, string what)
        {
            costs.Should().HaveCount(expected.AsArray().Count);
            foreach (ClusterCost cost in costs)
            {
                cost.Cost.ShouldBeNear(Number(expected[cost.Position]![0]), $"{what} {cost.Label}: cost", 1e-9);
                cost.GainIfFixed.ShouldBeNear(Number(expected[cost.Position]![1]), $"{what} {cost.Label}: gain", 1e-9);
            }
        }

        ClusterAgreementMetrics metrics = Cases.Metrics(name);
        foreach ((string index, JsonNode? expected) in Cases[name]["indices"]!.AsObject())
        {
            IndexExplanation why = metrics.Explain(AgreementIndex.Parse(index));
            why.SplitCost.ShouldBeNear(Number(expected?["splitCost"]), index, 1e-9);
            why.MergeCost.ShouldBeNear(Number(expected?["mergeCost"]), index, 1e-9);
            if (expected is null)
            {
                why.Classes.Concat(why.Clusters).Should().OnlyContain(cost => double.IsNaN(cost.Cost));
                continue;
            }

            ShouldMatch(why.Classes, expected["classes"]!, $"{index}, class");
            ShouldMatch(why.Clusters, expected["clusters"]!, $"{index}, cluster");
        }
    }

    [Fact]
    public void Costs_add_up_and_gains_are_those_of_tables_that_were_mended()
    {
        Explained.Should().HaveCount(41);
        Generators
            .Labels(maxRows: 25)
            .Always(labels => ShouldExplain(Examples.Of(labels.Reference, labels.Predicted)), 150);
        Generators.HugeCounts.Always(counts => ShouldExplain(Examples.Of(counts)), 150);
    }

    [Fact]
    public void The_class_to_mend_first_need_not_be_the_costliest()
    {
        IndexExplanation why = Examples.Ecoli.Explain();
        List<string> byCost = [.. why.Classes.Select(cost => cost.Label)];
        byCost.IndexOf("cp").Should().BeLessThan(byCost.IndexOf("imU"));
        why.Classes.Single(cost => cost.Label == "cp").GainIfFixed.ShouldBeNear(0.086, tolerance: 5e-4);
        why.Classes.Single(cost => cost.Label == "imU").GainIfFixed.ShouldBeNear(0.104, tolerance: 5e-4);
        why.ToString().Should().Match("*Mend im first*hardly notices small classes: omL (5 rows)*");
    }

    [Fact]
    public void Another_index_is_refused_with_those_that_work() =>
        Examples
            .Ecoli.Invoking(metrics => metrics.Explain(AgreementIndex.Purity))
            .Should()
            .Throw<ArgumentException>()
            .Which.Message.Should()
            .ContainAll(Explained.Select(index => index.Name));

    [Fact]
    public void Exports_hold_every_class_and_cluster_as_text()
    {
        IndexExplanation why = Examples
            .Of(["=1+1", "=1+1", "a,b", "a,b"], [1, 2, 2, 2])
            .Explain(AgreementIndex.Jaccard);

        // Of the pairs, a = 1, b = 1 and c = 2, so each wrong one costs a quarter.
        why.ToCsv()
            .Should()
            .Contain("class,'=1+1,2,0.5,0.25,0.25,0.75,0.5,0,")
            .And.Contain("class,\"a,b\",2,0.25,0,0.25,");
        JsonNode json = JsonNode.Parse(why.ToJson())!;
        ((double)json["mergeCost"]!, (double)json["clusters"]![0]!["cost"]!).Should().Be((0.5, 0.625));
    }

    [Theory]
    [InlineData("Jaccard", "Jaccard is 0.750 short of 1")]
    [InlineData("VariationOfInformation", "VariationOfInformation is 0.824 above 0")]
    [InlineData("Purity", "so this report explains AdjustedRand")]
    [InlineData("all", "the report explains AdjustedRand")]
    public void The_command_explains_its_first_index(string index, string says) =>
        Command.Compare("label,cluster\na,1\na,2\nb,2\nb,2\n", "--index", index, "Rand").Output.Should().Contain(says);

    [Fact]
    public void A_ranking_by_another_index_names_classes_by_their_F1() =>
        Command
            .Piped(
                "l,x,y\na,1,1\na,1,2\nb,2,2\nb,2,2\n"u8.ToArray(),
                "compare",
                "-",
                "--reference",
                "l",
                "--predicted",
                "x",
                "y",
                "--index",
                "NMI"
            )
            .Output.Should()
            .Contain("better on a (0.67 to 1.00) and b (0.80 to 1.00). It does worse on no class.");

    private static void ShouldExplain(ClusterAgreementMetrics metrics)
    {
        ClusterAgreementMetrics Mended(Func<MatchingCell, int> clusterOf)
        {
            var builder = new MatchingTableBuilder();
            foreach (MatchingCell cell in metrics.Table.Cells)
            {
                builder.Add(cell.Row, clusterOf(cell), cell.Count);
            }

            return new ClusterAgreementMetrics(builder.Build());
        }

        ClusterAgreementMetrics[] byClass =
        [
            .. metrics.Table.ReferenceLabels.Select((_, row) => Mended(cell => cell.Row == row ? -1 : cell.Column)),
        ];
        ClusterAgreementMetrics[] byCluster =
        [
            .. metrics.Table.PredictedLabels.Select(
                (_, column) => Mended(cell => cell.Column == column ? -1 - cell.Row : cell.Column)
            ),
        ];
        foreach (AgreementIndex index in Explained)
        {
            IndexExplanation why = metrics.Explain(index);
            int sign = index.HigherIsBetter ? 1 : -1;
            double shortfall = index.HigherIsBetter ? index.Maximum - why.Value : why.Value;
            (why.SplitCost + why.MergeCost).ShouldBeNear(shortfall, index, 1e-9);
            if (double.IsNaN(shortfall))
            {
                continue;
            }

            why.Findings.Sum(finding => finding.Cost).ShouldBeNear(shortfall, index, 1e-9);
            foreach (
                (IReadOnlyList<ClusterCost> costs, ClusterAgreementMetrics[] mended) in new[]
                {
                    (why.Classes, byClass),
                    (why.Clusters, byCluster),
                }
            )
            {
                costs.Sum(cost => cost.Cost).ShouldBeNear(shortfall, index, 1e-9);
                Assert.Equal(
                    costs.Select(cost => Math.Abs(cost.Cost)).OrderDescending(),
                    costs.Select(cost => cost.Cost)
                );
                foreach (ClusterCost cost in costs)
                {
                    double gain =
                        index == AgreementIndex.AdjustedMutualInformation
                            ? double.NaN
                            : sign * (mended[cost.Position][index] - why.Value);
                    cost.GainIfFixed.ShouldBeNear(gain, $"{index}, the gain of {cost.Label}", 1e-9);
                }
            }
        }
    }
}
