using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts pairs of codes that are too many for a grid, by sorting them. One pass scatters them into buckets of
/// neighbouring rows, each bucket is radix-sorted in the cache, and runs of equal pairs are the cells, already in table
/// order.
/// </summary>
internal sealed class PairSorter
{
    internal const int MinRadixLength = 256;

    private const int BucketLength = 1 << 15;
    private const int MaxBucketBits = 11;

    private readonly CodeSource _rows;
    private readonly CodeSource _columns;
    private readonly int _threads;
    private readonly int _columnBits;

    // The low bits of a row. The high ones are its bucket.
    private readonly int _rowBitsInBucket;
    private readonly int[] _bucketStarts;

    // Each is a row, and in the low bits a column.
    private readonly long[] _pairs;

    private PairSorter(CodeSource rows, CodeSource columns, int threads)
    {
        int bucketBits = Math.Min(MaxBucketBits, BitsFor(1 + (rows.Length / BucketLength)));
        (_rows, _columns, _threads) = (rows, columns, threads);
        _columnBits = BitsFor(columns.CodeCount);
        _rowBitsInBucket = Math.Max(0, BitsFor(rows.CodeCount) - bucketBits);
        _bucketStarts = new int[((rows.CodeCount - 1) >> _rowBitsInBucket) + 2];
        _pairs = ArrayPool<long>.Shared.Rent(rows.Length);
    }

    private int BucketCount => _bucketStarts.Length - 1;

    /// <summary>Null if a row has no code.</summary>
    internal static SparseCounts? TryCount(CodeSource rows, CodeSource columns, int threads)
    {
        var sorter = new PairSorter(rows, columns, threads);
        SparseCounts? counts = sorter.TryFillBuckets() ? sorter.CountRuns() : null;
        ArrayPool<long>.Shared.Return(sorter._pairs);
        return counts;
    }

    private static int BitsFor(int count) => 32 - BitOperations.LeadingZeroCount((uint)count - 1);

    private Span<long> Bucket(int bucket) => _pairs.AsSpan(_bucketStarts[bucket].._bucketStarts[bucket + 1]);

    private bool TryFillBuckets()
    {
        int[][] places = [.. Enumerable.Range(0, _threads).Select(_ => new int[BucketCount])];
        if (!Workers.All(_threads, worker => TryScan(worker, places[worker], writesPairs: false)))
        {
            return false;
        }

        // Each worker's count in a bucket becomes the start of its part of that bucket.
        int start = 0;
        for (int bucket = 0; bucket < BucketCount; bucket++)
        {
            foreach (int[] ofWorker in places)
            {
                int count = ofWorker[bucket];
                ofWorker[bucket] = start;
                start += count;
            }

            _bucketStarts[bucket + 1] = start;
        }

        return Workers.All(_threads, worker => TryScan(worker, places[worker], writesPairs: true));
    }

    /// <summary>Gives each of the worker's rows a place in its bucket. The second pass writes it there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryScan(int worker, int[] places, bool writesPairs)
    {
        (int start, int end) = Workers.PartOf(_rows.Length, worker, _threads);
        (long[] pairs, int bucketShift, int columnBits) = (_pairs, _rowBitsInBucket, _columnBits);
        Span<int> rows = stackalloc int[CodeSource.BlockLength];
        Span<int> columns = stackalloc int[CodeSource.BlockLength];
        for (; start < end; start += rows.Length)
        {
            rows = rows[..Math.Min(rows.Length, end - start)];
            if (!_rows.TryRead(start, rows) || (writesPairs && !_columns.TryRead(start, columns[..rows.Length])))
            {
                return false;
            }

            for (int i = 0; i < rows.Length; i++)
            {
                int place = places[rows[i] >> bucketShift]++;
                if (writesPairs)
                {
                    pairs[place] = ((long)rows[i] << columnBits) | (uint)columns[i];
                }
            }
        }

        return true;
    }

    private SparseCounts CountRuns()
    {
        int[] firstCells = new int[BucketCount + 1];
        Workers.Each(BucketCount, _threads, () =>
        {
            long[] scratch = [];
            return bucket => firstCells[bucket] = SortAndCountCells(Bucket(bucket), ref scratch);
        });
        int cellCount = Positions.CountsToStarts(firstCells);
        TableLimits.CheckCells(cellCount);

        int[] rowStarts = new int[_rows.CodeCount + 1];
        int[] columns = GC.AllocateUninitializedArray<int>(cellCount);
        long[] counts = GC.AllocateUninitializedArray<long>(cellCount);
        Workers.Each(BucketCount, _threads, () =>
            bucket => WriteCells(bucket, firstCells[bucket], rowStarts, columns, counts)
        );

        // An empty row ends where the one before it did.
        for (int row = 0; row < _rows.CodeCount; row++)
        {
            rowStarts[row + 1] = Math.Max(rowStarts[row], rowStarts[row + 1]);
        }

        return new SparseCounts(rowStarts, columns, counts, _columns.CodeCount, _threads);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SortAndCountCells(Span<long> pairs, ref long[] scratch)
    {
        if (pairs.Length < MinRadixLength)
        {
            pairs.Sort();
        }
        else
        {
            scratch = scratch.Length >= pairs.Length ? scratch : new long[pairs.Length + (pairs.Length / 8)];
            RadixSort.Sort(pairs, scratch.AsSpan(0, pairs.Length), _rowBitsInBucket + _columnBits);
        }

        int cells = Math.Min(1, pairs.Length);
        for (int i = 1; i < pairs.Length; i++)
        {
            cells += pairs[i] != pairs[i - 1] ? 1 : 0;
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteCells(int bucket, int firstCell, int[] rowStarts, int[] columns, long[] counts)
    {
        // Each pair overwrites its cell with the run so far, which spares a branch that could not be predicted.
        int columnBits = _columnBits;
        int cell = firstCell - 1;
        long previous = -1;
        long run = 0;
        foreach (long pair in Bucket(bucket))
        {
            int isNew = pair != previous ? 1 : 0;
            cell += isNew;
            run = (run & (isNew - 1)) + 1;
            columns[cell] = (int)pair & ((1 << columnBits) - 1);
            counts[cell] = run;
            rowStarts[(pair >> columnBits) + 1] = cell + 1;
            previous = pair;
        }
    }
}
