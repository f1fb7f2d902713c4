using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public class RowTests
{
    private readonly MLContext _ml = new(seed: 1);

    [Fact]
    public void A_row_agrees_by_the_share_of_its_neighbours_that_are_in_both() =>
        Generators
            .Labels()
            .Always(
                labels =>
                {
                    (int[] classes, int[] clusters) = labels;
                    double[] expected =
                    [
                        .. classes.Zip(clusters, (label, cluster) =>
                            (double)classes.Zip(clusters).Count(other => other == (label, cluster))
                            / Math.Max(
                                classes.Count(other => other == label),
                                clusters.Count(other => other == cluster)
                            )
                        ),
                    ];

                    _ml.Clustering.EvaluateAgreementByRow(Rows.Of(classes, clusters))
                        .GetColumn<double>("Agreement")
                        .Should()
                        .Equal(expected);
                    Examples.Of(classes, clusters).ElementCentricSimilarity.ShouldBeNear(expected.Average());
                },
                cases: 60
            );

    [Theory]
    [InlineData(
        MissingLabelPolicy.Skip,
        new[] { 2 / 3.0, 2 / 3.0, 1 / 3.0, double.NaN, double.NaN, double.NaN },
        "a,a,a,a,,"
    )]
    [InlineData(MissingLabelPolicy.Group, new[] { 0.5, 0.5, 0.25, 0.25, 2 / 3.0, 2 / 3.0 }, "a,a,a,a,b,b")]
    [InlineData(MissingLabelPolicy.Separate, new[] { 0.5, 0.5, 0.25, 0.25, 1 / 3.0, 1 / 3.0 }, "a,a,a,a,,")]
    public void Rows_follow_the_policies_for_missing_labels(MissingLabelPolicy policy, double[] agreement, string names)
    {
        var options = new ClusterAgreementEvaluator.Options
        {
            MissingLabels = policy,
            MissingPredictions = policy,
            NoisePrediction = "-1",
        };
        IDataView rows = _ml.Clustering.EvaluateAgreementByRow(
            Rows.Of(["a", "a", "b", "", "b", "b"], [7, 7, 7, 7, -1, -1]),
            options
        );
        rows.GetColumn<double>("Agreement").Should().Equal(agreement);
        string.Join(',', rows.GetColumn<string>("ClusterName")).Should().Be(names);
    }

    [Fact]
    public void The_rows_keep_their_columns_and_work_with_other_transforms()
    {
        IDataView blobs = _ml.Data.LoadFromEnumerable(Rows.Blobs(4));
        IDataView scored = Rows.KMeans(3).Fit(blobs).Transform(blobs);
        IDataView rows = _ml.Clustering.EvaluateAgreementByRow(scored);

        rows.Schema.Select(column => column.Name)
            .Should()
            .Equal([.. scored.Schema.Select(column => column.Name), "Agreement", "ClusterName"]);
        rows.GetColumn<float[]>("Features").Last().Should().Equal(blobs.GetColumn<float[]>("Features").Last());
        _ml.Data.Cache(_ml.Data.FilterRowsByColumn(rows, "Agreement", upperBound: 1))
            .GetColumn<string>("Label")
            .Distinct()
            .Should()
            .HaveCount(2);
    }

    [Fact]
    public void Rows_that_change_between_reads_are_refused()
    {
        int read = 0;
        IDataView rows = _ml.Clustering.EvaluateAgreementByRow(
            Rows.Of([1, 1, 2], Enumerable.Range(0, 3).Select(_ => read++))
        );
        rows.Invoking(view => view.GetColumn<double>("Agreement").ToArray())
            .Should()
            .Throw<InvalidOperationException>()
            .WithMessage("*changed between two reads*");
    }

    [Fact]
    public void A_saved_model_names_rows_that_have_no_label()
    {
        List<Point> points = Rows.Blobs(3);
        IDataView partlyLabelled = _ml.Data.LoadFromEnumerable(
            points.Select(
                (point, row) => new Point { Label = row % 5 == 0 ? point.Label : "", Features = point.Features }
            )
        );
        using var saved = new MemoryStream();
        _ml.Model.Save(
            Rows.KMeans(3).Append(_ml.Transforms.NameClusters()).Fit(partlyLabelled),
            partlyLabelled.Schema,
            saved
        );

        IDataView unlabelled = _ml.Transforms.DropColumns("Label").Fit(partlyLabelled).Transform(partlyLabelled);
        _ml.Model.Load(saved, out _)
            .Transform(unlabelled)
            .GetColumn<string>("ClusterName")
            .Should()
            .Equal(points.Select(point => point.Label));
    }

    [Fact]
    public void Clusters_of_any_type_are_named_and_an_unknown_one_is_not()
    {
        IEnumerable<string> Names<T>(T first, T second, T unknown) =>
            _ml
                .Transforms.NameClusters()
                .Fit(Rows.Of([5, 4, 5, 6], [first, first, first, second]))
                .Transform(Rows.Of([0, 0, 0], [second, first, unknown]))
                .GetColumn<string>("ClusterName");

        new[] { Names("x", "y", "z"), Names(0, -1, 2), Names(0.5f, 2f, float.NaN), Names(1L << 40, 0L, 1L) }
            .Should()
            .AllSatisfy(names => names.Should().Equal("6", "5", ""));
    }

    [Fact]
    public void Naming_without_a_single_label_is_refused() =>
        _ml
            .Transforms.NameClusters()
            .Invoking(naming => naming.Fit(Rows.Of(["", ""], [1, 2])))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("No row has both*");
}
