using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using Microsoft.ML.Transforms;

namespace MLNet.ClusterAgreement;

/// <summary>An ML.NET KMeans model with given centres, made by fitting ML.NET's trainer on just those points.</summary>
/// <param name="Transformer">The model.</param>
/// <param name="IsShifted">Whether it first subtracts the middle of the centres.</param>
internal sealed record CentreModel(ITransformer Transformer, bool IsShifted)
{
    internal const string ShiftedColumn = "CentredFeatures";

    // ML.NET scores by |x|² - 2xc + |c|² in Single, which loses a digit for each factor of ten between |x|² and the
    // distance.
    private const double FarAgainstClusters = 1e4;
    private const double FarAgainstCentres = 10;

    // ML.NET's k-means++ reads all points once for each centre, and can't be cancelled.
    private const int MaxCentresForPlusPlus = 100;

    /// <param name="means">Distinct points, in units of <paramref name="unit"/>.</param>
    /// <param name="meanSquare">The mean squared distance of a row from its centre, likewise.</param>
    /// <param name="unit">
    /// 1, unless the squares of the features would leave the range of a Single. The model divides by it.
    /// </param>
    /// <param name="features">The column that the model reads.</param>
    internal static CentreModel Of(
        IEnumerable<float[]> means,
        double meanSquare,
        double unit,
        DataViewSchema.Column features
    )
    {
        List<VBuffer<float>> centres = [.. means.Select(mean => ToVector(mean, unit))];
        IDataView rows = FeatureRows.ViewOf(centres, features.Name, features.Type);
        double[]? shift = ShiftOf(centres, meanSquare * unit * unit);
        if (shift is null && unit == 1)
        {
            return new CentreModel(Fit(rows, features.Name, centres.Count), IsShifted: false);
        }

        ITransformer shifting = Shifting(shift ?? new double[centres[0].Length], (float)unit, features);
        return new CentreModel(
            shifting.Append(Fit(shifting.Transform(rows), ShiftedColumn, centres.Count)),
            shift is not null
        );
    }

    private static VBuffer<float> ToVector(float[] mean, double unit)
    {
        int[] indices = [.. Enumerable.Range(0, mean.Length).Where(dimension => mean[dimension] != 0)];
        return new VBuffer<float>(
            mean.Length,
            indices.Length,
            Array.ConvertAll(indices, dimension => (float)(mean[dimension] * unit)),
            indices
        );
    }

    /// <summary>The middle of the centres if that is far from the origin, and otherwise null.</summary>
    private static double[]? ShiftOf(List<VBuffer<float>> centres, double meanSquare)
    {
        double[] middle = new double[centres[0].Length];
        double squares = 0;
        foreach ((int dimension, float value) in centres.SelectMany(centre => centre.Items()))
        {
            middle[dimension] += (double)value / centres.Count;
            squares += (double)value * value / centres.Count;
        }

        double distance = middle.Sum(value => value * value);
        double spread = squares - distance;
        if (distance <= FarAgainstClusters * meanSquare || distance <= FarAgainstCentres * spread)
        {
            return null;
        }

        // Dimensions that are near 0 stay as they are, so that sparse rows stay sparse.
        return Array.ConvertAll(middle, value => value * value > meanSquare ? value : 0);
    }

    internal static ClusteringPredictionTransformer<KMeansModelParameters> Fit(
        IDataView centres,
        string featureColumnName,
        int k
    )
    {
        KMeansTrainer Trainer(KMeansTrainer.InitializationAlgorithm start) =>
            new MLContext(seed: 0).Clustering.Trainers.KMeans(
                new KMeansTrainer.Options
                {
                    NumberOfClusters = k,
                    FeatureColumnName = featureColumnName,
                    InitializationAlgorithm = start,
                    MaximumNumberOfIterations = 1,
                    NumberOfThreads = 1,
                }
            );

        try
        {
            if (k <= MaxCentresForPlusPlus)
            {
                return Trainer(KMeansTrainer.InitializationAlgorithm.KMeansPlusPlus).Fit(centres);
            }
        }
        catch (InvalidOperationException)
        {
            // In single precision it took two centres for one. The caller sees what that does to the clusters.
        }

        return Trainer(KMeansTrainer.InitializationAlgorithm.Random).Fit(centres);
    }

    /// <summary>Subtracts the shift and divides by the unit, with ML.NET's own normalizers.</summary>
    private static ITransformer Shifting(double[] shift, float unit, DataViewSchema.Column features)
    {
        // A normalizer maps its lowest value to 0 and its highest to 1. Far out, the two can't be as close as the unit.
        double farthest = Math.Max(unit, shift.Max(Math.Abs));
        float step = Math.Max(unit, MathF.ScaleB(1, Math.ILogB(farthest) - 21));
        float[] low = Array.ConvertAll(shift, value => (float)(value + step) - step);
        NormalizingTransformer Normalizer(string input, float[] lowest, float range)
        {
            VBuffer<float>[] ends =
            [
                new(lowest.Length, lowest),
                new(lowest.Length, Array.ConvertAll(lowest, value => value + range)),
            ];
            IDataView rows = FeatureRows.ViewOf(ends, input, features.Type);
            return new MLContext(seed: 0).Transforms.NormalizeMinMax(ShiftedColumn, input, fixZero: false).Fit(rows);
        }

        // A second one then multiplies by the power of two that the first divided by.
        NormalizingTransformer subtracting = Normalizer(features.Name, low, step);
        return step == unit
            ? subtracting
            : subtracting.Append(Normalizer(ShiftedColumn, new float[low.Length], unit / step));
    }
}
