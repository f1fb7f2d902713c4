using System.Globalization;
using System.Text.Json.Nodes;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// The expected values were computed in exact rational arithmetic, and by scikit-learn and SciPy for the other
/// families.
/// </summary>
public class ReferenceCaseTests
{
    private const int IndicesInPaper = 31;

    private static readonly StoredCases Cases = new("reference-cases.json");

    public static TheoryData<string> Having(string member) => Cases.Having(member);

    [Theory]
    [MemberData(nameof(Having), "cells")]
    public void Pair_counts_indices_and_cluster_scores_match(string name)
    {
        (JsonNode expected, ClusterAgreementMetrics metrics) = (Cases[name], Cases.Metrics(name));
        PairCounts pairs = metrics.PairCounts;
        new[] { pairs.JoinedInBoth, pairs.JoinedInReferenceOnly, pairs.JoinedInPredictedOnly, pairs.JoinedInNeither }
            .Should()
            .Equal(
                expected["pairCounts"]!
                    .AsArray()
                    .Select(count => Int128.Parse((string)count!, CultureInfo.InvariantCulture))
            );
        expected["indices"]!
            .AsObject()
            .Select(entry => entry.Key)
            .Should()
            .BeEquivalentTo(AgreementIndex.PairCounting.Take(IndicesInPaper).Select(index => index.Name));
        Compare(expected["indices"]!, index => metrics[AgreementIndex.Parse(index)], 1e-12);
        Compare(expected["macro"]!, index => metrics[AgreementIndex.Parse(index)], 1e-12);
        foreach (
            (string side, IReadOnlyList<ClusterScores> clusters) in new[]
            {
                ("referenceClusters", metrics.ReferenceClusters),
                ("predictedClusters", metrics.PredictedClusters),
            }
        )
        {
            clusters.Should().HaveCount(expected[side]!.AsArray().Count);
            foreach ((JsonNode? scores, ClusterScores cluster) in expected[side]!.AsArray().Zip(clusters))
            {
                Compare(
                    scores!,
                    score =>
                        Convert.ToDouble(
                            typeof(ClusterScores).GetProperty(score)!.GetValue(cluster),
                            CultureInfo.InvariantCulture
                        ),
                    1e-12
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Having), "cells")]
    public void The_further_indices_equal_exact_arithmetic(string name)
    {
        ClusterAgreementMetrics metrics = Cases.Metrics(name);
        MatchingCell[] cells = [.. metrics.Table.Cells];
        Assert.All(AgreementIndex.PairCounting.Skip(IndicesInPaper), index =>
            metrics[index].ShouldBeNear(ExactIndices.Value(index.Name, ExactIndices.PairsOf(cells)).ToDouble(), index)
        );
        bool IsAlone(MatchingCell cell) =>
            cells.Count(other => other.Row == cell.Row || other.Column == cell.Column) == 1;
        metrics.GroupingAccuracy.ShouldBeNear(
            (double)cells.Where(IsAlone).Sum(cell => cell.Count) / cells.Sum(cell => cell.Count)
        );
    }

    [Theory]
    [MemberData(nameof(Having), "standardErrors")]
    public void Standard_errors_match(string name)
    {
        ClusterAgreementMetrics metrics = Cases.Metrics(name);
        Compare(
            Cases[name]["standardErrors"]!,
            index => metrics.GetConfidenceInterval((PairCountingIndex)AgreementIndex.Parse(index)).StandardError,
            1e-9
        );
    }

    [Theory]
    [MemberData(nameof(Having), "otherFamilies")]
    public void Other_families_match(string name)
    {
        ClusterAgreementMetrics metrics = Cases.Metrics(name);
        Compare(Cases[name]["otherFamilies"]!, index => metrics[AgreementIndex.Parse(index)], 1e-9);
    }

    private static void Compare(JsonNode expected, Func<string, double> actual, double tolerance)
    {
        expected.AsObject().Count.Should().BePositive();
        foreach ((string name, JsonNode? value) in expected.AsObject())
        {
            actual(name).ShouldBeNear((double?)value ?? double.NaN, name, tolerance);
        }
    }
}
