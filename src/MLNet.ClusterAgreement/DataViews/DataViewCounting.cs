using System.Runtime.ExceptionServices;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Counts the rows of an <see cref="IDataView"/>, with a tally for each cursor.</summary>
internal static class DataViewCounting
{
    internal const int MinRowsForThreads = 8192;

    internal static MatchingTable Count(
        IDataView data,
        EvaluationSettings settings,
        CancellationToken cancellationToken
    ) => Count(data, settings, new RowProgress(settings.Progress), cancellationToken);

    internal static MatchingTable Count(
        IDataView data,
        EvaluationSettings settings,
        RowProgress progress,
        CancellationToken cancellationToken
    )
    {
        var reference = new LabelColumn(data.Schema, settings.LabelColumn);
        var predicted = new LabelColumn(data.Schema, settings.PredictedColumn);
        CountColumn? counts = CountColumn.Find(data.Schema, settings.CountColumn);
        DataViewSchema.Column[] active = SchemaColumns.Active(reference.Column, predicted.Column, counts?.Column);
        cancellationToken.ThrowIfCancellationRequested();

        DataViewRowCursor[] cursors =
            settings.Rules.Threads == 1 || data.GetRowCount() < MinRowsForThreads
                ? [Cursors.Open(data, active, settings.Rules.Threads)]
                : data.GetRowCursorSet(active, settings.Rules.Threads);
        Tally[] tallies = ReadAll(
            cursors,
            (cursor, stop) =>
            {
                LabelReader rows = reference.Open(cursor),
                    columns = predicted.Open(cursor);
                var tally = new Tally(rows.Encoder, columns.Encoder, settings.Rules);
                Read(cursor, rows, columns, counts?.Open(cursor), tally, progress, stop);
                return tally;
            },
            cancellationToken
        );
        progress.Finish();
        return tallies.Length == 0 ? MatchingTable.Merge() : Tally.Combine(tallies).Finish();
    }

    private static void Read(
        DataViewRowCursor cursor,
        LabelReader rows,
        LabelReader columns,
        Func<long>? count,
        Tally tally,
        RowProgress progress,
        CancellationToken stop
    )
    {
        Span<int> rowCodes = stackalloc int[Tally.BlockLength],
            columnCodes = stackalloc int[Tally.BlockLength];
        for (int length = Tally.BlockLength; length == Tally.BlockLength; )
        {
            if (count is null)
            {
                length = ReadBlock(cursor, rows, columns, rowCodes, columnCodes, stop);
                tally.Add(rowCodes[..length], columnCodes[..length]);
            }
            else
            {
                for (
                    length = 0;
                    length < Tally.BlockLength && !stop.IsCancellationRequested && cursor.MoveNext();
                    length++
                )
                {
                    tally.Add(rows.Read(), columns.Read(), count());
                }
            }

            progress.Add(length);
        }
    }

    // The token is checked on every row, since a row can take long to produce.
    private static int ReadBlock(
        DataViewRowCursor cursor,
        LabelReader rows,
        LabelReader columns,
        Span<int> rowCodes,
        Span<int> columnCodes,
        CancellationToken stop
    )
    {
        int length = 0;
        for (; length < rowCodes.Length && !stop.IsCancellationRequested && cursor.MoveNext(); length++)
        {
            rows.Take(length);
            columns.Take(length);
        }

        rows.Drain(rowCodes[..length]);
        columns.Drain(columnCodes[..length]);
        return length;
    }

    /// <summary>Reads and disposes all cursors. The first failure stops the others, and is thrown as it was.</summary>
    private static Tally[] ReadAll(
        DataViewRowCursor[] cursors,
        Func<DataViewRowCursor, CancellationToken, Tally> read,
        CancellationToken cancellationToken
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var tallies = new Tally[cursors.Length];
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
        return tallies;

        void Run(int i)
        {
            Guard(() => tallies[i] = read(cursors[i], stop.Token));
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
