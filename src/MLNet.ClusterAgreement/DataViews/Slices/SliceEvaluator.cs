using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Reads the slice, the label and the cluster of each row of a view, and has the slices judged.</summary>
internal static class SliceEvaluator
{
    internal static SlicedAgreement Evaluate(
        IDataView data,
        string sliceColumnName,
        EvaluationSettings settings,
        CancellationToken cancellationToken
    )
    {
        LabelColumn[] columns =
        [
            FindSlices(data.Schema, sliceColumnName),
            new(data.Schema, settings.LabelColumn),
            new(data.Schema, settings.PredictedColumn),
        ];
        var progress = new RowProgress(settings.Progress);
        if (settings.SamplingKeyColumn is not null)
        {
            JointReading reading = JointReading.Read(
                data,
                [settings.PredictedColumn],
                sliceColumnName,
                settings,
                progress,
                cancellationToken
            );
            CodedRows rows = reading.Clusterings[0];
            return Slicer.Slice(rows, reading.Slices!, sliceColumnName, rows.Evaluate(), cancellationToken);
        }

        CountColumn? counts = CountColumn.Find(data.Schema, settings.CountColumn);
        var unseen = new HiddenLabels(data.Schema, settings);
        var weights = new WeightWatch(data.Schema);
        DataViewSchema.Column[] active = SchemaColumns.Active([
            .. columns.Select(column => column.Column),
            counts?.Column,
            weights.Column,
            .. unseen.Columns,
        ]);

        SliceTally Count(DataViewRowCursor cursor, CancellationToken stop)
        {
            LabelReader[] readers = Array.ConvertAll(columns, column => column.Open(cursor));
            Func<long>? count = counts?.Open(cursor);
            unseen.Watch(cursor, readers[1], count);
            var tally = new SliceTally(readers[0].Encoder, readers[1].Encoder, readers[2].Encoder, settings.Rules);
            var blocks = new LabelBlocks(cursor, readers, count, progress) { OnRow = weights.Open(cursor) };
            while (blocks.MoveNext(stop))
            {
                tally.Add(blocks.CodesOf(0), blocks.CodesOf(1), blocks.CodesOf(2), blocks.Counts);
            }

            return tally;
        }

        SliceTally[] tallies = Cursors.ReadAll(data, active, settings.Rules.Threads, Count, cancellationToken);
        progress.Finish();
        SliceCounts counted = SliceTally.Combine(tallies, settings.Rules).Finish();
        CodedRows cells = counted.Cells with { Lost = unseen.Found(), HasUnequalWeights = weights.AreUnequal };
        return Slicer.Slice(counted with { Cells = cells }, sliceColumnName, cancellationToken);
    }

    private static LabelColumn FindSlices(DataViewSchema schema, string name)
    {
        string rule = schema.GetColumnOrNull(name)?.Type switch
        {
            DateTimeDataViewType or DateTimeOffsetDataViewType or TimeSpanDataViewType =>
                "a slice must be a period. Add a column of text with the month or the day, such as \"2024-05\"",
            VectorDataViewType =>
                "a slice must be one value. Name the column that the vector was made of, or add one that holds a category",
            _ => "a slice must be a key, text, boolean or number",
        };
        return new LabelColumn(SchemaColumns.Find(schema, name, LabelColumn.Accepts, rule));
    }
}
