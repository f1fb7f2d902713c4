using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts integer labels that have too many clusters for a grid, by sorting the pairs. One pass deals them into buckets of
/// neighbouring rows, each bucket is radix-sorted in cache, and runs of equal pairs are the cells, already in table order.
/// </summary>
internal sealed class SortKernel
{
    internal const int MinRadixLength = 256;
    internal const int MaxLength = 1 << 28;
    private const int BlockLength = 1024;
    private const int BucketLength = 1 << 14;
    private const int MaxBucketBits = 11;
    private const int MaxDigitBits = 11;

    private readonly IntegerColumn _rowLabels;
    private readonly IntegerColumn _columnLabels;
    private readonly Window _rows;
    private readonly Window _columns;
    private readonly int _workers;
    private readonly int _columnBits;
    private readonly int _rowBitsInBucket;
    private readonly int _bucketCount;
    private readonly int[] _bucketStarts;
    private readonly ulong[] _pairs;

    internal SortKernel(IntegerColumn rowLabels, Window rows, IntegerColumn columnLabels, Window columns, int workers)
    {
        (_rowLabels, _rows, _columnLabels, _columns, _workers) = (rowLabels, rows, columnLabels, columns, workers);
        _columnBits = BitsFor(columns.Width);
        _rowBitsInBucket = Math.Max(0, BitsFor(rows.Width) - Math.Min(MaxBucketBits, BitsFor(1 + (rowLabels.Length / BucketLength))));
        _bucketCount = ((rows.Width - 1) >> _rowBitsInBucket) + 1;
        _bucketStarts = new int[_bucketCount + 1];
        _pairs = GC.AllocateUninitializedArray<ulong>(rowLabels.Length);
    }

    /// <summary>
    /// The margins take memory for every value in a window, used or not, and the sort takes 8 bytes a row.
    /// So it suits windows that are not much wider than the data is long, and data that is not huge beside the windows.
    /// </summary>
    internal static bool Suits(Window rows, Window columns, int length) => Math.Max(rows.Width, columns.Width) <= 1024 + (4L * length) && length <= MaxLength;

    internal SparseCounts Count()
    {
        Deal();
        int[] cellStarts = new int[_bucketCount + 1];
        ulong[][] scratch = [.. Enumerable.Repeat(Array.Empty<ulong>(), _workers)];
        ForEachBucket((worker, bucket) => cellStarts[bucket + 1] = SortAndCountRuns(Bucket(bucket), ref scratch[worker]));
        for (int bucket = 0; bucket < _bucketCount; bucket++)
        {
            cellStarts[bucket + 1] += cellStarts[bucket];
        }

        TableLimits.CheckCells(cellStarts[^1]);
        int[] rowStarts = new int[_rows.Width + 1];
        int[] columns = GC.AllocateUninitializedArray<int>(cellStarts[^1]);
        long[] counts = GC.AllocateUninitializedArray<long>(columns.Length);
        ForEachBucket((_, bucket) => WriteCells(bucket, cellStarts[bucket], rowStarts, columns, counts));
        return new SparseCounts(rowStarts, columns, counts, _columns.Width);
    }

    private static int BitsFor(int width) => 32 - BitOperations.LeadingZeroCount((uint)width - 1);

    private static void Read(IntegerColumn labels, int start, Window window, Span<uint> offsets)
    {
        if (!labels.TryRead(start, window, offsets))
        {
            throw new InvalidOperationException("The labels changed while they were being counted.");
        }
    }

    private Span<ulong> Bucket(int bucket) => _pairs.AsSpan(_bucketStarts[bucket].._bucketStarts[bucket + 1]);

    private void ForEachBucket(Action<int, int> work)
    {
        int claimed = -1;
        Workers.Run(_workers, worker =>
        {
            for (int bucket; (bucket = Interlocked.Increment(ref claimed)) < _bucketCount;)
            {
                work(worker, bucket);
            }
        });
    }

