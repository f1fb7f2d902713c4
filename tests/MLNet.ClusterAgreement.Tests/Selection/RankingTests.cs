using Microsoft.Data.Analysis;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public class RankingTests
{
    private readonly MLContext _ml = new(seed: 1);
    private readonly IDataView _blobs = new MLContext().Data.LoadFromEnumerable(Rows.Blobs(5));

    [SkippableFact]
    public void Minimax_ranks_first_on_E_coli()
    {
        string path = Surroundings.SharedData("ecoli-clusterings.csv");
        string[] names = [.. File.ReadLines(path).First().Split(',').Select(name => name.Trim('"'))];
        IDataView data = _ml.Data.LoadFromTextFile(
            path,
            [.. names.Select((name, column) => new TextLoader.Column(name, DataKind.String, column))],
            separatorChar: ',',
            hasHeader: true,
            allowQuoting: true
        );
        AgreementRanking ranking = _ml.Clustering.RankByAgreement(data, names[1..], labelColumnName: "site");
        ranking.Candidates.Should().HaveCount(11);
        ranking
            .Candidates.Take(2)
            .Select(candidate => (candidate.Name, Math.Round(candidate.Value, 6)))
            .Should()
            .Equal(("FCPS_Minimax", 0.740359), ("FCPS_AdaptiveDensityPeak", 0.547905));
    }

    [Fact]
    public void Models_columns_and_arrays_give_the_same_ranking()
    {
        Dictionary<string, ITransformer> models = new[] { 2, 4, 7 }.ToDictionary(
            k => $"k{k}",
            k => Rows.KMeans(k).Fit(_blobs)
        );
        Dictionary<string, uint[]> arrays = models.ToDictionary(
            model => model.Key,
            model => model.Value.Transform(_blobs).GetColumn<uint>("PredictedLabel").ToArray()
        );
        string[] labels = [.. _blobs.GetColumn<string>("Label")];
        var frame = new DataFrame([
            new StringDataFrameColumn("Label", labels),
            .. arrays.Select(array => new UInt32DataFrameColumn(array.Key, array.Value)),
        ]);
        AgreementRanking ranking = _ml.Clustering.RankByAgreement(_blobs, models);

        ranking.Candidates.Select(candidate => candidate.Value).Should().BeInDescendingOrder();
        foreach (RankedCandidate candidate in ranking.Candidates)
        {
            candidate.Model.Should().BeSameAs(models[candidate.Name]);
            candidate.Metrics.Table.ShouldCount(labels, arrays[candidate.Name]);
            candidate.DifferenceFromBest!.StandardError.ShouldBeNear(
                _ml.Clustering.CompareAgreement(frame, candidate.Name, ranking.Best.Name).StandardError
            );
        }

        _ml.Clustering.RankByAgreement(labels, arrays)
            .ToString()
            .Should()
            .Be(ranking.ToString())
            .And.Contain("BalancedAdjustedRand");
        _ml.Clustering.RankByAgreement(frame, models.Keys).ToString().Should().Be(ranking.ToString());
        ranking.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void Rows_are_read_once_for_each_model()
    {
        int read = 0;
        List<Point> points = Rows.Blobs(5);
        IDataView data = _ml.Data.LoadFromEnumerable(points.Where(_ => ++read > 0));
        _ml.Clustering.RankByAgreement(
            data,
            new[] { 2, 4, 7 }.ToDictionary(k => $"k{k}", k => Rows.KMeans(k).Fit(_blobs))
        );
        read.Should().Be(3 * points.Count);
    }

    [Fact]
    public void Counted_rows_rank_like_the_rows_that_they_stand_for()
    {
        int[] counts = [30, 4, 0, 7, 22],
            labels = [0, 0, 2, 1, 1],
            first = [0, 1, 5, 1, 1],
            second = [0, 0, 5, 0, 1];
        int[] Spread(int[] column) => [.. column.Zip(counts, Enumerable.Repeat).SelectMany(run => run)];
        var frame = new DataFrame(
            new Int32DataFrameColumn("Label", labels),
            new Int32DataFrameColumn("a", first),
            new Int32DataFrameColumn("b", second),
            new Int32DataFrameColumn("n", counts)
        );
        _ml.Clustering.RankByAgreement(frame, ["a", "b"], options: new() { CountColumnName = "n" })
            .ToString()
            .Should()
            .Be(
                _ml.Clustering.RankByAgreement(
                        Spread(labels),
                        new Dictionary<string, int[]> { ["a"] = Spread(first), ["b"] = Spread(second) }
                    )
                    .ToString()
            );
    }

    [Fact]
    public void NaN_ranks_last_and_ties_keep_the_order_of_their_names()
    {
        AgreementRanking ranking = Rank(
            AgreementIndex.WallacePrecision,
            ("a", [1, 2, 3, 4]),
            ("d", [1, 1, 1, 2]),
            ("c", [5, 5, 5, 6]),
            ("b", [1, 2, 1, 2])
        );
        ranking.Candidates.Select(candidate => candidate.Name).Should().Equal("c", "d", "b", "a");
        ranking.Candidates[1].IsTiedWithBest.Should().BeTrue();
        ranking.Candidates[3].IsTiedWithBest.Should().BeFalse();
        ranking.Warnings.Should().ContainSingle().Which.Code.Should().Be(AgreementWarningCode.UndefinedIndex);
    }

    [Fact]
    public void An_index_without_intervals_ranks_in_its_direction_and_ties_only_equal_values()
    {
        AgreementRanking ranking = Rank(
            AgreementIndex.VariationOfInformation,
            ("a", [1, 1, 1, 2]),
            ("b", [1, 1, 2, 2]),
            ("c", [2, 2, 1, 1])
        );
        ranking
            .Candidates.Select(candidate => (candidate.Name, candidate.IsTiedWithBest))
            .Should()
            .Equal(("b", true), ("c", true), ("a", false));
        ranking
            .Candidates.Should()
            .OnlyContain(candidate => candidate.Interval == null && candidate.DifferenceFromBest == null);
        ranking.ToString().Should().Contain("has no confidence interval");
    }

    [Fact]
    public void Declining_different_rows_is_warned_of_even_where_their_number_is_the_same() =>
        Rank(null, ("a", [1, 1, 2, null]), ("b", [null, 1, 2, 2]))
            .OwnWarnings()
            .Should()
            .ContainSingle()
            .Which.Code.Should()
            .Be(AgreementWarningCode.DifferentRows);

    [Fact]
    public void A_failing_model_is_listed_and_the_others_finish()
    {
        IDataView other = Rows.Of([1f], [1f]);
        var models = new Dictionary<string, ITransformer>
        {
            ["bad"] = _ml.Transforms.CopyColumns("x", "PredictedLabel").Fit(other),
            ["good"] = Rows.KMeans(3).Fit(_blobs),
        };
        List<SelectionProgress> reports = [];
        AgreementRanking ranking = _ml.Clustering.RankByAgreement(
            _blobs,
            models,
            progress: new Listener<SelectionProgress>(reports.Add)
        );
        ranking.Candidates.Should().ContainSingle().Which.Name.Should().Be("good");
        ranking.Failures.Should().ContainSingle().Which.ToString().Should().Match("*bad*PredictedLabel*");
        reports.Should().Equal(new SelectionProgress(1, 2, "bad"), new SelectionProgress(2, 2, "good"));
    }

    [Fact]
    public void No_candidates_unequal_lengths_and_a_bad_level_are_argument_errors()
    {
        FluentActions.Invoking(() => Rank(null)).Should().Throw<ArgumentException>().WithMessage("*no candidates*");
        FluentActions
            .Invoking(() => Rank(null, ("short", [1, 2])))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*4 reference labels but 'short' has 2*");
        _ml.Clustering.Invoking(c => c.RankByAgreement(_blobs, ["Label"], level: 1))
            .Should()
            .Throw<ArgumentOutOfRangeException>();
    }

    [Fact]
    public void The_loss_is_finite_falls_with_quality_and_is_worst_for_an_undefined_index()
    {
        ITransformer poor = Rows.KMeans(2).Fit(_blobs),
            good = Rows.KMeans(5).Fit(_blobs);
        foreach (
            AgreementObjective objective in new[]
            {
                new AgreementObjective(_blobs),
                new AgreementObjective(_blobs, AgreementIndex.VariationOfInformation),
            }
        )
        {
            objective.Evaluate(good).Loss.Should().BeLessThan(objective.Evaluate(poor).Loss);
            objective
                .Evaluate(poor)
                .Metric.Should()
                .Be(_ml.Clustering.EvaluateAgreement(poor.Transform(_blobs))[objective.Index]);
        }

        AgreementScore undefined = new AgreementObjective(_blobs, AgreementIndex.AdjustedWallaceRecall).Evaluate(
            Rows.KMeans(1).Fit(_blobs)
        );
        (undefined.Metric, undefined.Loss).Should().Be((double.NaN, double.MaxValue));
    }

    [Fact]
    public void Candidates_with_the_same_clusters_are_called_the_same()
    {
        AgreementRanking ranking = _ml.Clustering.RankByAgreement(
            [1, 1, 2, 2, 3],
            new Dictionary<string, int[]> { ["a"] = [1, 1, 1, 2, 2], ["b"] = [7, 7, 7, 4, 4] }
        );
        (ranking.Candidates[1].DifferenceFromBest!.Lower, ranking.Candidates[1].DifferenceFromBest!.Upper)
            .Should()
            .Be((0, 0));
        ranking.ToString().Should().Contain("'a' and 'b' make the same clusters");
    }

    [Fact]
    public void A_ranking_by_the_balanced_index_has_ties() =>
        _ml
            .Clustering.RankByAgreement(
                Guesses.View(Guesses.InGroups(200, 1, 0.5, 0.5, new Random(1))),
                ["First", "Second"],
                AgreementIndex.BalancedAdjustedRand
            )
            .Candidates[1]
            .IsTiedWithBest.Should()
            .BeTrue();

    private AgreementRanking Rank(AgreementIndex? index, params (string Name, int?[] Labels)[] candidates) =>
        _ml.Clustering.RankByAgreement(new[] { 1, 1, 2, 2 }, candidates.ToDictionary(), index);
}
