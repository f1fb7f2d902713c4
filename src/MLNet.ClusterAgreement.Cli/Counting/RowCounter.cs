using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Counts paired rows: in one table, or jointly for a ranking, slices or a sampling key.</summary>
internal sealed class RowCounter
{
    private const int ManyLabels = 200_000;

    private readonly ComparedColumns _columns;
    private readonly CountingRules _rules;
    private readonly Tally? _tally;
    private readonly JointRows? _joint;

    internal RowCounter(ComparedColumns columns, CountingRules rules, bool needsRows)
    {
        (_columns, _rules) = (columns, rules);
        _tally =
            !needsRows && columns is { Predicted: [ColumnLabels only], Attributes: [] }
                ? new Tally(columns.Reference.Labels, only.Labels, rules)
                : null;
        _joint = _tally is null
            ? new JointRows(
                1 + columns.Predicted.Length + columns.Attributes.Length,
                keepsEveryRow: columns.SamplingKeys is not null
            )
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(PairedRows rows)
    {
        if (_tally is not null && rows.Counts is null)
        {
            _tally.Add(rows.Reference.AsSpan(0, rows.Length), rows.Predicted[0].AsSpan(0, rows.Length));
            return;
        }

        for (int row = 0; row < rows.Length; row++)
        {
            long count = rows.Counts?[row] ?? 1;
            if (_tally is not null)
            {
                _tally.Add(rows.Reference[row], rows.Predicted[0][row], count);
                continue;
            }

            _joint!.Codes[0] = rows.Reference[row];
            for (int column = 0; column < rows.Predicted.Length; column++)
            {
                _joint.Codes[1 + column] = rows.Predicted[column][row];
            }

            for (int column = 0; column < rows.Attributes.Length; column++)
            {
                _joint.Codes[1 + rows.Predicted.Length + column] = rows.Attributes[column][row];
            }

            _joint.Add(count);
        }
    }

    // With many labels, each step leaves large arrays behind, whose memory the next can take only after a collection.
    private static MatchingTable FinishTable(Tally tally)
    {
        if (Math.Max(tally.Reference.Count, tally.Predicted.Count) < ManyLabels)
        {
            return tally.ToTable();
        }

        GC.Collect();
        MatchingTable table = tally.ToTable();
        GC.Collect();
        return table;
    }

    internal Outcome Finish(Request request, ReadingNotes notes)
    {
        if (_tally is null)
        {
            return Outcome.Of(Clusterings(notes), request);
        }

        string name = _columns.Predicted[0].Name;
        string[] warnings = _columns.Review(notes);
        return new Outcome(
            $"{name} against {_columns.Reference.Name}",
            [(name, new ClusterAgreementMetrics(FinishTable(_tally)))],
            null,
            warnings
        );
    }

    /// <summary>For rows that were counted jointly.</summary>
    internal Clusterings Clusterings(ReadingNotes notes)
    {
        (ColumnLabels reference, ColumnLabels[] predicted) = (_columns.Reference, _columns.Predicted);
        CodedColumn[] attributes =
        [
            .. _columns.Attributes.Select(
                (attribute, place) => _joint!.Column(1 + predicted.Length + place, attribute.Labels)
            ),
        ];
        RowGroups? groups = _columns.SamplingKeys is null ? null : BlockDealer.DealOnce(attributes[^1]);
        CodedRows RowsOf(int place) =>
            _joint!.Pair(reference.Labels, 1 + place, predicted[place].Labels, _rules) with
            {
                Groups = groups,
            };

        double[]? weights = _columns.Weights is null ? null : _columns.ReadWeights(RowsOf(0).Reference, attributes[^1]);
        IEnumerable<Clustering> all = predicted.Select(
            (column, place) =>
                new Clustering(column.Name, RowsOf(place), _columns.Slices is null ? null : attributes[0], weights)
        );
        return new Clusterings([.. all], reference.Name, _columns.Review(notes));
    }
}
