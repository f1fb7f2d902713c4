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

    internal double Score(JudgedFeatures judged)
    {
        FeatureRows rows = judged.Rows;
        int[] labelOfPoint = [.. judged.Labels.Codes.Where((_, row) => rows.IsUsed[row])];
        int[] points =
        [
            .. Enumerable.Range(0, labelOfPoint.Length).Where(point => labelOfPoint[point] != LabelEncoder.Missing),
        ];
        new Random(seed).Shuffle(points);
        points = [.. points.Take(MaxRows)];

        var table = new HeldTable(
            HeldColumn.Of("Features", rows.Column.Type, points.Select(rows.VectorOf)),
            HeldColumn.Of(
                "Label",
                new KeyDataViewType(typeof(uint), labelOfPoint.Max()),
                points.Select(point => (uint)labelOfPoint[point])
            ),
            HeldColumn.Of(
                "Weight",
                NumberDataViewType.Single,
                points.Select(point => (float)rows.Points.Weights[point])
            )
        );

        int[] places = Positions.Identity(points.Length);
        uint[] predicted = new uint[points.Length];
        for (int fold = 0; fold < Math.Min(FoldCount, points.Length); fold++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int[] tested = Array.FindAll(places, place => place % FoldCount == fold);
            IDataView scored = Trainer().Fit(table.Take([.. places.Except(tested)])).Transform(table.Take(tested));
            foreach ((int place, uint label) in tested.Zip(scored.GetColumn<uint>("PredictedLabel")))
            {
                predicted[place] = label;
            }
        }

        var classes = CodedColumn.Of(points.Select(point => labelOfPoint[point]));
        List<long> weights = [.. points.Select(point => rows.Points.Weights[point])];
        return new CodedRows(classes, CodedColumn.Of(predicted), weights, new CountingRules(null)).Evaluate()[index];
    }

    private static LbfgsMaximumEntropyMulticlassTrainer Trainer() =>
        new MLContext(seed: 0).MulticlassClassification.Trainers.LbfgsMaximumEntropy(
            new LbfgsMaximumEntropyMulticlassTrainer.Options
            {
                ExampleWeightColumnName = "Weight",
                L1Regularization = 0,
                L2Regularization = 1,
                OptimizationTolerance = 1e-5f,
                MaximumNumberOfIterations = MaxIterations,
                NumberOfThreads = 1,
            }
        );
}
