using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Rows and models that differ from one read to the next.</summary>
public sealed class RereadTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void A_model_that_scores_at_random_is_warned_of()
    {
        IDataView documents = Documents.View(Documents.Of(60, 3));
        IEstimator<ITransformer> Topics(bool resets) =>
            _ml
                .Transforms.Text.ProduceWordBags("Words", "Text", ngramLength: 1)
                .Append(
                    _ml.Transforms.Text.LatentDirichletAllocation(
                        "Features",
                        "Words",
                        numberOfTopics: 3,
                        maximumNumberOfIterations: 5,
                        numberOfThreads: 1,
                        resetRandomGenerator: resets
                    )
                );
        string Warnings(bool resets) =>
            string.Concat(_ml.Clustering.SweepKMeans(documents, [3], featurizer: Topics(resets)).Warnings);
        Warnings(resets: false).Should().Contain("resetRandomGenerator");
        Warnings(resets: true).Should().NotContain("resetRandomGenerator");
        string.Concat(new AgreementTrials(documents).Run(Topics(false).Append(Rows.KMeans(3))).Warnings)
            .Should()
            .Contain("resetRandomGenerator");
    }

    [Fact]
    public void Rows_that_are_scored_anew_and_differently_get_no_agreement_from_the_old_table()
    {
        var random = new Random(1);
        IDataView rows = _ml.Clustering.EvaluateAgreementByRow(
            Rows.Of(
                Enumerable.Range(0, 400).Select(row => row % 2),
                Enumerable.Range(0, 400).Select(_ => random.Next(3))
            )
        );
        rows.Invoking(view => view.GetColumn<double>("Agreement").ToArray())
            .Should()
            .Throw<InvalidOperationException>()
            .WithMessage("*scores at random*cache*");
    }

    [Fact]
    public void Rows_that_are_shuffled_within_their_class_leave_ties_unknown()
    {
        var random = new Random(1);
        List<Point> points = Rows.Blobs(4);
        IDataView shuffled = _ml.Data.LoadFromEnumerable(
            points.OrderBy(point => point.Label).ThenBy(_ => random.Next())
        );
        Dictionary<string, ITransformer> models = new[] { 5, 6 }.ToDictionary(
            k => $"{k}",
            k => Rows.KMeans(k).Fit(_ml.Data.LoadFromEnumerable(points))
        );
        AgreementRanking ranking = _ml.Clustering.RankByAgreement(shuffled, models);
        ranking.Warnings.Should().Contain(warning => warning.Code == AgreementWarningCode.UnstableRowOrder);
        ranking.Candidates[1].DifferenceFromBest!.Lower.Should().Be(double.NaN);
    }

    [Fact]
    public void Data_that_can_be_read_only_once_is_called_so()
    {
        IDataView Once()
        {
            var queue = new Queue<Point>(Rows.Blobs(2));
            IEnumerable<Point> Drain()
            {
                while (queue.TryDequeue(out Point? point))
                {
                    yield return point;
                }
            }
            return _ml.Data.LoadFromEnumerable(Drain());
        }

        Action[] calls =
        [
            () => _ml.Clustering.EvaluateStability(Once(), Rows.KMeans(2)),
            () => _ml.Clustering.CrossValidateAgreement(Once(), Rows.KMeans(2)),
            () => _ml.Clustering.SweepKMeans(Once(), [2], featurizer: _ml.Transforms.NormalizeMinMax("Features")),
        ];
        Assert.All(calls, call =>
            call.Should().Throw<Exception>().Which.GetBaseException().Message.Should().Match("*read only once*ToList*")
        );
    }
}
