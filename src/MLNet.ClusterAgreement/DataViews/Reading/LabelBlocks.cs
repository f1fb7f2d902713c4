using System.Runtime.CompilerServices;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Reads up to three columns of labels from a cursor, a block of rows at a time.</summary>
/// <param name="cursor">The cursor.</param>
/// <param name="readers">Its columns of labels.</param>
/// <param name="count">Gives the count of its current row, or is null for one each.</param>
/// <param name="progress">Told of each block.</param>
internal sealed class LabelBlocks(
    DataViewRowCursor cursor,
    LabelReader[] readers,
    Func<long>? count,
    RowProgress progress
)
{
    private readonly int[][] _codes = Array.ConvertAll(readers, _ => new int[LabelEncoder.BlockLength]);
    private readonly long[] _counts = new long[count is null ? 0 : LabelEncoder.BlockLength];
    private int _length;
    private bool _hasEnded;

    /// <summary>Called while the cursor is on each row, with its place in the block.</summary>
    internal Action<int>? OnRow { get; init; }

    /// <summary>The counts of the block. Empty where each row is one object.</summary>
    internal ReadOnlySpan<long> Counts => count is null ? [] : _counts.AsSpan(0, _length);

    internal ReadOnlySpan<int> CodesOf(int column) => _codes[column].AsSpan(0, _length);

    /// <summary>False after the last block, which may be empty.</summary>
    internal bool MoveNext(CancellationToken stop)
    {
        if (_hasEnded)
        {
            return false;
        }

        _length = TakeRows(stop);
        _hasEnded = _length < LabelEncoder.BlockLength;
        for (int column = 0; column < readers.Length; column++)
        {
            readers[column].Drain(_codes[column].AsSpan(0, _length));
        }

        progress.Add(_length);
        return true;
    }

    // The token is checked on every row, since a row can take long to produce. On its own the loop is fully optimised after
    // a few blocks. Inlined, it would wait for its caller, which runs once.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int TakeRows(CancellationToken stop)
    {
        LabelReader first = readers[0];
        LabelReader? second = readers.Length > 1 ? readers[1] : null;
        LabelReader? third = readers.Length > 2 ? readers[2] : null;
        (DataViewRowCursor rows, Action<int>? onRow, Func<long>? readCount) = (cursor, OnRow, count);
        int length = 0;
        for (; length < LabelEncoder.BlockLength && !stop.IsCancellationRequested && rows.MoveNext(); length++)
        {
            first.Take(length);
            second?.Take(length);
            third?.Take(length);
            onRow?.Invoke(length);
            if (readCount is not null)
            {
                _counts[length] = readCount();
            }
        }

        return length;
    }
}
