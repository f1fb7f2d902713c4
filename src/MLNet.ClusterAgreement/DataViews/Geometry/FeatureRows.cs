using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>The rows of a view in memory, from one pass, so their order can't change.</summary>
/// <param name="Column">The column of features.</param>
/// <param name="Points">The features of the rows that are used.</param>
/// <param name="IsUsed">For each row, whether it is among the points.</param>
/// <param name="Labels">The labels and counts of all rows.</param>
/// <param name="SkippedCount">The number of objects in the rows that are not used.</param>
internal sealed record FeatureRows(
    DataViewSchema.Column Column,
    Points Points,
    List<bool> IsUsed,
    ViewRows Labels,
    long SkippedCount
)
{
    /// <summary>What was noticed while they were read.</summary>
    internal IReadOnlyList<AgreementWarning> Warnings { get; init; } = [];

    /// <summary>The warning for rows that a training could not use, if there are any.</summary>
    internal AgreementWarning[] WarningsOfTraining() =>
        SkippedCount == 0
            ? []
            :
            [
                new(
                    AgreementWarningCode.SkippedRows,
                    $"The training skipped {DisplayText.Quantity(SkippedCount, "row")} with a NaN or infinite feature."
                ),
            ];

    /// <summary>A view with one column.</summary>
    internal static IDataView ViewOf(IEnumerable<VBuffer<float>> vectors, string name, DataViewType type)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        (schema[0].ColumnName, schema[0].ColumnType) = (name, type);
        return new MLContext(seed: 0).Data.LoadFromEnumerable(
            vectors.Select(vector => new Row { Features = vector }),
            schema
        );
    }

    /// <summary>
    /// The cluster that a model of the features alone gives each row. It is missing for a row that is not used.
    /// </summary>
    internal CodedColumn ClustersBy(ITransformer clusterer, CancellationToken cancellationToken)
    {
        IDataView scored = clusterer.Transform(
            ViewOf(Enumerable.Range(0, Points.Count).Select(VectorOf), Column.Name, Column.Type)
        );
        using var cursor = new LabelRows(scored, ["PredictedLabel"], null, threads: 1, cancellationToken);
        CodedColumn ofPoints = ViewRows.Read(cursor, withIds: false).Columns[0];
        int point = 0;
        return ofPoints with { Codes = IsUsed.ConvertAll(isUsed => isUsed ? ofPoints[point++] : LabelEncoder.Missing) };
    }

    /// <summary>
    /// The points in the clusters of their rows, and the labels of those. A label that only skipped rows have is no
    /// cluster.
    /// </summary>
    internal (ClusteredPoints Clustering, LabelSet Labels) Grouped(CodedColumn clusters)
    {
        (LabelSet labels, int[] ranks) = clusters.Encoder.Sort();
        int[] positions = [.. clusters.Codes.Where((_, row) => IsUsed[row]).Select(code => ranks[code])];
        int[] used = [.. positions.Distinct().Order()];
        int[] clusterOf = Array.ConvertAll(positions, position => Array.BinarySearch(used, position));
        return (ClusteredPoints.Of(Points, clusterOf, used.Length), labels.Keep(used));
    }

    internal VBuffer<float> VectorOf(int point)
    {
        Points original = Points.Original;
        float[] values = original.Values(point).ToArray();
        for (int i = 0; i < values.Length && original.Unit != 1; i++)
        {
            values[i] = (float)(values[i] * original.Unit);
        }

        return values.Length == original.Dimensions
            ? new VBuffer<float>(values.Length, values)
            : new VBuffer<float>(original.Dimensions, values.Length, values, original.Indices(point).ToArray());
    }

    private sealed class Row
    {
        public VBuffer<float> Features { get; set; }
    }
}
