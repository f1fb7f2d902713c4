using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>The usable rows of a view as points, with the code of each one's cluster where those were read.</summary>
internal sealed record ReadPoints(Points Points, CodedColumn? Clusters, long SkippedCount);

/// <summary>A column of features, which it reads into memory.</summary>
internal sealed class FeatureColumn(IDataView data, string name)
{
    internal DataViewSchema.Column Column { get; } =
        SchemaColumns.Find(
            data.Schema,
            name,
            column =>
                column.Type is VectorDataViewType { IsKnownSize: true } vector
                && vector.ItemType == NumberDataViewType.Single,
            "the features must be a vector of Single with a known size, which a featurizer such as Concatenate makes"
        );

    /// <summary>Leaves out the rows with a NaN or infinite feature, or without a cluster. Null if there are too many values.</summary>
    internal ReadPoints? Read(
        LabelColumn? clusters,
        CountColumn? counts,
        CountingRules rules,
        long maxValues,
        CancellationToken cancellationToken
    )
    {
        using DataViewRowCursor cursor = Cursors.Open(
            data,
            SchemaColumns.Active(Column, clusters?.Column, counts?.Column),
            rules.Threads
        );
        ValueGetter<VBuffer<float>> getFeatures = cursor.GetGetter<VBuffer<float>>(Column);
        LabelReader? clusterReader = clusters?.Open(cursor);
        Func<long>? count = counts?.Open(cursor);
        var points = new PointsBuilder(((VectorDataViewType)Column.Type).Size, maxValues);
        CodedColumn? codes = clusterReader is null ? null : new CodedColumn(clusterReader.Encoder, []);
        long skipped = 0;
        for (VBuffer<float> features = default; cursor.MoveNext(); )
        {
            cancellationToken.ThrowIfCancellationRequested();
            long weight = count?.Invoke() ?? 1;
            if (weight == 0)
            {
                continue;
            }

            int code = clusterReader?.Read() ?? 0;
            bool isDeclined =
                clusterReader is not null
                && (code == LabelEncoder.Missing || (rules.IsNoise(clusterReader.Encoder, code)));
            getFeatures(ref features);
            if (isDeclined || !points.TryAdd(Checked(features).GetValues(), features.GetIndices(), weight))
            {
                skipped = TableLimits.AddObjects(skipped, weight);
                continue;
            }

            codes?.Codes.Add(code);
            if (points.IsOverLimit)
            {
                return null;
            }
        }

        return new ReadPoints(points.Build(), codes, skipped);
    }

    // ML.NET does not hold an array in a row of a list to the size of its column.
    private VBuffer<float> Checked(VBuffer<float> features) =>
        features.Length == ((VectorDataViewType)Column.Type).Size
            ? features
            : throw new ArgumentException(
                $"A row has {DisplayText.Quantity(features.Length, "feature")}, but column '{DisplayText.Shorten(name)}' is {Column.Type}. Give every row as many."
            );
}
