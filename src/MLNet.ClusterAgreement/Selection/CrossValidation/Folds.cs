using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>The folds of ML.NET's <c>CrossValidationSplit</c>, for any type of sampling key.</summary>
internal static class Folds
{
    private const string HashedKey = "ClusterAgreement.SamplingKey";

    internal static (IDataView TrainSet, IDataView TestSet)[] Split(
        IDataView data,
        int numberOfFolds,
        string? samplingKeyColumnName,
        int? seed
    )
    {
        var ml = new MLContext(seed ?? 0);
        Type? keyType = samplingKeyColumnName is null
            ? null
            : data.Schema.GetColumnOrNull(samplingKeyColumnName)?.Type.RawType;
        if (keyType != typeof(float) && keyType != typeof(double))
        {
            return
            [
                .. ml
                    .Data.CrossValidationSplit(data, numberOfFolds, samplingKeyColumnName, seed)
                    .Select(split => (split.TrainSet, split.TestSet)),
            ];
        }

        // ML.NET takes such a key for a random number and cuts its range, which loses the rows at its top and on its
        // cuts.
        var hash = new Microsoft.ML.Transforms.HashingEstimator.ColumnOptions(
            HashedKey,
            samplingKeyColumnName,
            numberOfBits: 30,
            seed: (uint)(seed ?? 0)
        );
        IDataView hashed = ml.Transforms.Conversion.Hash(hash).Fit(data).Transform(data);
        IDataView WithoutKey(IDataView rows) => ml.Transforms.DropColumns(HashedKey).Fit(rows).Transform(rows);
        return
        [
            .. ml
                .Data.CrossValidationSplit(hashed, numberOfFolds, HashedKey, seed)
                .Select(split => (WithoutKey(split.TrainSet), WithoutKey(split.TestSet))),
        ];
    }
}
