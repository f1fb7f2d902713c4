using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>One run of the <see cref="SortKernel"/>. A pair is the low bits of its row, and then its column.</summary>
internal sealed class PairSorter<TPair>(
    OffsetColumn rowLabels,
    Window rows,
    OffsetColumn columnLabels,
    Window columns,
    int workers,
    int rowBitsInBucket,
    int columnBits
)
    where TPair : unmanaged, IBinaryInteger<TPair>
{
    private const int BlockLength = 1024;
    private const int MaxDigitBits = 11;

    private readonly int[] _bucketStarts = new int[((rows.Width - 1) >> rowBitsInBucket) + 2];
    private readonly TPair[] _pairs = LargeArray.Rent<TPair>(rowLabels.Length);

    private int BucketCount => _bucketStarts.Length - 1;

    internal SparseCounts Count()
    {
        Deal();
        int[] cellStarts = new int[BucketCount + 1];
        ForEachBucket(bucket => cellStarts[bucket + 1] = SortAndCountRuns(Bucket(bucket)));
        for (int bucket = 0; bucket < BucketCount; bucket++)
        {
            cellStarts[bucket + 1] += cellStarts[bucket];
        }

        TableLimits.CheckCells(cellStarts[^1]);
        int[] rowStarts = LargeArray.Zeros<int>(rows.Width + 1);
        int[] cellColumns = LargeArray.Unwritten<int>(cellStarts[^1]);
        long[] counts = LargeArray.Unwritten<long>(cellColumns.Length);
        ForEachBucket(bucket => WriteCells(bucket, cellStarts[bucket], rowStarts, cellColumns, counts));
        ArrayPool<TPair>.Shared.Return(_pairs);
        return new SparseCounts(rowStarts, cellColumns, counts, columns.Width, workers);
    }

    private static void Read(OffsetColumn labels, int start, Window window, Span<uint> offsets)
    {
        if (!labels.TryRead(start, window, offsets))
        {
            throw new InvalidOperationException("The labels changed while they were being counted.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RadixSort(Span<TPair> pairs, Span<TPair> scratch, int bits)
    {
        int passes = Math.Max(1, (bits + MaxDigitBits - 1) / MaxDigitBits);
        int digitBits = (bits + passes - 1) / passes;
        int mask = (1 << digitBits) - 1;
        Span<int> places = stackalloc int[mask + 1];
        Span<TPair> source = pairs,
            target = scratch;
        for (int shift = 0; shift < bits; shift += digitBits)
        {
            places.Clear();
            foreach (TPair pair in source)
            {
                places[int.CreateTruncating(pair >> shift) & mask]++;
            }

            for (int digit = 0, place = 0; digit < places.Length; digit++)
            {
                (places[digit], place) = (place, place + places[digit]);
            }

            foreach (TPair pair in source)
            {
                target[places[int.CreateTruncating(pair >> shift) & mask]++] = pair;
            }

            Span<TPair> sorted = target;
            target = source;
            source = sorted;
        }

        if (source != pairs)
        {
            source.CopyTo(pairs);
        }
    }

    private Span<TPair> Bucket(int bucket) => _pairs.AsSpan(_bucketStarts[bucket].._bucketStarts[bucket + 1]);

    private void ForEachBucket(Action<int> work) => Workers.Each(BucketCount, workers, () => work);

    private void Deal()
    {
        int[][] next = new int[workers][];
        Workers.Run(workers, worker => Scan(worker, next[worker] = new int[BucketCount], write: false));
        for (int bucket = 0, place = 0; bucket < BucketCount; bucket++)
        {
            foreach (int[] places in next)
            {
                (places[bucket], place) = (place, place + places[bucket]);
            }

            _bucketStarts[bucket + 1] = place;
        }

        Workers.Run(workers, worker => Scan(worker, next[worker], write: true));
    }

    /// <summary>Advances a bucket's place for each of the worker's rows, and on the second pass writes the pair there.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(int worker, int[] places, bool write)
    {
        (int start, int end) = Workers.Share(rowLabels.Length, worker, workers);
        (TPair[] pairs, int shift, int width) = (_pairs, rowBitsInBucket, columnBits);
        uint lowBits = (1u << shift) - 1;
        Span<uint> someRows = stackalloc uint[BlockLength],
            someColumns = stackalloc uint[BlockLength];
        for (; start < end; start += someRows.Length)
        {
            someRows = someRows[..Math.Min(BlockLength, end - start)];
            Read(rowLabels, start, rows, someRows);
            if (write)
            {
                Read(columnLabels, start, columns, someColumns[..someRows.Length]);
                for (int i = 0; i < someRows.Length; i++)
                {
                    pairs[places[someRows[i] >> shift]++] = TPair.CreateTruncating(
                        ((ulong)(someRows[i] & lowBits) << width) | someColumns[i]
                    );
                }
            }
            else
            {
                foreach (uint row in someRows)
                {
                    places[row >> shift]++;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SortAndCountRuns(Span<TPair> pairs)
    {
        if (pairs.Length < SortKernel.MinRadixLength)
        {
            pairs.Sort();
        }
        else
        {
            TPair[] scratch = LargeArray.Rent<TPair>(pairs.Length);
            RadixSort(pairs, scratch.AsSpan(0, pairs.Length), rowBitsInBucket + columnBits);
            ArrayPool<TPair>.Shared.Return(scratch);
        }

        int runs = Math.Min(1, pairs.Length);
        for (int i = 1; i < pairs.Length; i++)
        {
            runs += pairs[i] != pairs[i - 1] ? 1 : 0;
        }

        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteCells(int bucket, int firstCell, int[] rowStarts, int[] cellColumns, long[] counts)
    {
        // Each pair overwrites its cell with the run so far, which spares a branch that could not be predicted.
        ReadOnlySpan<TPair> pairs = Bucket(bucket);
        (int width, int firstRow, int cell) = (columnBits, bucket << rowBitsInBucket, firstCell - 1);
        (ulong previous, long run) = (ulong.MaxValue, 0);
        foreach (TPair stored in pairs)
        {
            ulong pair = ulong.CreateTruncating(stored);
            int isNew = pair != previous ? 1 : 0;
            cell += isNew;
            run = (run & (isNew - 1)) + 1;
            cellColumns[cell] = (int)pair & ((1 << width) - 1);
            counts[cell] = run;
            rowStarts[firstRow + (int)(pair >> width) + 1] = cell + 1;
            previous = pair;
        }

        // An empty row ends where the one before it did.
        int lastRow = Math.Min(rows.Width, (bucket + 1) << rowBitsInBucket);
        for (int row = firstRow, end = firstCell; row < lastRow; row++)
        {
            end = rowStarts[row + 1] = Math.Max(end, rowStarts[row + 1]);
        }
    }
}
