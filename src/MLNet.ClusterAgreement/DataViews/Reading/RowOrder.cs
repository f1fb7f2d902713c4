using System.Runtime.InteropServices;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Reads a view to its end, to count its rows or to see whether they keep their order.</summary>
/// <remarks>A cursor that is left early can keep its file and ML.NET's threads for good, so none is.</remarks>
internal static class RowOrder
{
    internal static long Count(IDataView data, CancellationToken cancellationToken) =>
        data.GetRowCount() ?? Read(data, [], threads: 1, cancellationToken).Rows;

    /// <summary>
    /// ML.NET splits rows by their position, so in a changing order a subsample would be other rows on every read.
    /// </summary>
    internal static void RequireFixed(IDataView data, int threads, CancellationToken cancellationToken) =>
        Require(
            fingerprint => fingerprint.InOrder,
            "a fold or subsample would not stay the same rows",
            data,
            threads,
            cancellationToken
        );

    /// <summary>Allows another order on each read if each row keeps its id, as with ML.NET's ShuffleRows.</summary>
    internal static void RequireFixedIds(IDataView data, int threads, CancellationToken cancellationToken) =>
        Require(
            fingerprint => fingerprint.ByRowId,
            "the two models' clusters can't be matched row by row",
            data,
            threads,
            cancellationToken
        );

    private static void Require(
        Func<Fingerprint, long> order,
        string consequence,
        IDataView data,
        int threads,
        CancellationToken cancellationToken
    )
    {
        DataViewSchema.Column[] columns = [.. data.Schema.Where(column => !column.IsHidden && CanHash(column))];
        (Fingerprint First, Fingerprint Second)[] reads;
        try
        {
            reads =
            [
                .. Read(data, columns, threads, cancellationToken)
                    .Columns.Zip(Read(data, columns, threads, cancellationToken).Columns),
            ];
        }
        catch (Exception fault) when (fault is InvalidOperationException or FormatException)
        {
            // The column that can't be read may be one that nothing uses. If it is used, the training reports it.
            return;
        }

        // One column of random numbers or of the time is no sign of another order.
        bool isReordered = reads.Any(read =>
            read.First.InAnyOrder == read.Second.InAnyOrder && order(read.First) != order(read.Second)
        );
        bool isOtherRows = reads.Length > 0 && reads.All(read => order(read.First) != order(read.Second));
        if (isReordered || isOtherRows)
        {
            throw new ArgumentException(
                $"The rows come in another order on each read, so {consequence}. "
                    + "Give them a fixed order: call ToList() after shuffling, or use ORDER BY with a unique column.",
                nameof(data)
            );
        }
    }

    internal static bool CanHash(DataViewSchema.Column column) => IsFeatures(column) || LabelColumn.Accepts(column);

    internal static bool IsFeatures(DataViewSchema.Column column) =>
        column.Type is VectorDataViewType vector && vector.ItemType == NumberDataViewType.Single;

    private static (long Rows, Fingerprint[] Columns) Read(
        IDataView data,
        DataViewSchema.Column[] columns,
        int threads,
        CancellationToken cancellationToken
    )
    {
        using DataViewRowCursor cursor = Cursors.Open(data, columns, threads);
        Func<int>[] hashes = Array.ConvertAll(columns, column => HashOf(cursor, column));
        var fingerprints = new Fingerprint[columns.Length];
        ValueGetter<DataViewRowId> getId = cursor.GetIdGetter();
        DataViewRowId id = default;
        long rows = 0;
        for (; cursor.MoveNext(); rows++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            getId(ref id);
            for (int column = 0; column < hashes.Length; column++)
            {
                fingerprints[column] = fingerprints[column].With(hashes[column](), id);
            }
        }

        return (rows, fingerprints);
    }

    internal static Func<int> HashOf(DataViewRow row, DataViewSchema.Column column)
    {
        if (IsFeatures(column))
        {
            return HashOf(row.GetGetter<VBuffer<float>>(column), vector =>
            {
                HashCode hash = default;
                hash.AddBytes(MemoryMarshal.AsBytes(vector.GetValues()));
                hash.AddBytes(MemoryMarshal.AsBytes(vector.GetIndices()));
                return hash.ToHashCode();
            });
        }

        var labels = new LabelColumn(column);
        return labels.ItemType is TextDataViewType
            ? HashOf(labels.GetterOf<ReadOnlyMemory<char>>(row), text => string.GetHashCode(text.Span))
            : labels.WithItemType(new ValueHash(labels, row));
    }

    private static Func<int> HashOf<T>(ValueGetter<T> getter, Func<T, int> hash)
        where T : struct
    {
        T value = default;
        return () =>
        {
            getter(ref value);
            return hash(value);
        };
    }

    private sealed class ValueHash(LabelColumn column, DataViewRow row) : IItemTypeUser<Func<int>>
    {
        public Func<int> Use<T>()
            where T : struct => HashOf(column.GetterOf<T>(row), value => HashCode.Combine(value));
    }

    private readonly record struct Fingerprint(long InOrder, long InAnyOrder, long ByRowId)
    {
        internal Fingerprint With(int hash, DataViewRowId id) =>
            new((InOrder * 0x5851F42D4C957F2D) + hash, InAnyOrder + hash, ByRowId + HashCode.Combine(hash, id));
    }
}
