using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A reference and a prediction for each row. Two clusterings can only be compared row by row, which a table no longer
/// allows.
/// </summary>
/// <param name="Reference">The known labels.</param>
/// <param name="Predicted">The clusters, absent in the same rows.</param>
/// <param name="Weights">How many objects each row stands for, or null for one each.</param>
/// <param name="Rules">The policies for missing labels.</param>
internal sealed record CodedRows(CodedColumn Reference, CodedColumn Predicted, List<long>? Weights, CountingRules Rules)
{
    internal int Count => Predicted.Codes.Count;

    internal long WeightOf(int row) => Predicted[row] == CodedColumn.Absent ? 0 : Weights?[row] ?? 1;

    /// <summary>Null where the rows are independent.</summary>
    internal RowGroups? Groups { get; init; }

    /// <summary>Labelled rows that are not among these, or have lost their label.</summary>
    internal IReadOnlyList<LostRows> Lost { get; init; } = [];

    /// <summary>Whether their view had sampling weights that differ.</summary>
    internal bool HasUnequalWeights { get; init; }

    /// <summary>
    /// Some of the rows, with new codes for their labels and groups, so that no work on them is as large as all rows. The labels
    /// lose their names, and the noise label becomes a missing one.
    /// </summary>
    internal CodedRows TakeUnnamed(int[] rows, int noiseCode)
    {
        CodedColumn Recoded(CodedColumn column, int noise) =>
            CodedColumn.Of(
                rows.Select(row =>
                    column[row] == LabelEncoder.Missing || column[row] == noise ? null : (int?)column[row]
                )
            );

        var rules = new CountingRules(
            new() { MissingLabels = Rules.MissingLabels, MissingPredictions = Rules.MissingPredictions }
        );
        return new(
            Recoded(Reference, LabelEncoder.Missing),
            Recoded(Predicted, noiseCode),
            [.. rows.Select(WeightOf)],
            rules
        )
        {
            Groups = Groups is null
                ? null
                : new RowGroups(
                    [.. CodedColumn.Of(rows.Select(row => Groups.GroupOfRow[row])).Codes],
                    [.. rows.Select(row => Groups.BlockOfRow[row])]
                ),
        };
    }

    internal MatchingTable ToTable()
    {
        var tally = new Tally(Reference.Encoder, Predicted.Encoder, Rules);
        ReadOnlySpan<int> rows = CollectionsMarshal.AsSpan(Reference.Codes),
            columns = CollectionsMarshal.AsSpan(Predicted.Codes);
        if (
            Weights is null
            && rows.Length == columns.Length
            && !rows.Contains(CodedColumn.Absent)
            && !columns.Contains(CodedColumn.Absent)
        )
        {
            tally.Add(rows, columns);
        }
        else
        {
            for (int row = 0; row < Count; row++)
            {
                if (Reference[row] != CodedColumn.Absent && WeightOf(row) > 0)
                {
                    tally.Add(Reference[row], Predicted[row], WeightOf(row));
                }
            }
        }

        return tally.Finish().WithLost(Lost).WithUnequalWeights(HasUnequalWeights);
    }
}
