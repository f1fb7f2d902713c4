using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// ML.NET's exporter numbers KMeans clusters from 0, and its scorer from 1. These are the manual's recipes for that.
/// </summary>
public sealed class OnnxTests : IDisposable
{
    private readonly MLContext _ml = new(1);
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Names_are_wrong_if_exported_and_right_if_fitted_on_the_exported_model()
    {
        IDataView zoo = Rows.Zoo(_ml);
        ITransformer model = Rows.KMeans(7).Fit(zoo);
        var named = model.Append(_ml.Transforms.NameClusters().Fit(model.Transform(zoo)));
        string[] expected = [.. named.Transform(zoo).GetColumn<string>("ClusterName")];

        // If this fails, ML.NET has mended its exporter, and the warnings in the manual and the doc comments can go.
        Exported(named, zoo).GetColumn<string[]>("ClusterName").Select(name => name[0]).Should().NotEqual(expected);

        IDataView scored = Exported(model, zoo);
        _ml.Transforms.NameClusters()
            .Fit(scored)
            .Transform(scored)
            .GetColumn<string[]>("ClusterName")
            .Select(name => name[0])
            .Should()
            .Equal(expected);
    }

    [Fact]
    public void The_exported_cluster_is_the_place_of_its_id()
    {
        IDataView zoo = Rows.Zoo(_ml);
        ITransformer retrained = Rows.KMeans(7, seed: 2).Fit(zoo);
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(zoo, Rows.KMeans(5).Fit(zoo), retrained);
        Exported(retrained, zoo)
            .GetColumn<uint[]>("PredictedLabel")
            .Select(cluster => changes.ClusterIds[(int)cluster[0]])
            .Should()
            .Equal(changes.Model.Transform(zoo).GetColumn<uint>("ClusterId"));
    }

    [Fact]
    public void The_recipe_gives_no_id_to_a_row_with_NaN()
    {
        IDataView data = new Clouds(
            [
                [0],
                [1],
                [10],
                [11],
                [float.NaN],
            ],
            [0, 0, 1, 1, 1]
        ).View();
        ITransformer retrained = Rows.KMeans(2).Fit(data);
        ClusterChanges changes = _ml.Clustering.EvaluateChanges(data, retrained, retrained);
        IDataView scored = Exported(retrained, data);

        scored
            .GetColumn<uint[]>("PredictedLabel")
            .Zip(scored.GetColumn<float[]>("Score"), (cluster, score) =>
                float.IsFinite(score[cluster[0]]) ? changes.ClusterIds[(int)cluster[0]] : 0
            )
            .Should()
            .Equal(changes.Model.Transform(data).GetColumn<uint>("ClusterId"));
    }

    private IDataView Exported(ITransformer model, IDataView data)
    {
        string path = _scratch.PathOf($"{Guid.NewGuid()}.onnx");
        using (FileStream file = File.Create(path))
        {
            _ml.Model.ConvertToOnnx(model, data, file);
        }

        return _ml.Transforms.ApplyOnnxModel(path).Fit(data).Transform(data);
    }
}
