using System.Globalization;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The figures that Warrens and van der Hoef print, and the corrected form of each misprint.</summary>
public class PaperTests
{
    // a = 1, b = 5, c = 2 and d = 7, so ad - bc = -3, AW = -3/72 and AV = -3/27.
    private static readonly ClusterAgreementMetrics BelowChance = Examples.Of([0, 0, 0, 1, 1, 1], [0, 1, 2, 0, 0, 3]);

    [Theory]
    [InlineData(1, "1 1 .44", ".43 .20 .06", ".93 .96 .90")]
    [InlineData(2, ".47 .27 .44", "1 1 .06", ".54 .74 .36")]
    [InlineData(3, "1 1 .244", "0 -.17 .0015", ".98 .99 .97")]
    [InlineData(4, ".25 .12 .244", "1.00 1.00 .0015", ".26 .78 .14")]
    public void Toy_examples_read_as_printed(int number, string large, string small, string overall)
    {
        ClusterAgreementMetrics m = Examples.Toy(number);
        foreach (ClusterScores cluster in m.ReferenceClusters.Concat(m.PredictedClusters))
        {
            ShouldPrintAs(cluster.Size >= 20 ? large : small, cluster.Wallace, cluster.AdjustedWallace, cluster.Weight);
        }

        ShouldPrintAs(overall, m.Dice, m.Rand, m.AdjustedRand);
        ShouldPrintAs(overall, m.WallaceRecall, m.Rand, m.AdjustedWallaceRecall);
        ShouldPrintAs(overall, m.WallacePrecision, m.Rand, m.AdjustedWallacePrecision);
    }

    [Fact]
    public void Table_5_has_the_printed_totals()
    {
        MatchingTable table = Examples.Ecoli.Table;
        table.ReferenceClusterSizes.Should().Equal(143, 77, 2, 2, 35, 20, 5, 52);
        table.PredictedClusterSizes.Should().Equal(62, 25, 143, 106);
        table.ObjectCount.Should().Be(336);
    }

    [Fact]
    public void Table_6_reads_as_printed()
    {
        ClusterAgreementMetrics m = Examples.Ecoli;
        ShouldPrintAs(
            ".92 .79 0 0 .94 .81 1 .79 .57 .54 .92 .51",
            [.. m.ReferenceClusters.Concat(m.PredictedClusters).Select(c => c.Wallace)]
        );
        ShouldPrintAs(
            ".88 .69 -.47 -.47 .92 .72 1 .68 .41 .37 .89 .33",
            [.. m.ReferenceClusters.Concat(m.PredictedClusters).Select(c => c.AdjustedWallace)]
        );
        ShouldPrintAs(
            ".67 .19 .000 .000 .04 .01 .001 .09 .11 .02 .57 .31",
            [.. m.ReferenceClusters.Concat(m.PredictedClusters).Select(c => c.Weight)]
        );
        ShouldPrintAs(
            ".88 .75 .81 .83 .65 .73",
            m.WallaceRecall,
            m.WallacePrecision,
            m.Dice,
            m.AdjustedWallaceRecall,
            m.AdjustedWallacePrecision,
            m.AdjustedRand
        );
    }

    [Theory]
    [InlineData(1, ".93 .93 .97 .97 .96 .28 .28 .72 .72")]
    [InlineData(2, ".54 .54 .82 .82 .74 .28 .28 .72 .72")]
    [InlineData(3, ".98 .98 1.00 1.00 .99 .15 .15 .85 .85")]
    [InlineData(4, ".26 .26 .87 .87 .78 .15 .15 .85 .85")]
    [InlineData(5, ".88 .75 .89 .95 .89 .27 .32 .73 .68")]
    public void Table_7_reads_as_printed(int column, string printed)
    {
        ClusterAgreementMetrics m = column == 5 ? Examples.Ecoli : Examples.Toy(column);
        IReadOnlyList<DecompositionComponent> blocks = m.Decompose(AgreementIndex.Rand).Components;
        ShouldPrintAs(
            printed,
            [.. blocks.Select(block => block.Value), m.Rand, .. blocks.Select(block => 2 * block.Weight!.Value)]
        );
    }

    [Fact]
    public void Jaccard_subtracts_the_product_once_and_McConnaughey_divides_by_both_margins()
    {
        (double w, double v) = (1 / 6.0, 1 / 3.0);
        BelowChance.Jaccard.ShouldBeNear(w * v / (w + v - (w * v)));
        BelowChance.McConnaughey.ShouldBeNear((1 - 10) / 18.0);
    }

    [Fact]
    public void Adjusted_Rand_weighs_each_side_by_the_pairs_that_the_other_keeps_apart()
    {
        ClusterAgreementMetrics m = Examples.Ecoli;
        IReadOnlyList<DecompositionComponent> sides = m.Decompose(AgreementIndex.AdjustedRand).Components;
        double asPrinted = m.Decompose(AgreementIndex.Dice)
            .Components.Zip(sides, (dice, side) => dice.Weight!.Value * side.Value)
            .Sum();
        ShouldPrintAs(".7305 .7334", sides.Sum(side => side.Weight!.Value * side.Value), asPrinted);
    }

    [Fact]
    public void Precision_sides_are_made_of_the_scores_of_predicted_clusters()
    {
        ShouldPrintAs(
            ".57 .54 .92 .51",
            [.. Examples.Ecoli.Decompose(AgreementIndex.Dice).Components[1].Terms.Select(term => term.Score)]
        );
        ShouldPrintAs(
            ".41 .37 .89 .33",
            [.. Examples.Ecoli.Decompose(AgreementIndex.AdjustedRand).Components[1].Terms.Select(term => term.Score)]
        );
    }

    [Fact]
    public void Separation_recall_is_over_the_pairs_apart_in_the_reference()
    {
        BelowChance.SeparationRecall.ShouldBeNear(7 / 9.0);
        BelowChance.SeparationPrecision.ShouldBeNear(7 / 12.0);
    }

    [Fact]
    public void Below_chance_Phi_keeps_its_sign_and_Loevinger_is_the_side_of_larger_magnitude()
    {
        BelowChance.Phi.ShouldBeNear(-3 / Math.Sqrt(72 * 27));
        BelowChance.Loevinger.ShouldBeNear(-3 / 27.0);
        BelowChance.Doolittle.ShouldBeNear(9 / (72.0 * 27));
    }

    [Fact]
    public void Where_P_is_less_than_Q_recall_leads_only_above_chance()
    {
        ClusterAgreementMetrics above = Examples.Ecoli,
            below = Examples.Of([0, 1, 2, 0, 0, 3], [0, 0, 0, 1, 1, 1]);
        above
            .AdjustedRand.Should()
            .BeLessThan(above.AdjustedWallaceRecall)
            .And.BeGreaterThan(above.AdjustedWallacePrecision);
        below
            .AdjustedRand.Should()
            .BeGreaterThan(below.AdjustedWallaceRecall)
            .And.BeLessThan(below.AdjustedWallacePrecision);
    }

    private static void ShouldPrintAs(string printed, params double[] values)
    {
        string[] figures = printed.Split(' ');
        values.Should().HaveCount(figures.Length);
        foreach ((string figure, double value) in figures.Zip(values))
        {
            int point = figure.IndexOf('.', StringComparison.Ordinal);
            value.ShouldBeNear(
                double.Parse(figure, CultureInfo.InvariantCulture),
                printed,
                point < 0 ? 0 : 0.5 * Math.Pow(10, point + 1 - figure.Length)
            );
        }
    }
}
