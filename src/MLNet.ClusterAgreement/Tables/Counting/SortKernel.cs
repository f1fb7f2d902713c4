using System.Numerics;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts labels that have too many clusters for a grid, by sorting the pairs. One pass deals them into buckets of neighbouring
/// rows, each bucket is radix-sorted in cache, and runs of equal pairs are the cells, already in table order.
/// </summary>
internal static class SortKernel
{
    internal const int MinRadixLength = 256;

    private const int MaxLength = 1 << 28;
    private const int BucketLength = 1 << 15;
    private const int MaxBucketBits = 11;

    /// <summary>
    /// The margins take memory for every value in a window, used or not, and the sort takes up to 8 bytes a row.
    /// So it suits windows that are not much wider than the data is long, and data that is not huge beside the windows.
    /// </summary>
    internal static bool Suits(Window rows, Window columns, int length) =>
        Math.Max(rows.Width, columns.Width) <= 1024 + (4L * length) && length <= MaxLength;

    internal static SparseCounts Count(
        OffsetColumn rowLabels,
        Window rows,
        OffsetColumn columnLabels,
        Window columns,
        int workers
    )
    {
        int rowBits = BitsFor(rows.Width),
            columnBits = BitsFor(columns.Width);
        int bucketBits = Math.Min(MaxBucketBits, BitsFor(1 + (rowLabels.Length / BucketLength)));

        // The bucket implies the leading bits of a pair. A few more buckets are worth it where the rest then fits 32 bits.
        int bucketBitsToFit = rowBits + columnBits - 32;
        bool fits = bucketBitsToFit <= Math.Min(MaxBucketBits, bucketBits + 2);
        int rowBitsInBucket = Math.Max(0, rowBits - (fits ? Math.Max(bucketBits, bucketBitsToFit) : bucketBits));
        return fits
            ? new PairSorter<uint>(rowLabels, rows, columnLabels, columns, workers, rowBitsInBucket, columnBits).Count()
            : new PairSorter<ulong>(
                rowLabels,
                rows,
                columnLabels,
                columns,
                workers,
                rowBitsInBucket,
                columnBits
            ).Count();
    }

    private static int BitsFor(int width) => 32 - BitOperations.LeadingZeroCount((uint)width - 1);
}
