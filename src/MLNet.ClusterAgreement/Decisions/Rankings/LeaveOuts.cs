namespace MLNet.ClusterAgreement;

/// <summary>
/// How a candidate's value changes when each unit of the sample is left out. The units are the rows, or with a
/// sampling key the blocks.
/// </summary>
internal sealed class LeaveOuts
{
    private readonly RowCells _cells;

    internal LeaveOuts(
        EvaluatedCandidate candidate,
        RowCells cells,
        AgreementIndex index,
        CancellationToken cancellationToken
    )
    {
        IndexJackknife jackknife = index.JackknifeIn(candidate.Metrics);
        (_cells, Value) = (cells, candidate.Metrics[index]);
        Groups = candidate.Rows.Groups is null ? null : GroupedTable.Of(cells);
        Changes = Groups?.Changes(jackknife, cancellationToken) ?? jackknife.Changes(cells.Table);
        cancellationToken.ThrowIfCancellationRequested();
        Missed = jackknife.Missed.Times(Groups?.MeanGroupSize ?? 1);
    }

    internal double Value { get; }

    internal GroupedTable? Groups { get; }

    /// <summary>The change for each block, or else for one object of each cell.</summary>
    internal double[] Changes { get; }

    internal MissedObject Missed { get; }

    internal int UnitCount => Groups?.Blocks.Length ?? _cells.RowCount;

    internal double ChangeAt(int unit) => Changes[Groups is null ? _cells[unit] : unit];

    /// <summary>How many units this one stands for, or 0 if the candidate was not judged on it.</summary>
    internal long WeightAt(int unit)
    {
        if (Groups is not null)
        {
            return Math.Sign(Groups.Blocks[unit].Length);
        }

        return _cells[unit] == RowCells.None ? 0 : _cells.WeightOf(unit);
    }
}
