using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Which clusters keep their ids when groups move, split or arrive.</summary>
public sealed class LastingIdTests
{
    private readonly MLContext _ml = new(1);

    [Theory]
    [InlineData(60, 60, 1)]
    [InlineData(2, 22, 0)]
    [InlineData(0, 20, 0)]
    public void A_stranger_does_not_inherit_an_id_but_a_group_that_drifts_keeps_its_own(float x, float y, int changed)
    {
        IDataView before = Clouds.At((0, 0), (20, 0), (0, 20));
        IDataView after = Clouds.At((0, 0), (20, 0), (x, y));

        ClusterChanges changes = _ml.Clustering.EvaluateChanges(after, Fit(before, 3), Fit(after, 3));

        (changes.NewIds.Count, changes.RetiredIds.Count).Should().Be((changed, changed));
    }

    [Fact]
    public void Two_strangers_in_one_old_cluster_are_not_taken_for_its_parts()
    {
        IDataView before = Clouds.At((0, 0), (20, 0), (0, 20));
        IDataView after = Clouds.At((0, 0), (20, 0), (0, 100), (30, 100));

        ClusterChanges changes = _ml.Clustering.EvaluateChanges(after, Fit(before, 3), Fit(after, 4));

        (changes.NewIds.Count, changes.RetiredIds.Count).Should().Be((2, 1));
    }

    [Fact]
    public void A_group_of_equal_rows_that_moves_within_the_usual_spread_keeps_its_id()
    {
        IDataView With(float x, float y)
        {
            var noise = Clouds.Scattered(200, 2, 2, reach: 0);
            float[][] wide =
            [
                .. noise.Points.Zip(noise.Labels, (point, label) => (float[])[(40 * label) + point[0], point[1]]),
            ];
            return new Clouds([.. wide, .. Enumerable.Repeat<float[]>([x, y], 30)], new int[230]).View();
        }

        ClusterChanges changes = _ml.Clustering.EvaluateChanges(
            With(2.5f, 6),
            Fit(With(0, 6), 3),
            Fit(With(2.5f, 6), 3)
        );

        changes.RetiredIds.Should().BeEmpty();
    }

    [Fact]
    public void A_larger_stranger_does_not_take_the_id_of_the_only_cluster()
    {
        IDataView after = Clouds.At((0, 0), (90, 0), (90, 0));

        ClusterChanges changes = _ml.Clustering.EvaluateChanges(after, Fit(Clouds.At((0, 0)), 1), Fit(after, 2));

        changes.Model.Transform(Clouds.At((0, 0))).GetColumn<uint>("ClusterId").Should().AllBeEquivalentTo(1u);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_cluster_that_splits_into_distant_parts_keeps_its_id(int parts)
    {
        (float, float)[] corners = [(100, 0), (140, 0), (100, 40), (140, 40)];
        IDataView data = Clouds.At([(0, 0), (0, 0), (0, 0), .. corners.Take(parts)]);

        ClusterChanges changes = _ml.Clustering.EvaluateChanges(data, Fit(data, 2), Fit(data, 1 + parts));

        (changes.NewIds.Count, changes.RetiredIds.Count).Should().Be((parts - 1, 0));
    }

    [Fact]
    public void The_larger_part_of_a_split_keeps_the_id_where_the_smaller_is_wider()
    {
        var noise = Clouds.Scattered(600, 2, 1, reach: 0);
        (float X, float Spread) KindOf(int row) =>
            row < 300 ? (-22, 1)
            : row < 460 ? (0, 1)
            : (20, 4);
        float[][] points =
        [
            .. noise.Points.Select(
                (point, row) =>
                    (float[])[KindOf(row).X + (KindOf(row).Spread * point[0]), KindOf(row).Spread * point[1]]
            ),
        ];
        IDataView data = (noise with { Points = points }).View();
        ITransformer previous = Fit(data, 2);

        ClusterChanges changes = _ml.Clustering.EvaluateChanges(data, previous, Fit(data, 3));

        changes
            .Model.Transform(data)
            .GetColumn<uint>("ClusterId")
            .ElementAt(300)
            .Should()
            .Be(previous.Transform(data).GetColumn<uint>("PredictedLabel").ElementAt(300));
    }

    [Fact]
    public void Reports_on_a_model_with_lasting_ids_name_the_column()
    {
        IDataView data = Clouds.At((0, 0), (20, 0), (0, 20));
        IDataView scored = _ml.Clustering.EvaluateChanges(data, Fit(data, 3), Fit(data, 3)).Model.Transform(data);

        _ml.Clustering.EvaluateAgreement(scored)
            .Warnings.Should()
            .ContainSingle()
            .Which.Message.Should()
            .ContainAll("ClusterId", "PredictedLabelColumnName");
        _ml.Clustering.DescribeClusters(scored, ["Features"]).ToString().Should().Contain("ClusterId");
        _ml.Clustering.DescribeClusters(scored, ["Features"], new() { PredictedLabelColumnName = "ClusterId" })
            .Warnings.Should()
            .BeEmpty();
    }

    [Theory]
    [InlineData(DataKind.UInt32)]
    [InlineData(DataKind.String)]
    public void Ids_follow_the_names_of_a_key(DataKind kind)
    {
        ITransformer Keyed(params byte[] order)
        {
            IDataView rows = Rows.Of(order, order);
            return _ml
                .Transforms.Conversion.ConvertType("Name", "Label", kind)
                .Append(_ml.Transforms.Conversion.MapValueToKey("PredictedLabel", "Name"))
                .Fit(rows);
        }

        byte[] names = [30, 30, 30, 10, 10, 20];
        IDataView data = Rows.Of(names, names);
        ITransformer previous = Keyed(20, 10, 30);
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(data, previous, Keyed(30, 10, 20));

        changes.Model.Transform(data).GetColumn<uint>("ClusterId").Should().Equal(30, 30, 30, 10, 10, 20);
    }

    private ITransformer Fit(IDataView data, int k) => _ml.Clustering.SweepKMeans(data, [k]).GetBestModel();
}
