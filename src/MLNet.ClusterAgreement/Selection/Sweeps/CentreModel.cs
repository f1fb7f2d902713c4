using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using Microsoft.ML.Transforms;

namespace MLNet.ClusterAgreement;

/// <summary>Makes an ML.NET KMeans model with given centres, by fitting ML.NET's trainer on just those points.</summary>
internal static class CentreModel
{
    private const string Centred = "CentredFeatures";

    // ML.NET scores by |x|² - 2xc + |c|² in Single, which loses a digit for each factor of ten between |x|² and the distance.
    private const double FarAgainstClusters = 1e4;
    private const double FarAgainstCentres = 10;

    /// <summary>Far from the origin, the model first subtracts the middle of the centres.</summary>
    /// <param name="centres">Distinct points.</param>
    /// <param name="meanSquare">The mean squared distance of a row from its centre.</param>
    /// <param name="features">The column that the model reads.</param>
    internal static ITransformer Of(float[][] centres, double meanSquare, DataViewSchema.Column features)
    {
        var ml = new MLContext(seed: 0);
        IDataView rows = ViewOf(ml, centres, features);
        double[] middle =
        [
            .. centres[0].Select((_, dimension) => centres.Average(centre => (double)centre[dimension])),
        ];
        double distance = middle.Sum(value => value * value);
        double spread = centres.Average(centre =>
            centre.Zip(middle, (value, mean) => (value - mean) * (value - mean)).Sum()
        );
        if (distance <= FarAgainstClusters * meanSquare || distance <= FarAgainstCentres * spread)
        {
            return Fit(ml, rows, features.Name, centres.Length);
        }

        NormalizingTransformer centring = Subtracting(ml, middle, features);
        return centring.Append(Fit(ml, centring.Transform(rows), Centred, centres.Length));
    }

    private static ClusteringPredictionTransformer<KMeansModelParameters> Fit(
        MLContext ml,
        IDataView centres,
        string featureColumnName,
        int k
    )
    {
        var options = new KMeansTrainer.Options
        {
            NumberOfClusters = k,
            FeatureColumnName = featureColumnName,
            InitializationAlgorithm = KMeansTrainer.InitializationAlgorithm.KMeansPlusPlus,
            NumberOfThreads = 1,
        };
        ClusteringPredictionTransformer<KMeansModelParameters> model = ml
            .Clustering.Trainers.KMeans(options)
            .Fit(centres);
        uint[] clusters = [.. model.Transform(centres).GetColumn<uint>("PredictedLabel")];
        return clusters.Distinct().Count(cluster => cluster != 0) == k
            ? model
            : throw new InvalidOperationException(
                "ML.NET's KMeans model can't tell the centres apart in single precision. Normalize the features, and look for extreme outliers."
            );
    }

    /// <summary>A normalizer that maps the middle to 0, with one scale for all dimensions. That scale is 1 unless a Single can't add 1 there.</summary>
    private static NormalizingTransformer Subtracting(MLContext ml, double[] middle, DataViewSchema.Column features)
    {
        float step = MathF.ScaleB(1, Math.Max(0, Math.ILogB(middle.Max(Math.Abs)) - 21));
        float[] low = Array.ConvertAll(middle, value => (float)(value + step) - step);
        float[] high = Array.ConvertAll(low, value => value + step);
        return ml
            .Transforms.NormalizeMinMax(Centred, features.Name, fixZero: false)
            .Fit(ViewOf(ml, [low, high], features));
    }

    private static IDataView ViewOf(MLContext ml, float[][] points, DataViewSchema.Column features)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        (schema[0].ColumnName, schema[0].ColumnType) = (features.Name, features.Type);
        return ml.Data.LoadFromEnumerable(Array.ConvertAll(points, point => new Row { Features = point }), schema);
    }

    private sealed class Row
    {
        public float[] Features { get; set; } = [];
    }
}
