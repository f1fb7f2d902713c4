using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Counts the rows of an <see cref="IDataView"/>, with a tally for each cursor.</summary>
internal static class DataViewCounting
{
    internal static ClusterAgreementMetrics Evaluate(
        IDataView data,
        EvaluationSettings settings,
        RowProgress progress,
        CancellationToken cancellationToken
    ) =>
        settings.SamplingKeyColumn is null
            ? new ClusterAgreementMetrics(Count(data, settings, progress, cancellationToken))
            : JointReading
                .Read(data, [settings.PredictedColumn], sliceColumn: null, settings, progress, cancellationToken)
                .Clusterings[0]
                .Evaluate();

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
        var unseen = new HiddenLabels(data.Schema, settings);
        DataViewSchema.Column[] active = SchemaColumns.Active([
            reference.Column,
            predicted.Column,
            counts?.Column,
            .. unseen.Columns,
        ]);

        Tally[] tallies = Cursors.ReadAll(
            data,
            active,
            settings.Rules.Threads,
            (cursor, stop) =>
            {
                LabelReader rows = reference.Open(cursor),
                    columns = predicted.Open(cursor);
                var tally = new Tally(rows.Encoder, columns.Encoder, settings.Rules);
                Func<long>? count = counts?.Open(cursor);
                unseen.Watch(cursor, rows, count);
                Read(cursor, rows, columns, count, tally, progress, stop);
                return tally;
            },
            cancellationToken
        );
        progress.Finish();
        return tallies.Length == 0 ? MatchingTable.Merge() : Tally.Combine(tallies).Finish().WithLost(unseen.Found());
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
}
