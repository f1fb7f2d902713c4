using CsCheck;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public class IntervalTests
{
    private static readonly ClusteringCatalog Catalog = new MLContext().Clustering;

    private static readonly (int Row, int Column)[] Proteins =
    [
        .. Examples
            .Table5.Cast<long>()
            .SelectMany((count, cell) => Enumerable.Repeat(Math.DivRem(cell, 4), (int)count)),
    ];

    [Fact]
    public void Standard_errors_equal_deleting_the_rows_one_at_a_time() =>
        Generators
            .Labels(14, 4)
            .Where(labels => labels.Reference.Length > 2)
            .Always(
                labels =>
                {
                    ClusterAgreementMetrics metrics = Examples.Of(labels.Reference, labels.Predicted);
                    foreach (PairCountingIndex index in AgreementIndex.PairCounting)
                    {
                        metrics
                            .GetConfidenceInterval(index)
                            .StandardError.ShouldBeNear(
                                Spread(WithoutEachRow(index, labels.Reference, labels.Predicted)),
                                index,
                                1e-9
                            );
                    }
                },
                cases: 150
            );

    [Fact]
    public void Paired_standard_errors_equal_deleting_the_rows_one_at_a_time() =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, 2], Gen.Int[0, 4])
            .Array[6, 16]
            .Always(
                rows =>
                {
                    int[] reference = [.. rows.Select(row => row.Item1)],
                        first = [.. rows.Select(row => row.Item2)],
                        second = [.. rows.Select(row => row.Item3)];
                    foreach (PairCountingIndex index in AgreementIndex.PairCounting)
                    {
                        ConfidenceInterval difference = Catalog.CompareAgreement(reference, first, second, index);
                        difference.Estimate.ShouldBeNear(
                            Exact(index, reference, first) - Exact(index, reference, second),
                            index
                        );
                        double[] deleted =
                        [
                            .. WithoutEachRow(index, reference, first)
                                .Zip(WithoutEachRow(index, reference, second), (x, y) => x - y),
                        ];
                        difference.StandardError.ShouldBeNear(Spread(deleted), index, 1e-9);
                    }
                },
                cases: 60
            );

    [Theory]
    [InlineData(MissingLabelPolicy.Skip)]
    [InlineData(MissingLabelPolicy.Group)]
    [InlineData(MissingLabelPolicy.Separate)]
    public void Paired_standard_errors_follow_the_policy_for_missing_predictions(MissingLabelPolicy policy)
    {
        var random = new Random(3);
        int[] reference = [.. Enumerable.Range(0, 30).Select(_ => random.Next(3))],
            second = [.. reference.Select(label => random.Next(3) > 0 ? label : 1)];
        int[] first = [.. reference.Select(label => random.Next(3) > 0 ? label : random.Next(-1, 2))];
        double First(int deleted)
        {
            int[] rows =
            [
                .. Enumerable
                    .Range(0, 30)
                    .Where(row => row != deleted && (first[row] >= 0 || policy != MissingLabelPolicy.Skip)),
            ];
            return Exact(
                AgreementIndex.AdjustedRand,
                [.. rows.Select(row => reference[row])],
                [
                    .. rows.Select(row =>
                        first[row] < 0 && policy == MissingLabelPolicy.Separate ? 100 + row : first[row]
                    ),
                ]
            );
        }

        first.Count(label => label < 0).Should().BeGreaterThan(1);
        Catalog
            .CompareAgreement(
                reference,
                first,
                second,
                options: new() { MissingPredictions = policy, NoisePrediction = "-1" }
            )
            .StandardError.ShouldBeNear(
                Spread([
                    .. WithoutEachRow(AgreementIndex.AdjustedRand, reference, second)
                        .Select((value, row) => First(row) - value),
                ]),
                tolerance: 1e-9
            );
    }

    [Fact]
    public void Standard_errors_keep_their_digits_for_a_quintillion_objects()
    {
        const long Scale = 10_000_000_000_000_000;
        ClusterAgreementMetrics metrics = Examples.Of(
            new[,]
            {
                { 50 * Scale, 7 * Scale, 1 },
                { 9 * Scale, 30 * Scale, 4 * Scale },
            }
        );
        MatchingCell[] cells = [.. metrics.Table.Cells];
        foreach (PairCountingIndex index in AgreementIndex.PairCounting)
        {
            Fraction whole = ExactIndices.Value(index.Name, ExactIndices.PairsOf(cells));
            double[] changes =
            [
                .. cells.Select(lost =>
                    (
                        ExactIndices.Value(
                            index.Name,
                            ExactIndices.PairsOf([
                                .. cells.Select(cell => cell == lost ? cell with { Count = cell.Count - 1 } : cell),
                            ])
                        ) - whole
                    ).ToDouble()
                ),
            ];
            double mean = cells.Zip(changes, (cell, change) => cell.Count * change).Sum() / metrics.Table.ObjectCount;
            double expected = Math.Sqrt(
                cells.Zip(changes, (cell, change) => cell.Count * Math.Pow(change - mean, 2)).Sum()
            );
            (metrics.GetConfidenceInterval(index).StandardError / expected).ShouldBeNear(1, index, 1e-9);
        }
    }

    [Fact]
    public void The_95_percent_interval_covers_the_population_value_about_95_percent_of_the_time()
    {
        double Chance<T>(Func<(int Row, int Column), T> cluster) =>
            Proteins.GroupBy(cluster).Sum(group => Math.Pow(group.Count() / 336.0, 2));
        double t = Chance(cell => cell),
            p = Chance(cell => cell.Row),
            q = Chance(cell => cell.Column),
            population = (t - (p * q)) / (((p + q) / 2) - (p * q));
        var random = new Random(1);
        int covered = Enumerable
            .Range(0, 1000)
            .Select(_ => random.GetItems(Proteins, 500))
            .Count(sample =>
                Examples
                    .Of([.. sample.Select(cell => cell.Row)], sample.Select(cell => cell.Column).ToArray())
                    .GetConfidenceInterval(AgreementIndex.AdjustedRand)
                    is var interval
                && interval.Lower <= population
                && population <= interval.Upper
            );
        covered.Should().BeInRange(930, 970);
    }

    [Fact]
    public void Two_equally_good_clusterings_are_called_tied_about_95_percent_of_the_time()
    {
        (int Row, int Column)[][] bySite = [.. Proteins.GroupBy(cell => cell.Row).Select(group => group.ToArray())];
        var random = new Random(1);
        int[] Draw(int[] sites) => [.. sites.Select(site => bySite[site][random.Next(bySite[site].Length)].Column)];
        int tied = Enumerable
            .Range(0, 1000)
            .Select(_ => random.GetItems(Proteins, 500).Select(cell => cell.Row).ToArray())
            .Count(sites =>
                Catalog
                    .RankByAgreement(sites, new Dictionary<string, int[]> { ["a"] = Draw(sites), ["b"] = Draw(sites) })
                    .Candidates[1]
                    .IsTiedWithBest
            );
        tied.Should().BeInRange(930, 970);
    }

    [Theory]
    [InlineData(0.5, 0.6744897501960817)]
    [InlineData(0.95, 1.959963984540054)]
    [InlineData(0.999, 3.2905267314918945)]
    public void Bounds_allow_for_the_standard_error_and_for_one_more_object(double level, double z)
    {
        int[] sites = [.. Proteins.Select(cell => cell.Row)],
            clusters = [.. Proteins.Select(cell => cell.Column)];
        ConfidenceInterval interval = Examples.Ecoli.GetConfidenceInterval(AgreementIndex.AdjustedRand, level);
        double[] changes =
        [
            .. Enumerable
                .Range(0, 9 * 5)
                .Select(cell =>
                    Exact(AgreementIndex.AdjustedRand, [.. sites, cell / 5], [.. clusters, cell % 5])
                    - interval.Estimate
                ),
        ];

        interval.Lower.ShouldBeNear(interval.Estimate - (z * double.Hypot(interval.StandardError, changes.Min())));
        interval.Upper.ShouldBeNear(interval.Estimate + (z * double.Hypot(interval.StandardError, changes.Max())));
    }

    [Fact]
    public void A_sample_without_an_error_claims_no_certainty() =>
        Examples
            .Of(
                new long[,]
                {
                    { 50, 0 },
                    { 0, 50 },
                }
            )
            .GetConfidenceInterval(AgreementIndex.AdjustedRand)
            .Lower.Should()
            .BeInRange(0.9, 0.97);

    [Theory]
    [InlineData(30)]
    [InlineData(100)]
    public void Intervals_cover_at_chance_and_where_errors_are_rare(int rows) =>
        Assert.All(Population.All, population =>
            Assert.All(Population.Indices, index =>
                population
                    .Coverage(index, rows, samples: 600)
                    .Should()
                    .BeGreaterThanOrEqualTo(0.85, $"{index}, {population}")
            )
        );

    [Theory]
    [InlineData(2, 1500)]
    [InlineData(10, 100)]
    [InlineData(50, 40)]
    public void Few_of_many_equal_candidates_are_called_worse(int candidates, int samples) =>
        Population
            .All.First(population => population.AdjustedRand == 0.5)
            .CalledWorse(candidates, rows: 300, samples)
            .Should()
            .BeLessThanOrEqualTo(0.05);

    [Fact]
    public void Bounds_are_cut_to_the_range() =>
        Examples
            .Of(
                new long[,]
                {
                    { 10, 1 },
                    { 0, 10 },
                }
            )
            .GetConfidenceInterval(AgreementIndex.AdjustedRand)
            .Upper.Should()
            .Be(1);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(95)]
    [InlineData(double.NaN)]
    public void A_level_outside_0_to_1_is_refused(double level) =>
        Examples
            .Ecoli.Invoking(metrics => metrics.GetConfidenceInterval(AgreementIndex.Rand, level))
            .Should()
            .Throw<ArgumentOutOfRangeException>()
            .WithMessage("*between 0 and 1*");

    private static double Exact(PairCountingIndex index, int[] reference, int[] predicted) =>
        ExactIndices.Value(index.Name, ExactIndices.PairsOneByOne(reference, predicted)).ToDouble();

    private static double[] WithoutEachRow(PairCountingIndex index, int[] reference, int[] predicted) =>
        [
            .. reference.Select(
                (_, row) =>
                    Exact(
                        index,
                        [.. reference[..row], .. reference[(row + 1)..]],
                        [.. predicted[..row], .. predicted[(row + 1)..]]
                    )
            ),
        ];

    private static double Spread(double[] values) =>
        Math.Sqrt((values.Length - 1.0) / values.Length * values.Sum(value => Math.Pow(value - values.Average(), 2)));
}
