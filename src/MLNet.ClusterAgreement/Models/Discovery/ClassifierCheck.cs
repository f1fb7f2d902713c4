using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Scores a linear classifier on rows that it did not train on. That shows whether the classes are in the
/// features.
/// </summary>
internal sealed class ClassifierCheck(AgreementIndex index, int seed, CancellationToken cancellationToken)
{
    private const int FoldCount = 5;
    private const int MaxRows = 5000;
    private const int MaxIterations = 100;
    private const double VarianceOfRareFlag = 0.1;
    private const double MinPenalty = 0.01;

    // From here on, about nine rows in ten are in the cluster of their class.
    private const double GoodScore = 0.7;

    // A smaller lead is within the luck of a few hundred labels.
    private const double ClearlyBetter = 0.15;

    // Below this AdjustedRand, even the classifier gets about a third of the rows wrong.
    private const double ClassesAreInData = 0.4;

    /// <summary>Other indices than AdjustedRand are not 0 at chance, so only their difference is judged.</summary>
    internal static ClassFit Judge(AgreementRanking ranking, double classifier)
    {
        double gain = ranking.Index.Loss(ranking.Best.Value) - ranking.Index.Loss(classifier);
        bool isLow = ranking.Index == AgreementIndex.AdjustedRand && classifier < ClassesAreInData;
        return gain switch
        {
            _ when double.IsNaN(classifier) => ClassFit.Unknown,
            _ when ranking.Best.Metrics.AdjustedRand >= GoodScore => ClassFit.AreTheClusters,
            >= ClearlyBetter => isLow ? ClassFit.NeedColumnsAndClassifier : ClassFit.NeedClassifier,
            _ => ClassFit.NeedColumns,
        };
    }

    /// <summary>NaN if the classifier fails, which must not lose the clusters that were found.</summary>
    internal double Score(JudgedFeatures judged)
    {
        double value = double.NaN;
        Contest.Attempt("classifier", () => value = CrossValidate(judged), cancellationToken);
        return value;
    }

    private double CrossValidate(JudgedFeatures judged)
    {
        FeatureRows rows = judged.Rows;
        int[] labelOfPoint = [.. judged.Labels.Codes.Where((_, row) => rows.IsUsed[row])];
        IEnumerable<int> labelled = Enumerable
            .Range(0, labelOfPoint.Length)
            .Where(point => labelOfPoint[point] != LabelEncoder.Missing);
        var sample = RowSample.Draw(labelled, point => rows.Points.Weights[point], MaxRows, new Random(seed));
        int[] points = sample.Rows;
        List<long> weights = [.. sample.Weights.Select(weight => (long)Math.Round(weight * sample.Rate))];
        int[] foldOfPlace = Folds(judged, points);

        var table = new HeldTable(
            HeldColumn.Of("Features", rows.Column.Type, points.Select(rows.VectorOf)),
            HeldColumn.Of(
                "Label",
                new KeyDataViewType(typeof(uint), labelOfPoint.Max()),
                points.Select(point => (uint)labelOfPoint[point])
            ),
            HeldColumn.Of("Weight", NumberDataViewType.Single, weights.Select(weight => (float)weight))
        );

        int[] places = Positions.Identity(points.Length);
        uint[] predicted = new uint[points.Length];
        int[] folds = [.. foldOfPlace.Distinct()];
        if (folds.Length < 2)
        {
            return double.NaN;
        }

        foreach (int fold in folds)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int[] tested = Array.FindAll(places, place => foldOfPlace[place] == fold);
            IDataView scored = Trainer(PenaltyFor(rows.Points))
                .Fit(new CancellableView(table.Take([.. places.Except(tested)]), cancellationToken))
                .Transform(table.Take(tested));
            foreach ((int place, uint label) in tested.Zip(scored.GetColumn<uint>("PredictedLabel")))
            {
                predicted[place] = label;
            }
        }

        var classes = CodedColumn.Of(points.Select(point => labelOfPoint[point]));

        return new CodedRows(classes, CodedColumn.Of(predicted), weights, new CountingRules(null)).Evaluate()[index];
    }

    /// <summary>Deals the points out like cards. Those of one sampling key stay together.</summary>
    private static int[] Folds(JudgedFeatures judged, int[] points)
    {
        int[]? groupOfPoint = judged.Groups?.GroupOfRow.Where((_, row) => judged.Rows.IsUsed[row]).ToArray();
        CodedColumn groups = CodedColumn.Of(points.Select(point => groupOfPoint?[point] ?? point));
        return [.. groups.Codes.Select(code => (code - 1) % FoldCount)];
    }

    /// <summary>A penalty of 1 suits standardized columns. The slots of an embedding vary far less, and need far larger weights.</summary>
    private static float PenaltyFor(Points points)
    {
        double meanVariance =
            points.Original.Moments.Squares.Average() * points.Unit * points.Unit / points.TotalWeight;
        return (float)Math.Clamp(meanVariance / VarianceOfRareFlag, MinPenalty, 1);
    }

    private static LbfgsMaximumEntropyMulticlassTrainer Trainer(float penalty) =>
        new MLContext(seed: 0).MulticlassClassification.Trainers.LbfgsMaximumEntropy(
            new LbfgsMaximumEntropyMulticlassTrainer.Options
            {
                ExampleWeightColumnName = "Weight",
                L1Regularization = 0,
                L2Regularization = penalty,
                OptimizationTolerance = 1e-5f,
                MaximumNumberOfIterations = MaxIterations,
                NumberOfThreads = 1,
            }
        );
}
