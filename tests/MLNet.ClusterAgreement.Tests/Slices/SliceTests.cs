using System.Numerics;
using CsCheck;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public sealed class SliceTests
{
    private static readonly ClusteringCatalog Catalog = new MLContext().Clustering;

    [Fact]
    public void Each_slice_is_what_plain_loops_give() =>
        Gen.Select(
                Generators.Labels(),
                Gen.Int[1, 5],
                Gen.OneOfConst(MissingLabelPolicy.Group, MissingLabelPolicy.Separate),
                Gen.Bool
            )
            .Always(drawn =>
            {
                ((int[] labels, int[] clusters), int count, MissingLabelPolicy policy, bool hasKey) = drawn;
                Guess[] rows =
                [
                    .. labels.Select((label, row) => new Guess(label, clusters[row], 0, Key: row, Slice: row % count)),
                ];
                var options = new ClusterAgreementEvaluator.Options
                {
                    PredictedLabelColumnName = "First",
                    NoisePrediction = "1",
                    MissingPredictions = policy,
                    SamplingKeyColumnName = hasKey ? "Key" : null,
                };
                SlicedAgreement sliced = Catalog.EvaluateAgreementBySlice(Guesses.View(rows), "Slice", options);

                sliced
                    .Overall.Table.Entries()
                    .Should()
                    .Equal(MatchingTable.FromLabels(labels, clusters, options).Entries());
                (sliced.Slices.Sum(slice => slice.Size * slice.Accuracy) / rows.Length).ShouldBeNear(
                    sliced.Overall.Accuracy
                );
                sliced.Slices.Select(slice => slice.Accuracy).Should().BeInAscendingOrder();

                MatchingTable table = sliced.Overall.Table;
                Dictionary<(string, string), double> credits = SharedCredit
                    .Of(table.Counts, sliced.Overall.BestMapping)
                    .ToDictionary(
                        one => (table.Reference[one.Cell.Row], table.Predicted[one.Cell.Column]),
                        one => one.Credit
                    );
                double Right(Guess row) =>
                    credits.GetValueOrDefault(($"{row.Label}", row.First == 1 ? "(missing)" : $"{row.First}"));
                foreach (AgreementSlice slice in sliced.Slices)
                {
                    Guess[] own = Array.FindAll(rows, row => $"{row.Slice}" == slice.Name);
                    Assert.Equal(
                        own.Length < 2
                            ? null
                            : MatchingTable
                                .FromLabels(own.Select(row => row.Label), own.Select(row => row.First), options)
                                .Entries(),
                        slice.Metrics?.Table.Entries()
                    );
                    if (policy == MissingLabelPolicy.Group)
                    {
                        slice.Accuracy.ShouldBeNear(own.Average(Right));
                        slice.ExpectedAccuracy.ShouldBeNear(
                            own.Average(row => rows.Where(other => other.Label == row.Label).Average(Right))
                        );
                    }
                }
            });

    [Fact]
    public void Threads_and_counts_give_what_single_rows_do()
    {
        var random = new Random(1);
        Guess[] rows =
        [
            .. Enumerable
                .Range(0, 30_000)
                .Select(_ => new Guess(random.Next(9), random.Next(9), 0, Slice: random.Next(50))),
        ];
        IDataView cached = new MLContext().Data.Cache(Guesses.View(rows), "Label", "First", "Slice");
        IDataView counted = Guesses.View(rows.GroupBy(row => row, (row, same) => row with { Key = same.Count() }));
        Catalog
            .EvaluateAgreementBySlice(
                cached,
                "Slice",
                new() { PredictedLabelColumnName = "First", NumberOfThreads = 3 }
            )
            .Slices.Select(slice => (slice.Name, slice.Size, slice.Accuracy, slice.Metrics!.AdjustedRand))
            .Should()
            .Equal(
                Catalog
                    .EvaluateAgreementBySlice(
                        counted,
                        "Slice",
                        new() { PredictedLabelColumnName = "First", CountColumnName = "Key" }
                    )
                    .Slices.Select(slice => (slice.Name, slice.Size, slice.Accuracy, slice.Metrics!.AdjustedRand))
            );
    }

    [Theory]
    [InlineData(40, 7, 12, 4, 1e-12)]
    [InlineData(2000, 20, 30, 3, 1e-12)]
    [InlineData(20_000, 4000, 4000, 880, 2e-5)]
    public void The_chance_of_so_many_errors_is_the_exact_one(
        int size,
        int wrong,
        int taken,
        int errors,
        double tolerance
    )
    {
        static BigInteger Choose(int n, int k) =>
            Enumerable.Range(1, k).Aggregate(BigInteger.One, (product, i) => product * (n - k + i) / i);
        BigInteger ways = Enumerable
            .Range(errors, Math.Min(120, Math.Min(wrong, taken) - errors + 1))
            .Aggregate(BigInteger.Zero, (sum, k) => sum + (Choose(wrong, k) * Choose(size - wrong, taken - k)));
        double exact = (double)(ways * (1L << 62) / Choose(size, taken)) / (1L << 62);
        ErrorTail
            .ChanceOfAtLeast(errors, [new ClassDraw(size, wrong, taken)])
            .ShouldBeNear(exact, tolerance: tolerance);
    }

    [Theory]
    [InlineData(2, 500, 0.8, false)]
    [InlineData(500, 2, 0.99, false)]
    [InlineData(50, 20, 0.99, false)]
    [InlineData(12, 100, 0.85, true)]
    public void Equal_slices_are_seldom_flagged(int slices, int size, double accuracy, bool mixesDiffer) =>
        Guesses
            .Flagged(slices, size, accuracy, runs: 300, mixesDiffer: mixesDiffer)
            .Any.Should()
            .BeLessThanOrEqualTo(0.06);

    [Fact]
    public void A_slice_that_is_15_points_worse_is_flagged() =>
        Guesses.Flagged(20, 200, 0.8, runs: 100, drop: 0.15).First.Should().BeGreaterThanOrEqualTo(0.9);

    [Fact]
    public void Rows_that_belong_together_flag_no_slice_once_their_key_is_named()
    {
        var random = new Random(1);
        IDataView[] samples =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(_ =>
                    Guesses.View([
                        .. Guesses.InGroups(200, 10, 0.5, 0.5, random).Select(row => row with { Slice = row.Key % 5 }),
                    ])
                ),
        ];
        int Flagged(string? key) =>
            samples.Count(rows =>
                Catalog
                    .EvaluateAgreementBySlice(
                        rows,
                        "Slice",
                        new() { PredictedLabelColumnName = "First", SamplingKeyColumnName = key }
                    )
                    .Slices.Any(slice => slice.IsWorse)
            );
        Flagged(null).Should().BeGreaterThan(40);
        Flagged("Key").Should().BeLessThanOrEqualTo(6);
    }

    [Fact]
    public void Missing_values_form_a_slice_and_one_class_is_marked()
    {
        Sale[] rows =
        [
            new("a", 1, "north"),
            new("a", 1, "north"),
            new("a", 1, ""),
            new("b", 2, ""),
            new("b", 2, "=south"),
        ];
        SlicedAgreement sliced = Catalog.EvaluateAgreementBySlice(
            new MLContext().Data.LoadFromEnumerable(rows),
            "Region"
        );
        sliced.Slices.Select(slice => slice.Name).Should().Equal("=south", "north", "(missing)");
        sliced.ToString().Should().Match("No slice does worse*leaves out 1 slice*north*one class*");
        sliced.ToCsv().Should().Contain("'=south,1,1,1,false,true,");
    }

    [Theory]
    [InlineData("Day", "*'Day' is DateTime*the month*")]
    [InlineData("Place", "*'Place' is Vector*one value*")]
    [InlineData("PredictedLabel", "*more than 10,000 values*ranges*")]
    public void A_column_that_makes_no_slices_is_refused_with_a_remedy(string column, string message) =>
        Catalog
            .Invoking(catalog =>
                catalog.EvaluateAgreementBySlice(
                    new MLContext().Data.LoadFromEnumerable(
                        Enumerable.Range(0, int.MaxValue).Select(row => new Sale("a", row, ""))
                    ),
                    column,
                    new() { NumberOfThreads = 1 }
                )
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    private sealed record Sale(string Label, int PredictedLabel, string Region)
    {
        public DateTime Day { get; init; }

        public float[] Place { get; init; } = [0, 0];
    }
}
