using CsCheck;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class UnevenSliceTests
{
    private readonly MLContext _ml = new(1);

    public static TheoryData<string> Kinds => [.. UnevenGroups.All.Select(groups => groups.Name)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Uneven_groups_seldom_flag_a_slice_or_tell_equal_models_apart(string kind)
    {
        UnevenGroups groups = UnevenGroups.All.Single(one => one.Name == kind);

        groups.Flagged(runs: 50).Any.Should().BeLessThanOrEqualTo(0.08);
        groups.Share(ComparisonVerdict.Tied, runs: 50).Should().BeGreaterThanOrEqualTo(0.9);
    }

    [Theory]
    [InlineData("dedup.csv --reference entity --predicted ids1 --by source")]
    [InlineData("dedup.csv --reference entity --predicted ids2 --by source")]
    [InlineData("dedup.csv --reference entity --predicted noise --by half --noise -1 --missing-predictions separate")]
    [InlineData("dedup.csv --reference entity --predicted noise --by half2 --noise -1 --missing-predictions separate")]
    [InlineData("biggroup.csv --reference label --predicted cluster --by region --sampling-key user")]
    public void An_innocent_slice_is_not_blamed(string arguments) =>
        Reported.Run(arguments).Output.Should().StartWith("No slice does worse");

    [Fact]
    public void The_cells_with_a_claim_are_those_of_any_best_mapping() =>
        Generators
            .Labels(maxRows: 12, maxClusters: 5)
            .Where(labels => labels.Reference.Distinct().Count() <= 6)
            .Always(labels =>
            {
                var metrics = new ClusterAgreementMetrics(MatchingTable.FromLabels(labels.Reference, labels.Predicted));
                ILookup<int, MatchingCell> cellsOfRow = metrics.Table.Cells.ToLookup(cell => cell.Row);
                IEnumerable<MatchingCell[]> MappingsFrom(int row) =>
                    row == cellsOfRow.Count
                        ?
                        [
                            [],
                        ]
                        : MappingsFrom(row + 1)
                            .SelectMany(rest =>
                                cellsOfRow[row]
                                    .Where(cell => rest.All(other => other.Column != cell.Column))
                                    .Select(cell => (MatchingCell[])[cell, .. rest])
                                    .Append(rest)
                            );
                var best = MappingsFrom(0).GroupBy(mapping => mapping.Sum(cell => cell.Count)).MaxBy(same => same.Key)!;

                var credits = SharedCredit.Of(metrics.Table.Counts, metrics.BestMapping).ToArray();

                credits
                    .Select(one => one.Cell)
                    .ToHashSet()
                    .SetEquals(best.SelectMany(mapping => mapping))
                    .Should()
                    .BeTrue();
                credits.Sum(one => one.Cell.Count * one.Credit).ShouldBeNear(best.Key);
            });

    [Fact]
    public void No_figure_depends_on_the_names() =>
        Generators
            .Labels()
            .Always(
                labels =>
                {
                    string Figures(int sign)
                    {
                        IDataView rows = Guesses.View(
                            labels.Reference.Select(
                                (label, row) =>
                                    new Guess(sign * label, sign * labels.Predicted[row], 0, Slice: sign * (row % 3))
                            )
                        );
                        SlicedAgreement sliced = _ml.Clustering.EvaluateAgreementBySlice(
                            rows,
                            "Slice",
                            new()
                            {
                                PredictedLabelColumnName = "First",
                                NoisePrediction = $"{sign}",
                                MissingPredictions = MissingLabelPolicy.Separate,
                            }
                        );
                        return string.Concat(
                            sliced
                                .Slices.Select(slice =>
                                    $"{slice.Name.Trim('-')} {slice.Accuracy + 1e-13:F10} {slice.ExpectedAccuracy + 1e-13:F10} {slice.IsWorse};"
                                )
                                .Order()
                        );
                    }

                    Figures(-1).Should().Be(Figures(1));
                },
                cases: 100
            );

    [Fact]
    public void A_small_gap_does_not_lead_and_the_plot_agrees_with_the_test()
    {
        // Of 88,000 rows 20% are wrong, and of the other 12,000 only 12%.
        IDataView rows = Guesses.View(
            Enumerable
                .Range(0, 100_000)
                .Select(row => new Guess(
                    row % 2,
                    row / 2 % 25 < (row < 88_000 ? 5 : 3) ? 1 - (row % 2) : row % 2,
                    0,
                    Slice: row / 88_000
                ))
        );

        SlicedAgreement sliced = _ml.Clustering.EvaluateAgreementBySlice(
            rows,
            "Slice",
            new() { PredictedLabelColumnName = "First" }
        );

        sliced
            .ToString()
            .Should()
            .Match("No slice is far below*Slice = 0 (88,000 rows)*small gap*")
            .And.NotContain("Look here first");
        sliced
            .Slices.Select(slice => (slice.IsWorse, slice.Accuracy < slice.LowestByLuck()))
            .Should()
            .Equal((true, true), (false, false));
    }

    [Fact]
    public void The_interval_of_a_slice_takes_memory_for_its_own_rows_alone()
    {
        IDataView rows = Guesses.View(
            Enumerable
                .Range(0, 20_000)
                .Select(row => new Guess(row / 2, (row + (row % 7 / 6)) / 2, 0, Key: row / 4, Slice: row / 20))
        );
        SlicedAgreement sliced = _ml.Clustering.EvaluateAgreementBySlice(
            rows,
            "Slice",
            new() { PredictedLabelColumnName = "First", SamplingKeyColumnName = "Key" }
        );

        long before = GC.GetAllocatedBytesForCurrentThread();
        ConfidenceInterval interval = sliced.Slices[0].Metrics!.GetConfidenceInterval(AgreementIndex.AdjustedRand);

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(150_000);
        interval.StandardError.Should().BePositive();
    }

    [Fact]
    public void A_few_large_groups_get_a_warning()
    {
        IEnumerable<AgreementWarningCode> Warnings(Func<int, int> keyOf) =>
            _ml
                .Clustering.CompareModels(
                    Guesses.View(
                        Guesses
                            .InGroups(1300, 1, 0.5, 0.5, new Random(1))
                            .Select((guess, row) => guess with { Key = keyOf(row) })
                    ),
                    Guesses.Model("First"),
                    Guesses.Model("Second"),
                    new() { SamplingKeyColumnName = "Key" }
                )
                .Warnings.Select(warning => warning.Code);

        Warnings(row => row < 1000 ? row / 500 : row).Should().Equal(AgreementWarningCode.FewGroups);
        Warnings(row => row / 50).Should().BeEmpty();
    }

    [Fact]
    public void Counts_come_from_the_data_when_a_model_scales_them()
    {
        IDataView rows = Guesses.View([new(0, 0, 0, Key: 2), new(0, 1, 0, Key: 3), new(1, 1, 1, Key: 1)]);
        ITransformer scaling = _ml
            .Transforms.Conversion.ConvertType("Key")
            .Append(_ml.Transforms.NormalizeMinMax("Key"))
            .Append(_ml.Transforms.CopyColumns("PredictedLabel", "First"))
            .Fit(rows);

        _ml.Clustering.CompareModels(rows, scaling, Guesses.Model("Second"), new() { CountColumnName = "Key" })
            .Current.Table.ObjectCount.Should()
            .Be(6);
    }

    [Fact]
    public void The_blocks_of_a_jackknife_and_the_iterations_of_a_classifier_see_a_cancellation()
    {
        var cancelled = new CancellationToken(true);
        IDataView rows = Guesses.View(Guesses.InGroups(20, 2, 0.5, 0.5, new Random(1)));
        ClusterAgreementMetrics metrics = _ml.Clustering.EvaluateAgreement(
            rows,
            new ClusterAgreementEvaluator.Options { PredictedLabelColumnName = "First", SamplingKeyColumnName = "Key" }
        );

        metrics
            .Invoking(own => own.IntervalOf(AgreementIndex.BalancedAdjustedRand, 0.95, cancelled))
            .Should()
            .Throw<OperationCanceledException>();
        new CancellableView(rows, cancelled)
            .Invoking(view => view.GetColumn<int>("Key").ToArray())
            .Should()
            .Throw<OperationCanceledException>();
    }

    [Theory]
    [InlineData(70, 10, "The clusters are finer than the classes: every cluster is pure*smaller k, near 10*")]
    [InlineData(10, 70, "The clusters are coarser than the classes: every class is kept whole*larger k, near 70*")]
    public void Clusters_that_nest_in_the_classes_are_said_to(int clusters, int classes, string start) =>
        Examples
            .Of(
                [.. Enumerable.Range(0, 1400).Select(row => row % classes)],
                [.. Enumerable.Range(0, 1400).Select(row => row % clusters)]
            )
            .ToString()
            .Should()
            .Match(start);
}
