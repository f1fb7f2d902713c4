using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public sealed class EstimateTests
{
    private static readonly EstimateOptions Whole = new() { Sampling = LabelSampling.WholeClasses };
    private readonly MLContext _ml = new(1);

    internal static JsonNode Cases { get; } =
        JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "estimate-cases.json")))!;

    public static TheoryData<string> Names => [.. Cases["estimates"]!.AsArray().Select(node => (string)node!["name"]!)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_reference_estimates_hold_from_one_view_and_from_two(string name)
    {
        JsonNode stored = Cases["estimates"]!.AsArray().Single(node => (string)node!["name"]! == name)!;
        int[] clusters = stored["clusters"].Deserialize<int[]>()!;
        double[]? weights = stored["weights"].Deserialize<double[]>();
        Scored[] rows =
        [
            .. stored["labels"]
                .Deserialize<int[]>()!
                .Select((label, row) => new Scored(label < 0 ? "" : $"c{label}", clusters[row], 0, weights?[row] ?? 1)),
        ];
        var options = new EstimateOptions
        {
            Sampling = Enum.Parse<LabelSampling>((string)stored["sampling"]!),
            NoisePrediction = "-1",
            SamplingWeightColumnName = weights is null ? null : "SamplingWeight",
        };

        AgreementEstimate fromOne = _ml.Clustering.EstimateAgreement(Labelling.View(rows), options);
        AgreementEstimate fromTwo = _ml.Clustering.EstimateAgreement(
            Labelling.View(rows),
            Labelling.View(rows.Where(row => row.Label != "").Reverse()),
            options
        );

        foreach ((string index, JsonNode? value) in stored["indices"]!.AsObject())
        {
            fromOne[AgreementIndex.Parse(index)].ShouldBeNear((double)value!, index, 1e-9);
            fromTwo[AgreementIndex.Parse(index)].ShouldBeNear((double)value!, index, 1e-9);
        }

        if (options.Sampling == LabelSampling.Rows)
        {
            fromOne.Classes.Sum(one => one.Cost).ShouldBeNear(1 - fromOne.AdjustedRand);
            fromOne.Clusters.Sum(one => one.Cost).ShouldBeNear(1 - fromOne.AdjustedRand);
        }
    }

    [Theory]
    [InlineData(LabelSampling.Rows)]
    [InlineData(LabelSampling.WholeClasses)]
    public void With_every_row_labelled_the_figures_are_those_of_the_metrics(LabelSampling sampling) =>
        Generators
            .Labels()
            .Always(
                labels =>
                {
                    IDataView rows = Rows.Of(labels.Reference, labels.Predicted);
                    ClusterAgreementMetrics metrics = _ml.Clustering.EvaluateAgreement(
                        rows,
                        new ClusterAgreementEvaluator.Options
                        {
                            NoisePrediction = "2",
                            MissingPredictions = MissingLabelPolicy.Separate,
                        }
                    );

                    AgreementEstimate estimate = _ml.Clustering.EstimateAgreement(
                        rows,
                        new EstimateOptions { Sampling = sampling, NoisePrediction = "2" }
                    );

                    foreach (AgreementIndex index in AgreementEstimate.IndicesFor(sampling))
                    {
                        Assert.Equal(metrics[index], estimate[index]);
                        estimate.Pairs.ValueOf(index).ShouldBeNear(metrics[index], $"{index} by the formulas", 1e-9);
                    }

                    ConfidenceInterval interval = estimate.GetConfidenceInterval(AgreementIndex.AdjustedRand);
                    (interval.Lower, interval.Upper).Should().Be((metrics.AdjustedRand, metrics.AdjustedRand));
                    foreach (ClassScores scores in metrics.Classes)
                    {
                        EstimatedClass own = estimate.Classes.Single(one => one.Label == scores.Label);
                        own.Cost.ShouldBeNear(scores.Cost, "the cost", 1e-9);
                        own.F1.ShouldBeNear(scores.F1, "F1", 1e-9);
                    }

                    estimate.ToHtml().Should().Contain("exact");
                },
                cases: 100
            );

    [Theory]
    [InlineData(LabelSampling.Rows)]
    [InlineData(LabelSampling.WholeClasses)]
    public void The_standard_error_is_that_of_really_leaving_out_each_row_or_class(LabelSampling sampling)
    {
        var random = new Random(1);
        bool byRows = sampling == LabelSampling.Rows;
        Scored Draw(int row)
        {
            int label = random.Next(byRows ? 4 : 60);
            bool isShown = byRows ? row % 6 == 0 : label % 4 == 0;
            return new Scored(
                isShown ? $"c{label}" : "",
                random.Next(5) > 0 ? label : random.Next(-1, byRows ? 6 : 80),
                0,
                1 + (byRows ? row % 5 : label)
            );
        }

        Scored[] rows = [.. Enumerable.Range(0, 300).Select(Draw)];
        AgreementEstimate Estimate(IEnumerable<Scored> some) =>
            _ml.Clustering.EstimateAgreement(
                Labelling.View(some),
                new EstimateOptions { Sampling = sampling, NoisePrediction = "-1" }
            );
        (double Value, double Share) Without(int[] unit) =>
            (
                Estimate(
                    rows.Select((row, place) => unit.Contains(place) ? row with { Label = "" } : row)
                ).AdjustedRand,
                rows.Where(row => !byRows || row.PredictedLabel == rows[unit[0]].PredictedLabel)
                    .Average(row => row.Label == "" ? 1.0 : 0)
            );
        (double Value, double Share)[] leaveOuts =
        [
            .. Enumerable
                .Range(0, rows.Length)
                .Where(row => rows[row].Label != "")
                .GroupBy(row => byRows ? $"{row}" : rows[row].Label)
                .Select(unit => Without([.. unit])),
        ];
        double mean = leaveOuts.Sum(one => one.Share * one.Value) / leaveOuts.Sum(one => one.Share);
        double variance = (leaveOuts.Length - 1) * leaveOuts.Average(one => one.Share * Math.Pow(one.Value - mean, 2));

        Estimate(rows)
            .GetConfidenceInterval(AgreementIndex.AdjustedRand)
            .StandardError.ShouldBeNear(Math.Sqrt(variance), "SE", 1e-9);
    }

    [Theory]
    [InlineData(0, 0.02)]
    [InlineData(2, 0.05)]
    [InlineData(3, 0.02)]
    public void Picked_rows_give_the_score_of_all_rows_also_for_another_model(int place, double maxBias)
    {
        (Runs own, Runs other, Runs lead, _) = Labelling
            .MadeUp.ElementAt(place)
            .Simulate(Picking.ByPickRows, 200, runs: 60);

        new[] { own, other, lead }.Should().OnlyContain(runs => Math.Abs(runs.Bias) < maxBias && runs.Coverage >= 0.9);
    }

    [SkippableTheory]
    [InlineData(0.1)]
    [InlineData(0.7)]
    public void A_hundred_whole_people_give_precision_and_recall(double threshold)
    {
        (Runs precision, Runs recall, double warned) = People
            .Load(Surroundings.SharedData("people-rows.csv"), Surroundings.SharedData("people-links.csv"))
            .Simulate(threshold, runs: 20);

        new[] { precision, recall }
            .Should()
            .OnlyContain(runs => runs.SquaredError < 0.03 * 0.03 && runs.Coverage >= 0.9);
        warned.Should().BeGreaterThan(0.9);
    }

    [Fact]
    public void Threads_change_nothing_and_keep_the_order_that_a_lead_needs()
    {
        var random = new Random(1);
        Scored[] rows =
        [
            .. Enumerable
                .Range(0, 50_000)
                .Select(row => new Scored(row % 97 == 0 ? $"c{random.Next(5)}" : "", random.Next(7))),
        ];
        IDataView cached = _ml.Data.Cache(Labelling.View(rows), "Label", "PredictedLabel", "SamplingWeight");
        AgreementEstimate Estimate(int threads) =>
            _ml.Clustering.EstimateAgreement(cached, new EstimateOptions { NumberOfThreads = threads });

        Estimate(3).ToJson().Should().Be(Estimate(1).ToJson());
        Estimate(3).GetLeadOver(Estimate(1)).StandardError.Should().Be(0);
    }

    [Theory]
    [InlineData("1 1 2 2", "No row has a label*")]
    [InlineData("a1 b2 1 1 2 2", "*hold only 0 of the 6 rows*WholeClasses*")]
    [InlineData("a1 b1 1 2", "Only one of the 2 clusters*")]
    public void Too_few_labels_are_refused(string rows, string message) =>
        FluentActions
            .Invoking(() => _ml.Clustering.EstimateAgreement(View(rows)))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    [Theory]
    [InlineData("a1 a1 b3", "*cluster '3', which the first view lacks*")]
    [InlineData("a1 a1 b2 b2 b2", "*the cluster '2' 3 times, but all rows together have that 2 times*")]
    public void Labelled_rows_that_are_not_among_all_rows_are_refused(string labelled, string message) =>
        FluentActions
            .Invoking(() => _ml.Clustering.EstimateAgreement(View("1 1 1 2 2"), View(labelled)))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_weight_must_be_positive_and_finite_where_there_is_a_label(double weight)
    {
        Scored[] good = [new("a", 1), new("a", 1), new("b", 2), new("b", 2)];

        _ml.Clustering.EstimateAgreement(Labelling.View([.. good, new("", 1, 0, weight)])).AdjustedRand.Should().Be(1);
        FluentActions
            .Invoking(() => _ml.Clustering.EstimateAgreement(Labelling.View([.. good, new("a", 1, 0, weight)])))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*positive and finite*");
    }

    [Theory]
    [InlineData("a1 a1 b2 b2 1", "*4 labels for 6 rows*4 for 5*")]
    [InlineData("b2 a1 a1 b2 1 2", "*labelled row 1 is 'a' in one and 'b'*")]
    public void A_lead_over_other_rows_is_refused(string other, string message) =>
        FluentActions
            .Invoking(() =>
                _ml
                    .Clustering.EstimateAgreement(View("a1 a1 b2 b2 1 2"))
                    .GetLeadOver(_ml.Clustering.EstimateAgreement(View(other)))
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    [Fact]
    public void An_index_that_needs_more_than_pairs_is_refused_with_the_reason()
    {
        AgreementEstimate estimate = _ml.Clustering.EstimateAgreement(View("a1 a1 b2 b2 1 2"));

        estimate
            .Invoking(one => one[AgreementIndex.Accuracy])
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("Accuracy*more than the pairs*");
        estimate
            .Invoking(one => one[AgreementIndex.BCubedF1])
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*WholeClasses*");
    }

    [Theory]
    [InlineData("a1 a1 a1 1 b2 b2 b2 2 3 3 3 3", false, AgreementWarningCode.UnlabelledClusters)]
    [InlineData("a1 a1 1 b2", false, AgreementWarningCode.NoInterval)]
    [InlineData("a1 a1 a4 b2 b2 3 3 3 3 3", true, AgreementWarningCode.UnlabelledClusters)]
    [InlineData("a1 a1 b2 b2 3 3", true, AgreementWarningCode.NoSplitClass)]
    [InlineData("a1 a2 b3 4 4", true, AgreementWarningCode.UndefinedIndex)]
    [InlineData("01 01 01 02 02 b2 b2", false, AgreementWarningCode.PlaceholderLabel)]
    [InlineData("a1 a1 b1 1 b2 b2 b2 2", false, null)]
    [InlineData("a1 a1 a4 b2 b2 3 3", true, null)]
    public void A_doubt_is_warned_of(string rows, bool isWhole, AgreementWarningCode? code)
    {
        AgreementEstimate estimate = _ml.Clustering.EstimateAgreement(
            View(rows),
            isWhole ? Whole : new EstimateOptions()
        );

        estimate
            .Warnings.Select(warning => warning.Code)
            .Take(1)
            .Should()
            .Equal(code is { } expected ? [expected] : []);
        Assert.All((string[])[estimate.ToHtml(), estimate.ToJson(), JsonSerializer.Serialize(estimate)], text =>
            text.Should().ContainEquivalentOf("labelled")
        );
    }

    [Fact]
    public void A_gate_takes_bounds_and_refuses_other_settings()
    {
        AgreementEstimate estimate = _ml.Clustering.EstimateAgreement(View("a1 a1 b1 1 b2 b2 b2 2"));

        new AgreementGate { Index = AgreementIndex.WallacePrecision, Minimum = 0.66 }
            .Check(estimate)
            .Passed.Should()
            .BeTrue();
        new AgreementGate { Index = AgreementIndex.WallacePrecision, Minimum = 0.67 }
            .Check(estimate)
            .Failures.Should()
            .ContainSingle()
            .Which.Should()
            .Match("*0.6667*6 labels*");
        new AgreementGate { MinimumClassF1 = 0.5 }
            .Invoking(gate => gate.Check(estimate))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("MinimumClassF1*");
        new AgreementGate { Minimum = 0.5 }
            .Check(new(Examples.Ecoli.Table))
            .Passed.Should()
            .BeTrue();
    }

    /// <summary>Each word is a row: its label if it has one, and its cluster.</summary>
    private static IDataView View(string rows) =>
        Rows.Of(rows.Split(' ').Select(row => row[..^1]), rows.Split(' ').Select(row => row[^1..]));
}
