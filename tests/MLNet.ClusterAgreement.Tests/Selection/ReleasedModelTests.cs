using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// What releases saved and how they numbered clusters. Their own builds gave every expected value here.
/// </summary>
public sealed class ReleasedModelTests
{
    private readonly MLContext _ml = new(1);

    // The third model of a chain. It has groups at 0, 10 and 20, and has retired the id 4.
    private ITransformer Stored => _ml.Model.Load(PathOf("cluster-ids-0.3.0.zip"), out _);

    [Fact]
    public void A_saved_model_with_every_kind_of_feature_gives_the_clusters_and_scores_that_it_gave()
    {
        ITransformer stored = _ml.Model.Load(PathOf("feature-plan-0.4.0.zip"), out _);
        ShouldScoreAsStored(stored);
    }

    [Fact]
    public void The_rows_of_that_model_give_the_same_model_today()
    {
        FoundClusters found = _ml.Clustering.FindClusters(
            EveryKind.View(90, seed: 1),
            new() { LabelColumnName = null }
        );

        found.Plan.Columns.Select(column => column.Kind).Should().Contain(Enum.GetValues<FeatureKind>());
        ShouldScoreAsStored(found.Model);
    }

    [Fact]
    public void A_saved_model_gives_the_ids_that_it_gave() =>
        IdsOfGroups(Stored, Groups(0, 10, 20)).Should().Equal(2, 3, 1);

    [Fact]
    public void A_saved_model_passes_on_its_ids_and_keeps_the_retired_one_retired()
    {
        IDataView rows = Groups(0, 10, 20, 20, 40);
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(
            rows,
            Stored,
            _ml.Clustering.SweepKMeansGeometry(rows, [4]).Best.Model
        );
        IdsOfGroups(changes.Model, rows).Should().Equal(2, 3, 1, 1, 5);
    }

    [Theory]
    [InlineData(false, 3, 0, "1 2 3", "1 3 2")]
    [InlineData(false, 7, 0, "2 7 1 3 4 6 5", "3 4 2 7 1 6 5")]
    [InlineData(false, 7, 5, "2 6 3 5 7 4 1", "2 3 1 7 4 6 5")]
    [InlineData(false, 12, 1, "10 11 5 8 6 1 4 12 9 3 7 2", "10 8 6 2 11 9 4 12 7 3 1 5")]
    [InlineData(false, 110, 0, "66 65 5 8 13 25 85 81 10 39 31 78", "93 94 52 100 2 45 87 27 15 65 96 105")]
    [InlineData(true, 7, 0, "2 6 1 7 3 4 5", "3 4 2 6 1 5 7")]
    [InlineData(true, 12, 1, "8 11 5 7 6 1 4 12 10 3 9 2", "10 8 6 2 11 9 4 12 7 3 1 5")]
    public void A_seeded_sweep_numbers_its_clusters_as_it_did(
        bool isSparse,
        int k,
        int seed,
        string numbers,
        string byStability
    )
    {
        Clouds clouds = Clouds.Scattered((10 * k) + 100, 6, k, reach: 100);
        IDataView rows = isSparse ? clouds.SparseView() : clouds.View();

        // The first rows are one of each cloud.
        string NumbersOf(ITransformer model) =>
            string.Join(' ', model.Transform(rows).GetColumn<uint>("PredictedLabel").ToArray().Take(Math.Min(k, 12)));

        NumbersOf(_ml.Clustering.SweepKMeans(rows, [k], seed: seed).Best.Model!).Should().Be(numbers);
        NumbersOf(_ml.Clustering.SweepKMeansGeometry(rows, [k], new() { Seed = seed }).Best.Model).Should().Be(numbers);
        var options = new StabilitySweepOptions { Seed = seed, NumberOfSubsamples = 2 };
        NumbersOf(_ml.Clustering.SweepKMeansStability(rows, [k], options).Best.Model).Should().Be(byStability);
    }

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Formats", "Released", name);

    private static void ShouldScoreAsStored(ITransformer model)
    {
        JsonNode expected = JsonNode.Parse(File.ReadAllText(PathOf("feature-plan-0.4.0.json")))!;
        IDataView scored = model.Transform(EveryKind.View(6, seed: 2));

        scored.GetColumn<uint>("PredictedLabel").Should().Equal(expected["clusters"].Deserialize<uint[]>());
        scored
            .GetColumn<float[]>("Score")
            .SelectMany(row => row)
            .Should()
            .Equal(expected["scores"].Deserialize<float[][]>()!.SelectMany(row => row), (now, then) =>
                Math.Abs(now - then) < 1e-3
            );
    }

    private static IDataView Groups(params float[] places)
    {
        float[][] points =
        [
            .. from place in places
            from row in Enumerable.Range(0, 20)
            select new[] { place + (row % 5 * 0.1f), row / 5 * 0.1f },
        ];
        return new Clouds(points, new int[points.Length]).View();
    }

    private static IEnumerable<uint> IdsOfGroups(ITransformer model, IDataView groups) =>
        model.Transform(groups).GetColumn<uint>("ClusterId").Chunk(20).Select(ids => ids.Distinct().Single());
}
