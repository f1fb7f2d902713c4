using System.Runtime.ExceptionServices;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

internal static class Cursors
{
    internal const int MinRowsForThreads = 8192;

    /// <summary>
    /// One cursor over all rows. With one thread it is a set of one, since a plain cursor may start threads of its own.
    /// </summary>
    internal static DataViewRowCursor Open(IDataView data, DataViewSchema.Column[] columns, int threads)
    {
        DataViewRowCursor[] set = threads == 1 ? data.GetRowCursorSet(columns, 1) : [];
        if (set is [DataViewRowCursor only])
        {
            return only;
        }

        Array.ForEach(set, cursor => cursor.Dispose());
        return data.GetRowCursor(columns);
    }

    /// <summary>
    /// Reads all rows, with a cursor for each thread. The first failure stops the others, and is thrown as it was.
    /// </summary>
    internal static T[] ReadAll<T>(
        IDataView data,
        DataViewSchema.Column[] columns,
        int threads,
        Func<DataViewRowCursor, CancellationToken, T> read,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        DataViewRowCursor[] cursors =
            threads == 1 || data.GetRowCount() < MinRowsForThreads
                ? [Open(data, columns, threads)]
                : data.GetRowCursorSet(columns, threads);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var results = new T[cursors.Length];
        Exception? failure = null;

        // The cursors of a set can wait on one another, so each needs a thread of its own, which the pool does not
        // promise.
        Task[] others =
        [
            .. Enumerable
                .Range(0, cursors.Length)
                .Skip(1)
                .Select(i =>
                    Task.Factory.StartNew(
                        () => Run(i),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        if (cursors.Length > 0)
        {
            Run(0);
        }

        Task.WaitAll(others, CancellationToken.None);
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        cancellationToken.ThrowIfCancellationRequested();
        return results;

        void Run(int i)
        {
            Guard(() => results[i] = read(cursors[i], stop.Token));
            Guard(cursors[i].Dispose);
        }

        void Guard(Action step)
        {
            try
            {
                step();
            }
            catch (Exception fault)
            {
                Interlocked.CompareExchange(ref failure, fault, null);
                stop.Cancel();
            }
        }
    }
}
