using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>A column of dates or durations, whose trait is in ticks.</summary>
internal sealed class TimeTraits : TraitColumn
{
    private readonly HeldColumn _current;
    private readonly Action<int> _readCurrent;
    private readonly SlotValues<double> _ticks = new(capacity: 0);

    internal TimeTraits(DataViewRow row, DataViewSchema.Column column)
    {
        _current = HeldColumn.Empty(column.Name, column.Type, null);
        _readCurrent = _current.Reader(row, column);
    }

    internal override long ValueCount => _ticks.Count;

    private TraitSubject Subject =>
        new(_current.Name, _current.Name)
        {
            Unit = _current.Type is TimeSpanDataViewType ? TraitUnit.Duration : TraitUnit.Date,
        };

    internal override void Read(int row)
    {
        _readCurrent(0);
        double ticks = _current.NumberAt(0);
        if (ticks != 0)
        {
            _ticks.Add(ticks, row);
        }
    }

    internal override void Renumber(int[] newRows) => _ticks.Renumber(newRows);

    internal override IEnumerable<TraitValues> Traits(WeightedRows rows) =>
        [new TraitValues(() => Subject, _ticks.AddTo)];

    internal override TraitValues[] Blanks(WeightedRows rows) =>
        TraitValues.OfBlanks(_current.Name, _ticks.RowsOfNaN());

    internal override IEnumerable<(string Name, string Text)> ValuesAt(int row) =>
        [(_current.Name, Subject.ShowInFull(_ticks.ValueAt(row)))];
}
