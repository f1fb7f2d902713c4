using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;

namespace MLNet.ClusterAgreement;

using Split = (Microsoft.ML.IDataView TrainSet, Microsoft.ML.IDataView TestSet);

/// <summary>
/// The folds of ML.NET's <c>CrossValidationSplit</c>, for any type of sampling key, and without an empty one
/// where there are enough keys.
/// </summary>
internal sealed class Folds(int numberOfFolds, int? seed, CancellationToken cancellationToken)
{
    private const string OwnKey = "ClusterAgreement.SamplingKey";

    /// <summary>The folds, and the number of rows that they test.</summary>
    internal (Split[] Splits, long RowCount) Split(IDataView data, string? samplingKeyColumnName)
    {
        var ml = new MLContext(seed ?? 0);
        IDataView keyed = samplingKeyColumnName is null ? data : WithOwnKey(ml, data, samplingKeyColumnName);
        string? key = keyed.Schema.GetColumnOrNull(OwnKey)?.Name ?? samplingKeyColumnName;
        Split[] splits =
        [
            .. ml
                .Data.CrossValidationSplit(keyed, numberOfFolds, key, seed)
                .Select(split => (split.TrainSet, split.TestSet)),
        ];

        long[] sizes = Array.ConvertAll(splits, split => RowOrder.Count(split.TestSet, cancellationToken));
        if (sizes.Contains(0))
        {
            var dealt = new DealtFoldsView(keyed, key, numberOfFolds, seed ?? 0, cancellationToken);
            splits = [.. Enumerable.Range(0, numberOfFolds).Select(fold => (dealt.Without(fold), dealt.Only(fold)))];
            sizes = [dealt.RowCount];
        }

        return (
            [.. splits.Select(split => (WithoutOwnKey(split.TrainSet), WithoutOwnKey(split.TestSet)))],
            sizes.Sum()
        );

        IDataView WithoutOwnKey(IDataView rows) =>
            key == OwnKey ? ml.Transforms.DropColumns(OwnKey).Fit(rows).Transform(rows) : rows;
    }

    /// <summary>The data with a column that ML.NET splits at random, where the sampling key is not one.</summary>
    private IDataView WithOwnKey(MLContext ml, IDataView data, string name)
    {
        TransformsCatalog.ConversionTransforms conversion = ml.Transforms.Conversion;
        DataViewSchema.Column? column = data.Schema.GetColumnOrNull(name);
        IEstimator<ITransformer>? step = column?.Type switch
        {
            // ML.NET cuts the range of a key, so rows that are sorted would be split by their place.
            KeyDataViewType when column.Value.Annotations.Schema.GetColumnOrNull("KeyValues") is not null => conversion
                .MapKeyToValue(OwnKey, name)
                .Append(conversion.ConvertType(OwnKey, outputKind: DataKind.String)),
            KeyDataViewType => conversion.ConvertType(OwnKey, name, DataKind.String),

            // It takes a real for a random number and cuts its range, which loses the rows at its top and on its cuts.
            NumberDataViewType number when number.RawType == typeof(float) || number.RawType == typeof(double) =>
                conversion.Hash(
                    new HashingEstimator.ColumnOptions(OwnKey, name, numberOfBits: 30, seed: (uint)(seed ?? 0))
                ),
            _ => null,
        };
        return step?.Fit(data).Transform(data) ?? data;
    }
}
