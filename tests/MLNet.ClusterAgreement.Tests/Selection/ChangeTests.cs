using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class ChangeTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void Ids_last_through_four_saved_generations_and_a_retired_one_is_not_given_again()
    {
        ITransformer model = Train(0, 1, 2);
        uint[] first = [.. Enumerable.Range(0, 3).Select(group => Predict(model, group).PredictedLabel)];
        (int[] Groups, uint[] New, uint[] Retired, string Says)[] generations =
        [
            ([2, 0, 1], [], [], "100% of the 120 rows keep their cluster. No cluster is new"),
            ([3, 1, 2, 0], [4], [], "Cluster 4 is new: 20 rows, all split off from"),
            ([1, 0, 2], [], [4], "Cluster 4 is gone"),
            ([4, 2, 1, 0], [5], [], "Cluster 5 is new"),
        ];
        foreach ((int[] groups, uint[] newIds, uint[] retired, string says) in generations)
        {
            ClusterChanges changes = _ml.Clustering.EvaluateChanges(Groups(groups), model, Train(groups));
            changes.NewIds.Should().Equal(newIds);
            changes.RetiredIds.Should().Equal(retired);
            changes.ToString().Should().Contain(says);
            model = SavedAndLoaded(changes.Model);
            Enumerable.Range(0, 3).Select(group => Identify(model, group).ClusterId).Should().Equal(first);
        }

        Identify(model, 4).ClusterId.Should().Be(5);
    }

    [Fact]
    public void A_cluster_without_rows_has_an_id_and_a_row_without_features_has_none()
    {
        Point unusable = new() { Features = [float.NaN, 0] };
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(
            _ml.Data.LoadFromEnumerable([.. Points(0, 1), unusable]),
            Train(0, 1),
            Train(0, 1, 2)
        );
        ITransformer model = SavedAndLoaded(changes.Model);
        Identify(model, 2).ClusterId.Should().Be(3);
        _ml.Model.CreatePredictionEngine<Point, Identified>(model).Predict(unusable).ClusterId.Should().Be(0);
        changes
            .Warnings.Select(warning => warning.Code)
            .Should()
            .Equal(AgreementWarningCode.SkippedRows, AgreementWarningCode.ClustersWithoutRows);
        changes.MovedShare.Should().Be(0);
    }

    [Fact]
    public void The_larger_of_two_new_clusters_gets_the_lower_id()
    {
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(
            Groups(0, 1, 2, 3, 4, 4),
            Train(0, 1, 2),
            Train(0, 1, 2, 3, 4)
        );
        (Identify(changes.Model, 4).ClusterId, Identify(changes.Model, 3).ClusterId).Should().Be((4, 5));
        changes.MovedShare.ShouldBeNear(50.0 / 170);
    }

    [Fact]
    public void A_merge_keeps_the_id_of_the_larger_part()
    {
        ITransformer previous = Train(0, 2, 3);
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(Groups(0, 2, 3), previous, Train(0, 2));
        changes.RetiredIds.Should().Equal(Predict(previous, 3).PredictedLabel);
        changes.ToString().Should().Contain($"20 rows, all merged into cluster {Predict(previous, 2).PredictedLabel}");
    }

    [Fact]
    public void Ids_stored_with_the_rows_are_not_taken_for_the_models()
    {
        ITransformer model = Train(0, 1);
        IDataView stored = _ml
            .Clustering.EvaluateChanges(Groups(0, 1, 2), Train(0, 1, 2), Train(0, 1, 2))
            .Model.Transform(Groups(0, 1, 2));
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(stored, model, model);
        (changes.MovedShare, changes.RetiredIds.Count).Should().Be((0, 0));
    }

    [Fact]
    public void Shuffled_rows_are_matched_by_their_ids_or_refused()
    {
        ITransformer model = Train(0, 1, 2);
        _ml.Clustering.EvaluateChanges(_ml.Data.ShuffleRows(Groups(0, 1, 2)), model, model).MovedShare.Should().Be(0);
        var random = new Random(1);
        IDataView unordered = _ml.Data.LoadFromEnumerable(Points(0, 1, 2).OrderBy(_ => random.Next()));
        _ml.Clustering.Invoking(catalog => catalog.EvaluateChanges(unordered, model, model))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*another order*");
    }

    [SkippableFact]
    public void The_customers_of_October_keep_their_ids_in_November()
    {
        ITransformer Fit(IDataView data)
        {
            var scaling = _ml.Transforms.NormalizeMeanVariance("Features", fixZero: false).Fit(data);
            return scaling.Append(_ml.Clustering.SweepKMeansGeometry(scaling.Transform(data), [4]).Best.Model);
        }

        IDataView november = Rows.LogCustomers(_ml, "customers-november.csv");
        ITransformer october = Fit(Rows.LogCustomers(_ml, "customers-october.csv"));
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(november, october, Fit(november));
        changes.ClusterIds.Should().BeEquivalentTo([1u, 2u, 3u, 4u]);
        double kept = october
            .Transform(november)
            .GetColumn<uint>("PredictedLabel")
            .Zip(changes.Model.Transform(november).GetColumn<uint>("ClusterId"))
            .Average(ids => ids.First == ids.Second ? 1 : 0);
        kept.Should().BeGreaterThan(0.9).And.BeApproximately(1 - changes.MovedShare, 1e-12);
    }

    /// <summary>Group g lies around (100 g, 0). The first three have 40 rows, and later ones fewer.</summary>
    [Fact]
    public void A_row_with_an_infinite_feature_is_in_no_cluster_of_either_model()
    {
        ITransformer previous = _ml.Clustering.EvaluateChanges(Groups(0, 1), Train(0, 1), Train(1, 0)).Model;
        IDataView rows = _ml.Data.LoadFromEnumerable([
            .. Points(0, 1),
            new Point { Features = [float.PositiveInfinity, 0] },
        ]);
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(rows, previous, Train(0, 1));
        (changes.Metrics.Table.ObjectCount, changes.Metrics.SkippedRowCount).Should().Be((80, 1));
    }

    [Fact]
    public void Counts_outlive_a_model_that_drops_them()
    {
        IDataView rows = new Clouds(
            [
                [0, 0],
                [1, 1],
                [100, 0],
                [101, 1],
            ],
            new int[4]
        ).View([1, 2, 3, 4]);
        ITransformer model = _ml.Transforms.SelectColumns("Features").Fit(rows).Append(Train(0, 1));
        _ml.Clustering.EvaluateChanges(rows, model, model, new() { CountColumnName = "Count" })
            .Metrics.Table.ObjectCount.Should()
            .Be(10);
    }

    private static Point[] Points(params int[] groups) =>
        [
            .. groups.SelectMany(group =>
                Enumerable
                    .Range(0, group < 3 ? 40 : 35 - (5 * group))
                    .Select(row => new Point { Features = [(100 * group) + (row % 5), row / 5] })
            ),
        ];

    private IDataView Groups(params int[] groups) => _ml.Data.LoadFromEnumerable(Points(groups));

    private ITransformer Train(params int[] groups) =>
        _ml.Clustering.SweepKMeansGeometry(Groups(groups), [groups.Length]).Best.Model;

    private Predicted Predict(ITransformer model, int group) =>
        _ml.Model.CreatePredictionEngine<Point, Predicted>(model).Predict(Points(group)[0]);

    private Identified Identify(ITransformer model, int group) =>
        _ml.Model.CreatePredictionEngine<Point, Identified>(model).Predict(Points(group)[0]);

    private ITransformer SavedAndLoaded(ITransformer model)
    {
        using var stream = new MemoryStream();
        _ml.Model.Save(model, Groups(0).Schema, stream);
        stream.Position = 0;
        return new MLContext().Model.Load(stream, out _);
    }

    private sealed class Predicted
    {
        public uint PredictedLabel { get; set; }
    }

    private sealed class Identified
    {
        public uint ClusterId { get; set; }
    }
}