    private void Deal()
    {
        int[][] next = new int[_workers][];
        Workers.Run(_workers, worker => Scan(worker, next[worker] = new int[_bucketCount], write: false));
        for (int bucket = 0, place = 0; bucket < _bucketCount; bucket++)
        {
            foreach (int[] places in next)
            {
                (places[bucket], place) = (place, place + places[bucket]);
            }

            _bucketStarts[bucket + 1] = place;
        }

        Workers.Run(_workers, worker => Scan(worker, next[worker], write: true));
    }

    /// <summary>Advances a bucket's place for each of the worker's rows, and on the second pass writes the pair there.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(int worker, int[] places, bool write)
    {
        (int start, int end) = Workers.Share(_pairs.Length, worker, _workers);
        (ulong[] pairs, int shift, int columnBits) = (_pairs, _rowBitsInBucket, _columnBits);
        Span<uint> rows = stackalloc uint[BlockLength], columns = stackalloc uint[BlockLength];
        for (; start < end; start += rows.Length)
        {
            rows = rows[..Math.Min(BlockLength, end - start)];
            Read(_rowLabels, start, _rows, rows);
            if (write)
            {
                Read(_columnLabels, start, _columns, columns[..rows.Length]);
                for (int i = 0; i < rows.Length; i++)
                {
                    pairs[places[rows[i] >> shift]++] = ((ulong)rows[i] << columnBits) | columns[i];
                }
            }
            else
            {
                foreach (uint row in rows)
                {
                    places[row >> shift]++;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SortAndCountRuns(Span<ulong> pairs, ref ulong[] scratch)
    {
        if (pairs.Length < MinRadixLength)
        {
            pairs.Sort();
        }
        else
        {
            if (scratch.Length < pairs.Length)
            {
                scratch = GC.AllocateUninitializedArray<ulong>(pairs.Length + (pairs.Length / 8));
            }

            RadixSort(pairs, scratch.AsSpan(0, pairs.Length), _rowBitsInBucket + _columnBits);
        }

        int runs = Math.Min(1, pairs.Length);
        for (int i = 1; i < pairs.Length; i++)
        {
            runs += pairs[i] != pairs[i - 1] ? 1 : 0;
        }

        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RadixSort(Span<ulong> pairs, Span<ulong> scratch, int bits)
    {
        int passes = Math.Max(1, (bits + MaxDigitBits - 1) / MaxDigitBits), digitBits = (bits + passes - 1) / passes, mask = (1 << digitBits) - 1;
        Span<int> places = stackalloc int[mask + 1];
        Span<ulong> source = pairs, target = scratch;
        for (int shift = 0; shift < bits; shift += digitBits)
        {
            places.Clear();
            foreach (ulong pair in source)
            {
                places[(int)(pair >> shift) & mask]++;
            }

            for (int digit = 0, place = 0; digit < places.Length; digit++)
            {
                (places[digit], place) = (place, place + places[digit]);
            }

            foreach (ulong pair in source)
            {
                target[places[(int)(pair >> shift) & mask]++] = pair;
            }

            Span<ulong> sorted = target;
            target = source;
            source = sorted;
        }

        if (source != pairs)
        {
            source.CopyTo(pairs);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteCells(int bucket, int firstCell, int[] rowStarts, int[] columns, long[] counts)
    {
        // Each pair overwrites its cell with the run so far, which spares a branch that could not be predicted.
        ReadOnlySpan<ulong> pairs = Bucket(bucket);
        (int columnBits, int cell) = (_columnBits, firstCell - 1);
        (ulong previous, long run) = (ulong.MaxValue, 0);
        foreach (ulong pair in pairs)
        {
            int isNew = pair != previous ? 1 : 0;
            cell += isNew;
            run = (run & (isNew - 1)) + 1;
            columns[cell] = (int)pair & ((1 << columnBits) - 1);
            counts[cell] = run;
            rowStarts[(int)(pair >> columnBits) + 1] = cell + 1;
            previous = pair;
        }

        // An empty row ends where the one before it did.
        int lastRow = Math.Min(_rows.Width, (bucket + 1) << _rowBitsInBucket);
        for (int row = bucket << _rowBitsInBucket, end = firstCell; row < lastRow; row++)
        {
            end = rowStarts[row + 1] = Math.Max(end, rowStarts[row + 1]);
        }
    }
}
