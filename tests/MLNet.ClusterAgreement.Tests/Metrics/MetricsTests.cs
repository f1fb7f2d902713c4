namespace MLNet.ClusterAgreement.Tests;

public class MetricsTests
{
    [Fact]
    public void Every_index_is_a_property_of_the_same_name()
    {
        ClusterAgreementMetrics metrics = Examples.Ecoli;
        AgreementIndex.All.Should().HaveCount(59).And.OnlyHaveUniqueItems();
        foreach (AgreementIndex index in AgreementIndex.All)
        {
            typeof(ClusterAgreementMetrics).GetProperty(index.Name)!.GetValue(metrics).Should().Be(metrics[index]);
            typeof(AgreementIndex).GetProperty(index.Name)!.GetValue(null).Should().BeSameAs(index);
        }
    }

    [Theory]
    [InlineData("jaccard", "Jaccard")]
    [InlineData("ari", "AdjustedRand")]
    [InlineData("NMI", "NormalizedMutualInformation")]
    [InlineData("ami", "AdjustedMutualInformation")]
    [InlineData("DICE", "Dice")]
    public void Names_parse_in_any_case_and_culture(string text, string name) =>
        Expect.InCulture("tr-TR", () => AgreementIndex.Parse(text)).Name.Should().Be(name);

    [Fact]
    public void An_unknown_name_lists_the_known_ones() =>
        FluentActions
            .Invoking(() => AgreementIndex.Parse("silhouette"))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*'silhouette'*Jaccard*");

    [Theory]
    [InlineData(new[] { 1, 1, 1 })]
    [InlineData(new[] { 1, 2, 3 })]
    [InlineData(new[] { 1, 1, 2, 3, 3, 3 })]
    public void Identical_partitions_give_every_index_its_best_value(int[] labels)
    {
        ClusterAgreementMetrics metrics = Examples.Of(labels, Array.ConvertAll(labels, label => -label));
        double entropy = labels
            .GroupBy(label => label)
            .Select(group => group.Count() / (double)labels.Length)
            .Sum(share => -share * Math.Log(share));
        metrics.MutualInformation.ShouldBeNear(entropy);
        Assert.All(AgreementIndex.All.Except([AgreementIndex.MutualInformation]), index =>
            Assert.Equal(index.HigherIsBetter ? index.Maximum : index.Minimum, metrics[index])
        );
        AgreementWarningCode[] expected = labels.Distinct().Count() switch
        {
            1 => [AgreementWarningCode.SingleCluster],
            int classes when classes == labels.Length => [AgreementWarningCode.AllSingletons],
            _ => [],
        };
        metrics.Warnings.Select(warning => warning.Code).Should().Equal(expected);
    }

    [Fact]
    public void Scrambled_small_clusters_lower_the_macro_index_but_not_adjusted_Rand()
    {
        Examples.Toy(3).MacroAdjustedRand.Should().BeApproximately(0.06, 0.005);
        Examples
            .Toy(3)
            .Warnings.Should()
            .ContainSingle(warning => warning.Code == AgreementWarningCode.HiddenClusters)
            .Which.Message.Should()
            .Contain("0.97")
            .And.Contain("4 (16) is split over 16 clusters");
        Examples.Toy(4).MacroAdjustedRand.Should().BeApproximately(0.82, 0.005);
        Examples.Toy(4).Warnings.Should().BeEmpty();
    }

    [Fact]
    public void With_clusters_of_equal_size_macro_indices_equal_the_overall_ones()
    {
        ClusterAgreementMetrics metrics = Examples.Of(
            new long[,]
            {
                { 7, 2, 1 },
                { 3, 6, 1 },
                { 0, 2, 8 },
            }
        );
        metrics.MacroDice.ShouldBeNear(metrics.Dice);
        metrics.MacroAdjustedRand.ShouldBeNear(metrics.AdjustedRand);
    }

    [Fact]
    public void An_undefined_index_comes_with_its_cause() =>
        Examples
            .Of([1, 1, 2, 2], [1, 2, 3, 4])
            .Warnings.Should()
            .ContainSingle()
            .Which.Message.Should()
            .Match("*predicted partition is all singletons*WallacePrecision*");

    [Fact]
    public void Fractions_and_large_Singles_are_warned_of() =>
        Examples
            .Of([0.25, 0.25, 1, 1], [16_777_218f, 16_777_218f, 1, 1])
            .Warnings.Select(warning => warning.Code)
            .Should()
            .Equal(AgreementWarningCode.FractionalLabels, AgreementWarningCode.RoundedIds);

    [Fact]
    public void Fewer_than_two_usable_rows_are_refused_with_the_cause()
    {
        FluentActions
            .Invoking(() => Examples.Of<int, int>([], []))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*two usable rows*none*");
        FluentActions
            .Invoking(() => Examples.Of(["a", null, ""], [1, 2, 3]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*is one*missing label: 2 rows*");
    }
}
