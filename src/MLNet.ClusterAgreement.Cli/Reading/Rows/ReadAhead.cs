namespace MLNet.ClusterAgreement.Cli;

/// <summary>Fills the next batch of a typed file on another thread, while the caller counts the current one.</summary>
internal static class ReadAhead
{
    // A page of Parquet is unpacked at once. Reading ahead gains only if a batch is about as long.
    private const int CellsInBatch = 1 << 18;

    /// <summary>Fills each batch that it takes, with at most so many rows.</summary>
    internal delegate IEnumerable<RowBatch> Reader(Func<RowBatch> takeBatch, int rowsEach);

    /// <summary>Only integers are read ahead. Texts can be too long for it, and floats can give warnings.</summary>
    internal static IEnumerable<RowBatch> Batches(Reader read, Func<RowBatch> newBatch, bool areIntegers)
    {
        RowBatch first = newBatch();
        if (!areIntegers)
        {
            return read(() => first, RowBatch.UsualCount);
        }

        RowBatch second = newBatch();
        RowBatch TakeTurns()
        {
            (first, second) = (second, first);
            return first;
        }

        return Ahead(read(TakeTurns, 1 + (CellsInBatch / first.Columns.Length)));
    }

    private static IEnumerable<RowBatch> Ahead(IEnumerable<RowBatch> batches)
    {
        using IEnumerator<RowBatch> next = batches.GetEnumerator();
        Task<bool> reading = Task.FromResult(next.MoveNext());
        try
        {
            while (reading.GetAwaiter().GetResult())
            {
                RowBatch current = next.Current;
                reading = Task.Run(next.MoveNext);
                yield return current;
            }
        }
        finally
        {
            // A caller who stops early will close the file.
            Task.WaitAny(reading);
        }
    }
}
