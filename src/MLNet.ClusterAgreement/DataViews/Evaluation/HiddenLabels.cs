using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Finds the labels that MapValueToKey took away because it never saw them in training. They are still in the
/// column that its keys hide. Thread-safe.
/// </summary>
internal sealed class HiddenLabels
{
    private readonly LabelColumn? _hidden;
    private readonly List<(LabelEncoder Labels, Dictionary<int, long> Counts)> _cursors = [];

    internal HiddenLabels(DataViewSchema schema, EvaluationSettings settings)
    {
        bool skipsMissingKeys =
            settings.Rules.MissingLabels == MissingLabelPolicy.Skip
            && schema.GetColumnOrNull(settings.LabelColumn)?.Type is KeyDataViewType;
        DataViewSchema.Column[] hidden =
        [
            .. schema.Where(column =>
                column.IsHidden && column.Name == settings.LabelColumn && LabelColumn.Accepts(column)
            ),
        ];
        _hidden = skipsMissingKeys && hidden is [.., var last] ? new LabelColumn(last) : null;
    }

    /// <summary>What a cursor must have active.</summary>
    internal DataViewSchema.Column[] Columns => SchemaColumns.Active(_hidden?.Column);

    /// <summary>Looks at the hidden label of each row for which the reader finds no key.</summary>
    internal void Watch(DataViewRow row, LabelReader keys, Func<long>? count)
    {
        if (_hidden is null)
        {
            return;
        }

        LabelReader labels = _hidden.Open(row);
        Dictionary<int, long> counts = [];
        keys.WhenZero = () =>
        {
            int code = labels.Read();
            counts[code] = counts.GetValueOrDefault(code) + (count?.Invoke() ?? 1);
        };
        lock (_cursors)
        {
            _cursors.Add((labels.Encoder, counts));
        }
    }

    /// <summary>After the last row.</summary>
    internal LostRows[] Found() =>
        LostRows.Sum(
            from cursor in _cursors
            from entry in cursor.Counts
            where entry.Key != LabelEncoder.Missing && entry.Value > 0
            select new LostRows(cursor.Labels.NameOf(entry.Key), entry.Value, IsUnseen: true)
        );
}
