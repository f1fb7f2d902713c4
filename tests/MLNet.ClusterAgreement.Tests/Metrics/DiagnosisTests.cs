using System.Numerics;
using System.Text.Json.Nodes;
using CsCheck;

namespace MLNet.ClusterAgreement.Tests;

public class DiagnosisTests
{
    /// <summary>Their values were computed in exact rational arithmetic.</summary>
    internal static readonly StoredCases Cases = new("diagnosis-cases.json");

    public static TheoryData<string> Names => Cases.Having("cells");

    [Theory]
    [MemberData(nameof(Names))]
    public void The_indices_and_the_warning_match(string name)
    {
        ClusterAgreementMetrics metrics = Cases.Metrics(name);
        foreach (
            AgreementIndex index in new[]
            {
                AgreementIndex.AdjustedRand,
                AgreementIndex.BalancedAdjustedRand,
                AgreementIndex.ElementCentricSimilarity,
            }
        )
        {
            metrics[index].ShouldBeNear((double)Cases[name][index.Name]!, index, 1e-10);
        }

        metrics
            .Warnings.Any(warning => warning.Code == AgreementWarningCode.HiddenClusters)
            .Should()
            .Be((bool)Cases[name]["hiddenClusters"]!);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_findings_match(string name)
    {
        ClusterAgreementMetrics metrics = Cases.Metrics(name);
        JsonArray expected = Cases[name]["findings"]!.AsArray();
        metrics.Findings.Should().HaveCount(expected.Count);
        foreach ((JsonNode? stored, AgreementFinding finding) in expected.Zip(metrics.Findings))
        {
            IReadOnlyList<string> labels =
                finding.Kind == FindingKind.Split ? metrics.Table.ReferenceLabels : metrics.Table.PredictedLabels;
            (finding.Kind.ToString(), finding.Label)
                .Should()
                .Be(((string)stored!["Kind"]!, labels[(int)stored["position"]!]));
            finding.Cost.ShouldBeNear((double)stored["Cost"]!, finding);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_classes_match(string name)
    {
        IReadOnlyList<ClassScores> classes = Cases.Metrics(name).Classes;
        JsonArray expected = Cases[name]["classes"]!.AsArray();
        classes
            .Select(scores => scores.Status.ToString())
            .Should()
            .Equal(expected.Select(stored => (string)stored!["Status"]!));
        foreach ((JsonNode? stored, ClassScores scores) in expected.Zip(classes))
        {
            scores.Recall.ShouldBeNear((double)stored!["Recall"]!, scores);
            scores.Precision.ShouldBeNear((double)stored["Precision"]!, scores);
            scores.F1.ShouldBeNear((double)stored["F1"]!, scores);
            scores.Cost.ShouldBeNear((double)stored["Cost"]!, scores);
        }
    }

    [Fact]
    public void Both_kinds_of_cost_add_up_to_the_distance_from_1()
    {
        static void Check(ClusterAgreementMetrics metrics)
        {
            double distance =
                1 - ExactIndices.Value("AdjustedRand", ExactIndices.PairsOf([.. metrics.Table.Cells])).ToDouble();
            metrics.Findings.Sum(finding => finding.Cost).ShouldBeNear(distance, "findings");
            metrics.Classes.Sum(scores => scores.Cost).ShouldBeNear(distance, "classes");
            metrics.Findings.Select(finding => finding.Cost).Should().BeInDescendingOrder();
        }

        Generators.Labels().Always(labels => Check(Examples.Of(labels.Reference, labels.Predicted)));
        Generators.HugeCounts.Always(counts => Check(Examples.Of(counts)));
    }

    [Fact]
    public void A_finding_lists_its_cells_largest_first() =>
        Examples
            .Ecoli.Findings[0]
            .Parts.Should()
            .Equal([
                new("im", 68),
                new("imU", 34),
                new("cp", 1),
                new("imL", 1),
                new("imS", 1),
                new FindingPart("pp", 1),
            ]);

    [Fact]
    public void With_classes_of_one_size_the_balanced_index_is_adjusted_Rand() =>
        Generators
            .Labels()
            .Select(Gen.Int[1, 6])
            .Always(drawn =>
            {
                (int[] clusters, int classes) = (drawn.Item1.Predicted, drawn.Item2);
                int[] reference =
                [
                    .. Enumerable.Range(0, classes * clusters.Length).Select(row => row / clusters.Length),
                ];
                int[] predicted =
                [
                    .. reference.Select((label, row) => clusters[row % clusters.Length] * (label + 1) % 7),
                ];
                double exact = ExactIndices
                    .Value("AdjustedRand", ExactIndices.PairsOneByOne(reference, predicted))
                    .ToDouble();
                Examples.Of(reference, predicted).BalancedAdjustedRand.ShouldBeNear(exact, tolerance: 1e-10);
            });

    [Fact]
    public void The_balanced_index_keeps_ten_digits_for_huge_counts() =>
        Generators.HugeCounts.Always(counts =>
        {
            ClusterAgreementMetrics metrics = Examples.Of(counts);
            if (metrics.Findings.Count > 0 && metrics.Table.ReferenceLabels.Count > 1)
            {
                metrics.BalancedAdjustedRand.ShouldBeNear(ExactBalanced(metrics.Table).ToDouble(), tolerance: 1e-10);
            }
        });

    private static Fraction ExactBalanced(MatchingTable table)
    {
        static Fraction Mean(IEnumerable<Fraction> terms) =>
            terms.Any() ? terms.Aggregate((x, y) => x + y) / terms.Count() : 0;
        static Fraction Pairs(BigInteger size) => size * (size - 1) / 2;
        Fraction OverColumns(Func<int, Fraction> term) =>
            Enumerable.Range(0, table.PredictedLabels.Count).Select(term).Aggregate((x, y) => x + y);

        IReadOnlyList<long> sizes = table.ReferenceClusterSizes;
        int[] rows = [.. Enumerable.Range(0, sizes.Count)];
        Fraction w = Mean(
            rows.Where(i => sizes[i] > 1).Select(i => OverColumns(j => Pairs(table[i, j])) / Pairs(sizes[i]))
        );
        Fraction f = Mean(
            rows.SelectMany(i =>
                rows[..i].Select(k => OverColumns(j => (Fraction)table[i, j] * table[k, j]) / sizes[i] / sizes[k])
            )
        );
        Fraction within = (Fraction)table.ObjectCount * (table.ObjectCount - rows.Length) / (2 * rows.Length);
        Fraction between = Pairs(table.ObjectCount) - within;
        (Fraction a, Fraction b, Fraction c, Fraction d) = (
            w * within,
            (1 - w) * within,
            f * between,
            (1 - f) * between
        );
        return 2 * ((a * d) - (b * c)) / (((a + b) * (b + d)) + ((a + c) * (c + d)));
    }
}
