using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public class TrialTests
{
    private readonly MLContext _ml = new(seed: 1);
    private readonly IDataView _blobs = new MLContext().Data.LoadFromEnumerable(Rows.Blobs(4));

    [Fact]
    public void A_first_trial_that_throws_is_recorded_and_the_next_goes_on()
    {
        var trials = new AgreementTrials(_blobs);
        trials
            .Invoking(none => none.GetRanking())
            .Should()
            .Throw<InvalidOperationException>()
            .WithMessage("No trial has finished*");

        AgreementTrial failed = trials.Run(Rows.KMeans(900));
        (failed.Name, failed.Model, failed.Metric, failed.Loss)
            .Should()
            .Be(("trial 1", null, double.NaN, double.PositiveInfinity));
        failed.Duration.Should().BeGreaterThanOrEqualTo(TimeSpan.FromMilliseconds(1));
        trials
            .Invoking(all => all.GetRanking())
            .Should()
            .Throw<InvalidOperationException>()
            .Which.InnerException.Should()
            .BeSameAs(failed.Exception);

        trials.Run(Rows.KMeans(3)).Exception.Should().BeNull();
        trials
            .GetRanking()
            .ToString()
            .Should()
            .MatchRegex(@"(?s)Clusters\s+1 +trial 2 .* 3\s.*can be lucky.*Failed.*'trial 1'.*too few examples");
    }

    [Fact]
    public void An_undefined_index_has_an_infinite_loss_and_ranks_last()
    {
        var trials = new AgreementTrials(_blobs, index: AgreementIndex.AdjustedWallaceRecall);
        AgreementTrial undefined = trials.Run(Rows.KMeans(1), "one");
        trials.Run(Rows.KMeans(9), "nine");

        (undefined.Metric, undefined.Loss, undefined.Exception)
            .Should()
            .Be((double.NaN, double.PositiveInfinity, null));
        trials.GetRanking().Candidates.Select(candidate => candidate.Name).Should().Equal("nine", "one");
    }

    [Theory]
    [InlineData("AdjustedRand")]
    [InlineData("VariationOfInformation")]
    public void Parallel_trials_of_one_name_rank_as_their_models_do_and_the_lowest_loss_wins(string name)
    {
        AgreementIndex index = AgreementIndex.Parse(name);
        IDataView validation = _ml.Data.TakeRows(_blobs, 120);
        var trials = new AgreementTrials(_blobs, validation, index);
        AgreementTrial[] done =
        [
            .. Enumerable
                .Range(2, 12)
                .AsParallel()
                .WithDegreeOfParallelism(6)
                .Select(k => trials.Run(Rows.KMeans(k), "same")),
        ];

        AgreementRanking ranking = trials.GetRanking();
        AgreementRanking again = _ml.Clustering.RankByAgreement(
            validation,
            ranking.Candidates.Select((candidate, place) => ($"{place:D2}", candidate.Model!)).ToDictionary(),
            index
        );
        ranking
            .Candidates.Select(candidate => (candidate.Value, candidate.DifferenceFromBest))
            .Should()
            .HaveCount(12)
            .And.Equal(again.Candidates.Select(candidate => (candidate.Value, candidate.DifferenceFromBest)));
        done.Single(trial => trial.Model == ranking.Best.Model).Loss.Should().Be(done.Min(trial => trial.Loss));
    }

    [Fact]
    public void Each_model_scores_the_rows_once_however_often_they_are_ranked()
    {
        int read = 0;
        List<Point> points = Rows.Blobs(4);
        var trials = new AgreementTrials(_blobs, _ml.Data.LoadFromEnumerable(points.Where(_ => ++read > 0)));
        for (int k = 2; k <= 4; k++)
        {
            trials.Run(_ml.Transforms.Conversion.MapValueToKey("Label").Append(Rows.KMeans(k)));
            trials.GetRanking().Candidates.Should().HaveCount(k - 1);
        }

        read.Should().Be(3 * points.Count);
    }

    [Fact]
    public void A_cancelled_trial_throws_and_is_not_recorded()
    {
        using var source = new CancellationTokenSource();
        bool cancels = false;
        IDataView validation = _ml.Data.LoadFromEnumerable(
            Rows.Blobs(4)
                .Select(point =>
                {
                    if (cancels)
                    {
                        source.Cancel();
                    }

                    return point;
                })
        );
        var trials = new AgreementTrials(_blobs, validation);
        trials.Run(Rows.KMeans(2), cancellationToken: source.Token);

        cancels = true;
        trials
            .Invoking(all => all.Run(Rows.KMeans(3), cancellationToken: source.Token))
            .Should()
            .Throw<OperationCanceledException>();
        (trials.GetRanking().Candidates.Count, trials.GetRanking().Failures.Count).Should().Be((1, 0));
    }
}
