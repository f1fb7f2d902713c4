using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Counts paired rows: in one table, or jointly where there will be a ranking.</summary>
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
        _tally = columns.Predicted is [ColumnLabels only]
            ? new Tally(columns.Reference.Labels, only.Labels, rules)
            : null;
        _joint = _tally is null ? new JointRows(1 + columns.Predicted.Length, keepsEveryRow: false) : null;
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

    /// <param name="rankedBy">The index of a ranking.</param>
    /// <param name="notes">What was doubtful in the files.</param>
    internal Outcome Finish(AgreementIndex rankedBy, ReadingNotes notes)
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

        var builder = new RankingBuilder(predicted.Length, rankedBy, 0.95, null, CancellationToken.None);
        for (int column = 0; column < predicted.Length; column++)
        {
            builder.Add(
                predicted[column].Name,
                _joint!.Pair(reference.Labels, 1 + column, predicted[column].Labels, _rules)
            );
        }

        return Outcome.Of(builder.Build(), reference.Name, warnings);
    }
}
