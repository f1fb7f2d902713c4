using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Several clusterings of a view's rows, from one pass.</summary>
/// <param name="Clusterings">The rows of each column of clusters, with their sampling key.</param>
/// <param name="Slices">The slice of each of those rows, where a column was named.</param>
internal sealed record JointReading(CodedRows[] Clusterings, CodedColumn? Slices)
{
    internal static JointReading Read(
        IDataView data,
        string[] predictedColumns,
        string? sliceColumn,
        EvaluationSettings settings,
        RowProgress progress,
        CancellationToken cancellationToken
    )
    {
        string[] names =
        [
            settings.LabelColumn,
            .. predictedColumns,
            .. new[] { sliceColumn, settings.SamplingKeyColumn }.OfType<string>(),
        ];
        var unseen = new HiddenLabels(data.Schema, settings);
        using var rows = new LabelRows(
            data,
            names,
            settings.CountColumn,
            settings.Rules.Threads,
            cancellationToken,
            unseen.Columns
        )
        {
            Progress = progress,
        };
        LabelReader[] readers = rows.Readers;
        unseen.Watch(rows.Cursor, readers[0], rows.ReadCount);

        var joint = new JointRows(readers.Length, keepsEveryRow: settings.SamplingKeyColumn is not null);

        while (rows.MoveNext())
        {
            for (int column = 0; column < readers.Length; column++)
            {
                joint.Codes[column] = readers[column].Read();
            }

            joint.Add(rows.ReadCount());
        }

        CodedColumn ColumnAt(int column) => joint.Column(column, readers[column].Encoder);
        RowGroups? groups = settings.SamplingKeyColumn is null
            ? null
            : BlockDealer.DealOnce(ColumnAt(readers.Length - 1));
        LostRows[] lost = unseen.Found();
        CodedRows ClusteringAt(int column) =>
            joint.Pair(readers[0].Encoder, column, readers[column].Encoder, settings.Rules) with
            {
                Groups = groups,
                Lost = lost,
                HasUnequalWeights = rows.HasUnequalWeights,
            };
        return new JointReading(
            [.. Enumerable.Range(1, predictedColumns.Length).Select(ClusteringAt)],
            sliceColumn is null ? null : ColumnAt(1 + predictedColumns.Length)
        );
    }
}
