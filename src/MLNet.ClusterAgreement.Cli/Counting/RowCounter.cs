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

    internal RowCounter(ComparedColumns columns, CountingRules rules)
    {
        (_columns, _rules) = (columns, rules);
        _tally = columns is { Predicted: [ColumnLabels only], Attributes: [] }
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

    /// <param name="request">What was asked for.</param>
    /// <param name="notes">What was doubtful in the files.</param>
    internal Outcome Finish(Request request, ReadingNotes notes)
    {
        (ColumnLabels reference, ColumnLabels[] predicted) = (_columns.Reference, _columns.Predicted);
        string[] warnings = _columns.Review(notes);
        if (_tally is not null)
        {
            var metrics = new ClusterAgreementMetrics(FinishTable(_tally));
            return new Outcome(
                $"{predicted[0].Name} against {reference.Name}",
                [(predicted[0].Name, metrics)],
                null,
                warnings
            );
        }

        CodedColumn[] attributes =
        [
            .. _columns.Attributes.Select(
                (attribute, place) => _joint!.Column(1 + predicted.Length + place, attribute.Labels)
            ),
        ];

        RowGroups? groups = _columns.SamplingKeys is null ? null : BlockDealer.DealOnce(attributes[^1]);
        Clustering ClusteringOf(ColumnLabels column, int place) =>
            new(
                column.Name,
                _joint!.Pair(reference.Labels, 1 + place, column.Labels, _rules) with
                {
                    Groups = groups,
                },
                _columns.Slices is null ? null : attributes[0]
            );
        return Outcome.Of([.. predicted.Select(ClusteringOf)], reference.Name, request, warnings);
    }
}
