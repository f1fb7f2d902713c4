namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Fills the next batch of integers on another thread, while the caller counts the current one. Texts can be too long
/// for that, and floats can give warnings.
/// </summary>
internal static class ReadAhead
{
    // A page of Parquet is unpacked at once. Reading ahead gains only if a batch is about as long.
    internal const int CellsInBatch = 1 << 18;

    /// <param name="batches">Two that take turns.</param>
    internal static IEnumerable<RowBatch> Of(IEnumerable<RowBatch> batches)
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
