using System.Numerics.Tensors;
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
    private const double SafeMagnitude = 1e5;
    private const double CloseAgainstLength = 0.01;

    // ML.NET's k-means++ reads all points once for each centre, and can't be cancelled.
    private const int MaxCentresForPlusPlus = 100;

    /// <param name="means">Distinct points, in units of <paramref name="unit"/>.</param>
    /// <param name="meanSquare">The mean squared distance of a row from its centre, likewise.</param>
    /// <param name="unit">
    /// 1, unless the squares of the features would leave the range of a Single. The model divides by it.
    /// </param>
    /// <param name="features">The column that the model reads.</param>
    /// <param name="keepsOrder">Whether the clusters must be numbered in the order of the means.</param>
    internal static CentreModel Of(
        IEnumerable<float[]> means,
        double meanSquare,
        double unit,
        DataViewSchema.Column features,
        bool keepsOrder
    )
    {
        List<VBuffer<float>> centres = [.. means.Select(mean => ToVector(mean, unit))];
        int[] arrangement = keepsOrder ? ArrangementForRandomStart(centres.Count) : Positions.Identity(centres.Count);
        centres = [.. arrangement.Select(cluster => centres[cluster])];

        ITransformer FitTo(IDataView points, string column)
        {
            var model = Fit(points, column, centres.Count, startsAtRandom: keepsOrder);
            if (keepsOrder)
            {
                VBuffer<float>[] given = [.. points.GetColumn<VBuffer<float>>(column).Select(Copy)];
                RequireOrder([.. Positions.Inverse(arrangement).Select(place => given[place])], CentresOf(model));
            }

            return model;
        }

        IDataView rows = FeatureRows.ViewOf(centres, features.Name, features.Type);
        double[]? shift = ShiftOf(centres, meanSquare * unit * unit);
        if (shift is null && unit == 1)
        {
            return new CentreModel(FitTo(rows, features.Name), IsShifted: false);
        }

        ITransformer shifting = Shifting(shift ?? new double[centres[0].Length], (float)unit, features);
        return new CentreModel(shifting.Append(FitTo(shifting.Transform(rows), ShiftedColumn)), shift is not null);
    }

    /// <summary>Throws if a cluster has another's centre, as it would with an ML.NET that shuffles otherwise.</summary>
    internal static void RequireOrder(VBuffer<float>[] wanted, VBuffer<float>[] fitted)
    {
        // Single precision may confuse close centres, and then leaves one at 0. That is LostPrecision, and no new order.
        bool IsMisplaced(VBuffer<float> centre, VBuffer<float> own)
        {
            float[] values = [.. centre.DenseValues()];
            double distance = TensorPrimitives.Distance(values, [.. own.DenseValues()]);
            double length = TensorPrimitives.Norm(values);
            return length > 0 && distance > CloseAgainstLength * length;
        }

        if (fitted.Zip(wanted, IsMisplaced).Contains(true))
        {
            throw new InvalidOperationException(
                "This version of Microsoft.ML starts KMeans in a way that would renumber the clusters. Update MLNet.ClusterAgreement, or use Microsoft.ML 5.0.1."
            );
        }
    }

    private static VBuffer<float>[] CentresOf(ClusteringPredictionTransformer<KMeansModelParameters> model)
    {
        VBuffer<float>[]? centres = null;
        model.Model.GetClusterCentroids(ref centres, out _);
        return centres;
    }

    private static VBuffer<float> Copy(VBuffer<float> vector)
    {
        VBuffer<float> copy = default;
        vector.CopyTo(ref copy);
        return copy;
    }

    /// <summary>
    /// A random start shuffles the points in a way that depends only on their number. A trial on numbered points
    /// shows how, so that it can be undone beforehand.
    /// </summary>
    private static int[] ArrangementForRandomStart(int k)
    {
        // The numbers lie on a circle, where single precision tells many more apart than on a line.
        double step = 2 * Math.PI / k;
        IEnumerable<VBuffer<float>> numbered = Enumerable
            .Range(0, k)
            .Select(place => new VBuffer<float>(2, [(float)Math.Cos(place * step), (float)Math.Sin(place * step)]));
        IDataView trial = FeatureRows.ViewOf(
            numbered,
            ShiftedColumn,
            new VectorDataViewType(NumberDataViewType.Single, 2)
        );
        VBuffer<float>[] shuffled = CentresOf(Fit(trial, ShiftedColumn, k, startsAtRandom: true));

        double AngleOf(int cluster) =>
            (
                Math.Atan2(shuffled[cluster].GetItemOrDefault(1), shuffled[cluster].GetItemOrDefault(0))
                + (2 * Math.PI)
                + (step / 2)
            ) % (2 * Math.PI);
        return [.. Enumerable.Range(0, k).OrderBy(AngleOf)];
    }

    /// <summary>
    /// Scales each row to length 1. ML.NET's own step leaves rows longer than 1e8 as they are, and tiny ones too, so
    /// those are first brought nearer to 1.
    /// </summary>
    /// <param name="features">The column, which is overwritten.</param>
    /// <param name="largest">The largest magnitude of a value.</param>
    internal static ITransformer ToUnitLength(DataViewSchema.Column features, double largest)
    {
        TransformsCatalog transforms = new MLContext(seed: 0).Transforms;
        ITransformer scaling = transforms
            .NormalizeLpNorm(features.Name)
            .Fit(FeatureRows.ViewOf([], features.Name, features.Type));
        if (UnitBeforeLengthOne(largest) is not float unit)
        {
            return scaling;
        }

        float[] units = new float[((VectorDataViewType)features.Type).Size];
        Array.Fill(units, unit);
        IDataView madeUp = FeatureRows.ViewOf(
            [new(units.Length, 0, [], []), new(units.Length, units)],
            features.Name,
            features.Type
        );
        return transforms.NormalizeMinMax(features.Name).Fit(madeUp).Append(scaling);
    }

    /// <summary>What to divide by before that step, given the largest value. Null if the step can do without.</summary>
    internal static float? UnitBeforeLengthOne(double largest) =>
        largest is 0 or (> 1 / SafeMagnitude and < SafeMagnitude) ? null : (float)Math.ScaleB(1, Math.ILogB(largest));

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
        int k,
        bool startsAtRandom = false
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
            if (k <= MaxCentresForPlusPlus && !startsAtRandom)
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
