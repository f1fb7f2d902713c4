using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Pairs candidates with the best one row by row, and keeps track of the rows that they do not share.
/// </summary>
internal sealed class Pairing
{
    private const int MaxNamed = 5;

    private readonly EvaluatedCandidate _best;
    private readonly RowCells _bestCells;
    private readonly bool[] _isJudged;
    private readonly List<EvaluatedCandidate> _onOtherRows = [];
    private readonly List<EvaluatedCandidate> _inOtherOrder = [];

    internal Pairing(EvaluatedCandidate best)
    {
        _best = best;
        _bestCells = new RowCells(best.Rows);
        _isJudged = [.. Enumerable.Range(0, _bestCells.RowCount).Select(row => _bestCells[row] != RowCells.None)];
    }

    /// <summary>The candidate's value less that of the best, or null for an index without intervals.</summary>
    internal ConfidenceInterval? Compare(EvaluatedCandidate candidate, AgreementIndex index, double level)
    {
        RowCells cells = ReferenceEquals(candidate, _best) ? _bestCells : new RowCells(candidate.Rows);
        for (int row = 0; row < _isJudged.Length; row++)
        {
            _isJudged[row] |= cells[row] != RowCells.None;
        }

        var joint = new ThreeWayTable(cells, _bestCells);
        if (joint.HasConflictingRows && !HasOwnLabels(candidate) && !HasOwnLabels(_best))
        {
            _inOtherOrder.Add(candidate);
        }

        if (
            joint.HasConflictingRows
                ? candidate.Metrics.Table.ObjectCount != _best.Metrics.Table.ObjectCount
                : joint.HasUnsharedRows
        )
        {
            _onOtherRows.Add(candidate);
        }

        return index is PairCountingIndex pairCounting
            ? joint.Difference(pairCounting, candidate.Metrics, _best.Metrics, level)
            : null;
    }

    /// <summary>The warnings about the rows of all candidates so far.</summary>
    internal IEnumerable<AgreementWarning> Warnings()
    {
        string best = $"'{Shorten(_best.Name)}'";
        MatchingTable table = _best.Metrics.Table;
        long skippedByAll =
            _inOtherOrder.Count > 0
                ? table.SkippedRowCount
                : Enumerable.Range(0, _isJudged.Length).Where(row => !_isJudged[row]).Sum(_best.Rows.WeightOf);
        if (
            MetricWarnings.SkippedRows(skippedByAll, table.ObjectCount + table.SkippedRowCount - skippedByAll) is
            { } skipped
        )
        {
            yield return skipped;
        }

        if (_onOtherRows.Count > 0)
        {
            IEnumerable<string> others = _onOtherRows
                .Take(MaxNamed)
                .Select(other => $"'{Shorten(other.Name)}' ({Number(other.Metrics.Table.ObjectCount)})");
            yield return new(
                AgreementWarningCode.DifferentRows,
                $"{best} was judged on {Quantity(table.ObjectCount, "row")}, which are not the rows of {Enumeration(others, _onOtherRows.Count)}: "
                    + "some were skipped. "
                    + "A model that declines the hard rows looks better. To count declined rows, treat missing predictions as Separate."
            );
        }

        if (_inOtherOrder.Count > 0)
        {
            yield return new(
                AgreementWarningCode.UnstableRowOrder,
                $"The same rows had other labels for {best} than for {List([.. _inOtherOrder.Select(other => other.Name)], MaxNamed)}, so ties are unknown. "
                    + "Either the rows come in another order on each read, or each model makes its own labels. "
                    + "Give the data a fixed order and a column of labels."
            );
        }
    }

    private static bool HasOwnLabels(EvaluatedCandidate candidate) =>
        candidate.Warnings.Any(warning => warning.Code == AgreementWarningCode.OtherLabels);
}
