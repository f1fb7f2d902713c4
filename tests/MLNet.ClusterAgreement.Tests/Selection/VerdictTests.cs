using CsCheck;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public sealed class VerdictTests
{
    private readonly MLContext _ml = new(1);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(10)]
    public void Equal_models_are_tied_once_the_key_is_named(int rowsEach)
    {
        (double tied, _, double covered) = Guesses.Verdicts(200, rowsEach, lead: 0, namesKey: true, runs: 200);
        tied.Should().BeGreaterThanOrEqualTo(0.93);
        covered.Should().BeGreaterThanOrEqualTo(0.9);
    }

    [Fact]
    public void A_better_model_is_called_better() =>
        Guesses.Verdicts(2000, 1, lead: 0.1, namesKey: false, runs: 60).Better.Should().BeGreaterThanOrEqualTo(0.9);

    [Fact]
    public void Standard_errors_are_those_of_leaving_out_each_row_or_group() =>
        Gen.Select(
                Generators.Labels(maxRows: 30).Where(labels => labels.Reference.Length > 8),
                Gen.Int[0, 7],
                Gen.OneOfConst(AgreementIndex.AdjustedRand, AgreementIndex.BalancedAdjustedRand)
            )
            .Always(drawn =>
            {
                ((int[] labels, int[] clusters), int groups, AgreementIndex index) = drawn;
                Guess[] rows =
                [
                    .. labels.Select(
                        (label, row) =>
                            new Guess(label, clusters[row], clusters[^(row + 1)], Key: groups < 2 ? row : row % groups)
                    ),
                ];
                var policies = new MatchingTableOptions
                {
                    NoisePrediction = "1",
                    MissingPredictions = MissingLabelPolicy.Separate,
                };
                double Value(Guess[] part, Func<Guess, int> cluster) =>
                    new ClusterAgreementMetrics(
                        MatchingTable.FromLabels(part.Select(row => row.Label), part.Select(cluster), policies)
                    )[index];
                double Jackknife(Func<Guess[], double> value)
                {
                    double[] values =
                    [
                        .. rows.Select(row => row.Key)
                            .Distinct()
                            .Select(key => value(Array.FindAll(rows, row => row.Key != key))),
                    ];
                    return Math.Sqrt(
                        (values.Length - 1.0) / values.Length * values.Sum(one => Math.Pow(one - values.Average(), 2))
                    );
                }

                ModelComparison comparison = _ml.Clustering.CompareModels(
                    Guesses.View(rows),
                    Guesses.Model("First"),
                    Guesses.Model("Second"),
                    new()
                    {
                        Index = index,
                        NoisePrediction = "1",
                        SamplingKeyColumnName = groups < 2 ? null : "Key",
                    }
                );
                comparison
                    .Current.GetConfidenceInterval(index)
                    .StandardError.ShouldBeNear(Jackknife(part => Value(part, row => row.First)), index, 1e-9);
                comparison.Difference.StandardError.ShouldBeNear(
                    Jackknife(part => Value(part, row => row.Second) - Value(part, row => row.First)),
                    index,
                    1e-9
                );
            });

    [Theory]
    [InlineData(1, 12.706204736)]
    [InlineData(4, 2.776445105)]
    [InlineData(9, 2.262157163)]
    [InlineData(199, 1.971956544)]
    public void Few_groups_get_Students_quantile(int degrees, double expected) =>
        StudentDistribution.CentralQuantile(0.95, degrees).ShouldBeNear(expected, tolerance: 1e-9);

    [Fact]
    public void Every_way_to_an_interval_takes_the_key_and_not_the_order_of_rows()
    {
        Guess[] rows = Guesses.InGroups(500, 4, 0.5, 0.6, new Random(1));
        ClusterAgreementEvaluator.Options Options(string? key = "Key") =>
            new() { PredictedLabelColumnName = "First", SamplingKeyColumnName = key };
        static double Error(ClusterAgreementMetrics metrics) =>
            metrics.GetConfidenceInterval(AgreementIndex.AdjustedRand).StandardError;
        ClusterAgreementMetrics grouped = _ml.Clustering.EvaluateAgreement(Guesses.View(rows), Options());
        (Error(grouped) / Error(_ml.Clustering.EvaluateAgreement(Guesses.View(rows), Options(null)))).ShouldBeNear(
            2,
            tolerance: 0.1
        );

        IDataView reversed = Guesses.View(Enumerable.Reverse(rows).ToList());
        var byModel = new ClusterAgreementEvaluator.Options { SamplingKeyColumnName = "Key" };
        Error(_ml.Clustering.RankByAgreement(reversed, ["First"], options: Options()).Best.Metrics)
            .ShouldBeNear(Error(grouped));
        Error(new AgreementObjective(reversed, options: byModel).Evaluate(Guesses.Model("First")).Metrics)
            .ShouldBeNear(Error(grouped));
        Error(
                _ml.Clustering.RankByAgreement(
                    reversed,
                    new Dictionary<string, ITransformer> { ["a"] = Guesses.Model("First") },
                    options: byModel
                ).Best.Metrics
            )
            .ShouldBeNear(Error(grouped));
        var sweep = new AgreementSweepOptions
        {
            SamplingKeyColumnName = "Key",
            Featurizer = _ml.Transforms.Categorical.OneHotEncoding("Features", "First"),
        };
        Error(_ml.Clustering.SweepKMeans(reversed, [4], sweep).Best.Metrics).ShouldBeNear(Error(grouped));

        // A stored table has lost its groups, and must not pass for independent rows.
        var stored = ClusterAgreementMetrics.FromJson(grouped.ToJson());
        Error(stored).Should().Be(double.NaN);
        stored.Warnings.Should().Contain(warning => warning.Code == AgreementWarningCode.NoInterval);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_model_wins_by_leaving_out_the_hard_rows(bool dropsRows)
    {
        Guess[] rows =
        [
            .. Guesses
                .InGroups(600, 1, 0.8, 1, new Random(1))
                .Select(row => row with { Second = row.Key % 3 == 0 ? -1 : row.Second }),
        ];
        ITransformer candidate = dropsRows
            ? new Dropping(_ml).Append(Guesses.Model("Second"))
            : Guesses.Model("Second");
        ModelComparison comparison = _ml.Clustering.CompareModels(
            Guesses.View(rows),
            Guesses.Model("First"),
            candidate,
            new() { NoisePrediction = dropsRows ? null : "-1" }
        );

        comparison.Verdict.Should().Be(ComparisonVerdict.Worse);
        comparison.Candidate.AdjustedRand.ShouldBeNear(
            Examples
                .Of(
                    [.. rows.Select(row => row.Label)],
                    [.. rows.Select(row => row.Second < 0 ? -1 - row.Key : row.Second)]
                )
                .AdjustedRand
        );
        comparison
            .ToString()
            .Should()
            .Match("The candidate is worse*It does worse on class*no cluster to 200 labelled rows*");
    }

    [Fact]
    public void The_rows_that_a_model_drops_lower_its_coverage()
    {
        Guess[] rows = [new(1, 0, 1), new(1, 0, 1), new(2, 0, 2), new(3, 0, -1)];
        ClusterAgreementMetrics metrics = new AgreementObjective(Guesses.View(rows))
            .Evaluate(new Dropping(_ml).Append(Guesses.Model("Second")))
            .Metrics;
        metrics.Coverage.Should().Be(0.75);
    }

    [Fact]
    public void Lower_is_better_for_a_distance_and_an_index_without_an_interval_is_refused()
    {
        IDataView rows = Guesses.View(Guesses.InGroups(500, 1, 0.3, 0.9, new Random(1)));
        ModelComparison Compare(AgreementIndex index) =>
            _ml.Clustering.CompareModels(
                rows,
                Guesses.Model("First"),
                Guesses.Model("Second"),
                new() { Index = index }
            );
        (Compare(AgreementIndex.Minkowski).Verdict, Compare(AgreementIndex.Minkowski).Difference.Upper < 0)
            .Should()
            .Be((ComparisonVerdict.Better, true));
        FluentActions
            .Invoking(() => Compare(AgreementIndex.Purity))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("Purity has no confidence interval*");
    }

    [Theory]
    [InlineData(60, 40, 0)]
    [InlineData(200, 3, 0)]
    [InlineData(200, 20, 0.8)]
    public void The_corrected_value_of_equal_candidates_is_near_the_truth(int rows, int candidates, double shared)
    {
        (double plain, double corrected) = Guesses.Flattery(
            [.. Enumerable.Repeat(0.5, candidates)],
            shared,
            rows,
            runs: 120
        );
        plain.Should().BeGreaterThan(0.03);
        corrected.Should().BeInRange(-0.025, 0.025);
    }

    [Fact]
    public void A_lone_or_clear_winner_keeps_its_value_and_without_a_jackknife_there_is_none()
    {
        IDataView rows = Guesses.View(Guesses.InGroups(2000, 1, 0.1, 0.9, new Random(1)));
        foreach (string[] columns in new[] { ["Second"], new[] { "First", "Second" } })
        {
            AgreementRanking ranking = _ml.Clustering.RankByAgreement(rows, columns);
            ranking.CorrectedValue.Should().Be(ranking.Best.Value);
        }

        _ml.Clustering.RankByAgreement(rows, ["First", "Second"], AgreementIndex.Purity)
            .CorrectedValue.Should()
            .Be(double.NaN);
    }

    [Fact]
    public void Trials_keep_their_parameters_and_are_grouped_by_name()
    {
        IDataView rows = Guesses.View(Guesses.InGroups(100, 1, 0.3, 0.9, new Random(1)));
        var trials = new AgreementTrials(rows);
        foreach (string column in new[] { "First", "Second", "Second", "Absent" })
        {
            trials.Run(
                new Dictionary<string, object> { ["column"] = column, ["rate"] = 0.5 },
                _ml.Transforms.CopyColumns("PredictedLabel", column)
            );
        }

        AgreementRanking ranking = trials.GetRanking();
        trials
            .GetGroups()
            .Select(group => (group.Name, group.Count))
            .Should()
            .Equal(
                ("column = Second, rate = 0.5", 2),
                ("column = First, rate = 0.5", 1),
                ("column = Absent, rate = 0.5", 0)
            );
        (trials.GetGroups()[0].Mean, trials.GetGroups()[0].StandardDeviation).Should().Be((ranking.Best.Value, 0));
        ranking.ToString().Should().MatchRegex(@"Clusters +column\r?\n");
        ranking.ToCsv().Should().Match("name,*,column,rate*Second,0.5*");
        ranking.ToJson().Should().Contain("\"rate\": 0.5").And.Contain("\"correctedValue\": 0.");
        ClusterAgreementMetrics.FromJson(ranking.ToJson()).AdjustedRand.Should().Be(ranking.Best.Value);
        ranking.GetBestModel().Should().BeSameAs(ranking.Best.Model);
        _ml.Clustering.RankByAgreement(rows, ["First"])
            .Invoking(columns => columns.GetBestModel())
            .Should()
            .Throw<InvalidOperationException>()
            .WithMessage("*columns or lists*");
    }

    /// <summary>Drops the rows whose second cluster is negative.</summary>
    private sealed class Dropping(MLContext ml) : ITransformer
    {
        public bool IsRowToRowMapper => false;

        public IDataView Transform(IDataView input)
        {
            IDataView marked = ml.Transforms.Conversion.ConvertType("Mark", "Second").Fit(input).Transform(input);
            return ml.Data.FilterRowsByColumn(marked, "Mark", lowerBound: 0);
        }

        public DataViewSchema GetOutputSchema(DataViewSchema inputSchema) => inputSchema;

        public Microsoft.ML.Data.IRowToRowMapper GetRowToRowMapper(DataViewSchema inputSchema) =>
            throw new NotSupportedException();

        public void Save(ModelSaveContext ctx) => throw new NotSupportedException();
    }
}
