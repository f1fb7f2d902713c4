using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Descriptions, warnings and ids on inputs that are not large, round, made-up clusters.</summary>
public sealed class TrueWordsTests
{
    private readonly MLContext _ml = new(1);

    [Theory]
    [InlineData(60, 60, 1)]
    [InlineData(2, 22, 0)]
    [InlineData(0, 20, 0)]
    public void A_stranger_does_not_inherit_an_id_but_a_group_that_drifts_keeps_its_own(float x, float y, int changed)
    {
        IDataView before = Groups((0, 0), (20, 0), (0, 20));
        IDataView after = Groups((0, 0), (20, 0), (x, y));

        ClusterChanges changes = _ml.Clustering.EvaluateChanges(after, Fit(before, 3), Fit(after, 3));

        (changes.NewIds.Count, changes.RetiredIds.Count).Should().Be((changed, changed));
    }

    [Fact]
    public void Two_strangers_in_one_old_cluster_are_not_taken_for_its_parts()
    {
        IDataView before = Groups((0, 0), (20, 0), (0, 20));
        IDataView after = Groups((0, 0), (20, 0), (0, 100), (30, 100));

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
        IDataView after = Groups((0, 0), (90, 0), (90, 0));

        ClusterChanges changes = _ml.Clustering.EvaluateChanges(after, Fit(Groups((0, 0)), 1), Fit(after, 2));

        changes.Model.Transform(Groups((0, 0))).GetColumn<uint>("ClusterId").Should().AllBeEquivalentTo(1u);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_cluster_that_splits_into_distant_parts_keeps_its_id(int parts)
    {
        (float, float)[] corners = [(100, 0), (140, 0), (100, 40), (140, 40)];
        IDataView data = Groups([(0, 0), (0, 0), (0, 0), .. corners.Take(parts)]);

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
    public void The_cluster_in_the_middle_is_described_by_its_middling_values()
    {
        IDataView data = Groups((0, 0), (20, 0), (40, 0));

        ClusterProfiles profiles = _ml.Clustering.DescribeClusters(Fit(data, 3).Transform(data), ["Features"]);

        ClusterProfile middle = profiles.Clusters.Single(cluster => Math.Abs(cluster.Centroid[0] - 20) < 1);
        middle.ToString().Should().MatchRegex(@"middling Features\[0\] \(typically (19|20)");
        profiles.Clusters.Except([middle]).Should().NotContain(cluster => cluster.ToString().Contains("middling"));
    }

    [Fact]
    public void Reports_on_a_model_with_lasting_ids_name_the_column()
    {
        IDataView data = Groups((0, 0), (20, 0), (0, 20));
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

    [Theory]
    [InlineData(1.7e9, 1)]
    [InlineData(0, 1e60)]
    public void Doubles_keep_their_differences(double origin, double unit)
    {
        double[] offsets = [0, 1, 20, 21, 40, 41];
        IDataView data = _ml.Data.LoadFromEnumerable(
            offsets.Select((offset, row) => new Wide([origin + (unit * offset)], row / 2))
        );

        _ml.Clustering.EvaluateGeometry(data)
            .Silhouette.Should()
            .BeApproximately(1 - (((2 / 20.5) + (4 / 19.5)) / 6), 1e-6);
        _ml.Clustering.DescribeClusters(data, ["Features"])
            .Clusters.Select(cluster => (cluster.Centroid[0] - origin) / unit)
            .Should()
            .Equal([0.5, 20.5, 40.5], (x, y) => Math.Abs(x - y) < 1e-4);
    }

    [Fact]
    public void In_a_stability_sweep_counts_act_as_repeated_rows()
    {
        IDataView data = new Clouds(
            [
                [0],
                [1],
                [10],
                [11],
                [30],
            ],
            [0, 0, 1, 1, 2]
        ).View([200, 200, 200, 200, 400]);

        _ml.Clustering.SweepKMeansStability(data, [3], new StabilitySweepOptions { CountColumnName = "Count" })
            .Best.Mean.Should()
            .Be(1);
    }

    [Theory]
    [InlineData(1e9f, false)]
    [InlineData(1e9f, true)]
    [InlineData(1e25f, true)]
    [InlineData(1e-25f, false)]
    public void A_cosine_sweep_does_not_depend_on_the_length(float length, bool isSparse)
    {
        Clouds clouds = Clouds.Scattered(90, 8, 3).Map(value => value * length);
        IDataView data = isSparse ? clouds.SparseView() : clouds.View();

        GeometrySweep sweep = _ml.Clustering.SweepKMeansGeometry(
            data,
            [3],
            new() { Distance = SilhouetteDistance.Cosine, NumberOfRestarts = 1 }
        );

        _ml.Clustering.EvaluateAgreement(sweep.Best.Model.Transform(data)).AdjustedRand.Should().Be(1);
    }

    [Fact]
    public void A_sample_for_a_description_respects_the_counts()
    {
        // One row holds nearly all objects of cluster 0, and lies above cluster 1.
        int[] labels = [.. Enumerable.Range(0, 4000).Select(row => row % 2)];
        float[][] points = [.. labels.Select((label, row) => (float[])[row == 2000 ? 9 : 1 + label])];
        IDataView data = new Clouds(points, labels).View([.. labels.Select((_, row) => row == 2000 ? 1_000_000L : 1)]);

        ClusterProfile first = _ml
            .Clustering.DescribeClusters(
                data,
                ["Features"],
                new() { CountColumnName = "Count", MaximumValueCount = 300 }
            )
            .Clusters[0];

        first.Traits[0].Contrast.Should().BeApproximately(0.996, 0.005);
    }

    [Fact]
    public void Counted_categories_are_no_titles()
    {
        IDataView data = _ml.Data.LoadFromEnumerable([
            new Described<string>("tea", 0, 50),
            new Described<string>("gin", 1, 50),
        ]);

        _ml.Clustering.DescribeClusters(data, ["Value"], new() { CountColumnName = "Count" })
            .ToString()
            .Should()
            .Contain("always Value = tea");
    }

    [Fact]
    public void A_model_that_was_trained_on_another_column_is_noticed()
    {
        IDataView data = Groups((0, 0), (200, 0), (0, 20));
        var scaling = _ml.Transforms.NormalizeMinMax("Scaled", "Features");
        IDataView scored = scaling
            .Append(_ml.Clustering.Trainers.KMeans("Scaled", numberOfClusters: 3))
            .Fit(data)
            .Transform(data);

        _ml.Clustering.EvaluateGeometry(scored).ToString().Should().Contain("measured other distances");
        _ml.Clustering.EvaluateGeometry(scored, "Scaled").ToString().Should().NotContain("measured other distances");
    }

    [SkippableTheory]
    [InlineData("Features")]
    [InlineData("Text")]
    public void Articles_are_described_by_the_words_of_their_topic(string column)
    {
        string path = Surroundings.SharedData("labelled/news-a.tsv");
        IDataView news = _ml.Data.LoadFromTextFile(
            path,
            [new("Text", DataKind.String, 0), new("PredictedLabel", DataKind.String, 1)],
            hasHeader: true
        );
        IDataView featurized = _ml.Transforms.Text.FeaturizeText("Features", "Text").Fit(news).Transform(news);

        _ml.Clustering.DescribeClusters(featurized, [column])
            .ToString()
            .Should()
            .ContainAll("\"film\"", "\"labour\"")
            .And.NotContainAny("\"the\"", "\"of\"", "\"his\"", "|");
    }

    [Fact]
    public void A_slot_of_a_one_hot_column_names_its_column_and_keeps_its_name()
    {
        IDataView data = Described("Biscoe", "Dream");
        ClusterProfile first = _ml
            .Clustering.DescribeClusters(
                _ml.Transforms.Categorical.OneHotEncoding("island", "Value").Fit(data).Transform(data),
                ["island"]
            )
            .Clusters[0];

        first.ToString().Should().Contain("always island = Biscoe");
        first.Traits[0].Name.Should().Be("Biscoe");
    }

    [Fact]
    public void Medians_have_enough_digits_to_differ()
    {
        _ml.Clustering.DescribeClusters(Described(52.520, 52.523), ["Value"]).ToString().Should().Contain("52.523");
        _ml.Clustering.DescribeClusters(Described(1L << 60, (1L << 60) + 5), ["Value"])
            .ToString()
            .Should()
            .Contain("1,152,921,504,606,846,981");
    }

    [Theory]
    [InlineData("blanks", "Features[0] is 0 in some rows*MissingRealsAsNaNs")]
    [InlineData("flags", "nothing to do with each other")]
    [InlineData("repeated", "No gap|too few rows")]
    public void Hard_kinds_get_their_warning(string kind, string expected)
    {
        string pattern = System.Text.RegularExpressions.Regex.Escape(expected).Replace(@"\*", ".*").Replace(@"\|", "|");

        Enumerable
            .Range(0, 20)
            .Count(seed =>
                System.Text.RegularExpressions.Regex.IsMatch(Sweep(KnownKinds.Make(kind, seed).Data), pattern)
            )
            .Should()
            .BeGreaterThanOrEqualTo(18);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void Sparse_rows_get_their_warnings_whichever_of_them_is_stored_dense(int denseRow)
    {
        var random = new Random(1);
        float[][] points =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(row => (float[])[row % 5 == 1 ? 0 : 50 + random.NextSingle(), .. new float[39]]),
        ];
        IDataView data = new Clouds(points, [.. points.Select(point => point[0] == 0 ? 0 : 1)]).MixedView(denseRow);

        _ml.Clustering.EvaluateGeometry(data)
            .Warnings.Should()
            .Contain(warning => warning.Code == AgreementWarningCode.BlanksAsZeros);
    }

    [Fact]
    public void Rings_are_not_denied() =>
        Enumerable
            .Range(0, 10)
            .Select(seed => Sweep(KnownKinds.Make("rings", seed).Data))
            .Should()
            .OnlyContain(report => report.Contains("only round groups"));

    [Fact]
    public void Small_clear_clusters_are_not_denied() =>
        Enumerable
            .Range(0, 20)
            .Count(seed => Sweep(KnownKinds.Make("small", seed).Data).Contains("No gap"))
            .Should()
            .BeLessThanOrEqualTo(1);

    [Fact]
    public void Advice_on_scale_and_skew_goes_when_it_is_followed()
    {
        var clouds = Clouds.Scattered(500, 3, 1, reach: 0);
        IDataView unscaled = (
            clouds with
            {
                Points = [.. clouds.Points.Select(point => (float[])[100 * point[0], 2000 + point[1], 50 + point[2]])],
            }
        ).View();
        IDataView skewed = clouds.Map(value => MathF.Exp(1.5f * value)).View();
        IDataView flags = clouds.Map(value => value > 1.5 ? 1 : 0).View();

        Sweep(unscaled).Should().Contain("fixZero: false");
        Sweep(unscaled, _ml.Transforms.NormalizeMeanVariance("Features", fixZero: false))
            .Should()
            .NotContain("of the variance");
        Sweep(skewed).Should().Contain("logarithm");
        Sweep(skewed, _ml.Transforms.NormalizeBinning("Features")).Should().NotContain("logarithm");
        Sweep(skewed, _ml.Transforms.Expression("Features", "x => log(x)", "Features"))
            .Should()
            .NotContain("logarithm");
        Sweep(flags, _ml.Transforms.NormalizeMeanVariance("Features", fixZero: false)).Should().NotContain("logarithm");
    }

    [Fact]
    public void Where_every_larger_k_fails_the_range_need_not_be_wider()
    {
        IDataView data = new Clouds(
            [
                [0],
                [10],
                [30],
            ],
            [0, 1, 2]
        ).View([20, 20, 20]);

        _ml.Clustering.SweepKMeansGeometry(data, [2, 3, 4, 5], new() { CountColumnName = "Count" })
            .ToString()
            .Should()
            .NotContain("widen");
    }

    [Fact]
    public void The_elbow_comes_from_the_neighbours_that_were_tried()
    {
        _ml.Clustering.SweepKMeansGeometry(Clouds.Scattered(600, 8, 6).View(), [2, 4, 6, 8, 10])
            .Elbow!.NumberOfClusters.Should()
            .Be(6);
        _ml.Clustering.SweepKMeansGeometry(Clouds.Scattered(600, 2, 1).View(), [2, 10, 50]).Elbow.Should().BeNull();
    }

    private static IDataView Groups(params (float X, float Y)[] centres)
    {
        var noise = Clouds.Scattered(100 * centres.Length, 2, centres.Length, reach: 0);
        float[][] points =
        [
            .. noise.Points.Zip(noise.Labels, (point, label) =>
                (float[])[centres[label].X + point[0], centres[label].Y + point[1]]
            ),
        ];
        return (noise with { Points = points }).View();
    }

    private ITransformer Fit(IDataView data, int k) => _ml.Clustering.SweepKMeans(data, [k]).GetBestModel();

    private string Sweep(IDataView data, IEstimator<ITransformer>? featurizer = null) =>
        _ml
            .Clustering.SweepKMeansGeometry(
                data,
                Enumerable.Range(2, 7),
                new() { Featurizer = featurizer, NumberOfRestarts = 2 }
            )
            .ToString();

    private IDataView Described<T>(T first, T second) =>
        _ml.Data.LoadFromEnumerable(
            Enumerable.Range(0, 40).Select(row => new Described<T>(row < 20 ? first : second, row / 20, 1))
        );

    private sealed record Wide([property: VectorType(1)] double[] Features, int PredictedLabel);
}

internal sealed record Described<T>(T Value, int PredictedLabel, int Count);
