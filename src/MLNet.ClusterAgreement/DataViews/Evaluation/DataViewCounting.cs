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
        var weights = new WeightWatch(data.Schema);
        DataViewSchema.Column[] active = SchemaColumns.Active([
            reference.Column,
            predicted.Column,
            counts?.Column,
            weights.Column,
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
                var blocks = new LabelBlocks(cursor, [rows, columns], count, progress) { OnRow = weights.Open(cursor) };
                while (blocks.MoveNext(stop))
                {
                    Add(blocks, tally);
                }

                return tally;
            },
            cancellationToken
        );
        progress.Finish();
        return tallies.Length == 0
            ? MatchingTable.Merge()
            : Tally.Combine(tallies).Finish().WithLost(unseen.Found()).WithUnequalWeights(weights.AreUnequal);
    }

    private static void Add(LabelBlocks block, Tally tally)
    {
        ReadOnlySpan<int> rows = block.CodesOf(0);
        ReadOnlySpan<int> columns = block.CodesOf(1);
        ReadOnlySpan<long> counts = block.Counts;
        if (counts.IsEmpty)
        {
            tally.Add(rows, columns);
        }

        for (int row = 0; row < counts.Length; row++)
        {
            tally.Add(rows[row], columns[row], counts[row]);
        }
    }
}
