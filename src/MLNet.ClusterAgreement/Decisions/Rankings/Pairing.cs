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
    private readonly AgreementIndex _index;
    private readonly LeaveOuts? _ofBest;
    private readonly bool[] _isJudged;
    private readonly CancellationToken _cancellationToken;
    private readonly List<EvaluatedCandidate> _onOtherRows = [];
    private readonly List<EvaluatedCandidate> _inOtherOrder = [];

    internal Pairing(EvaluatedCandidate best, AgreementIndex index, CancellationToken cancellationToken)
    {
        (_best, _index, _cancellationToken) = (best, index, cancellationToken);
        _bestCells = new RowCells(best.Rows);
        _ofBest = index.HasInterval ? new LeaveOuts(best, _bestCells, index, cancellationToken) : null;
        _isJudged = [.. Enumerable.Range(0, _bestCells.RowCount).Select(row => _bestCells[row] != RowCells.None)];
    }

    /// <summary>Whether every candidate so far was known to be on the same rows as the best.</summary>
    internal bool AreRowsPaired { get; private set; } = true;

    internal PairedCandidate Compare(EvaluatedCandidate candidate, double level)
    {
        RowCells cells = ReferenceEquals(candidate, _best) ? _bestCells : new RowCells(candidate.Rows);
        for (int row = 0; row < _isJudged.Length; row++)
        {
            _isJudged[row] |= cells[row] != RowCells.None;
        }

        _cancellationToken.ThrowIfCancellationRequested();
        var joint = new ThreeWayTable(cells, _bestCells);
        bool isExplained = HasOwnLabels(candidate) || HasOwnLabels(_best);
        if (
            !isExplained
            && (
                joint.HasConflictingRows
                || (candidate != _best && (candidate.HasOtherRowOrder || _best.HasOtherRowOrder))
            )
        )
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

        bool isBest = ReferenceEquals(candidate, _best);
        bool isPaired = isBest || !(joint.HasConflictingRows || candidate.HasOtherRowOrder || _best.HasOtherRowOrder);
        AreRowsPaired &= isPaired;
        if (_ofBest is null)
        {
            return new PairedCandidate(null, joint.AreSame, null);
        }

        LeaveOuts own = isBest ? _ofBest : new LeaveOuts(candidate, cells, _index, _cancellationToken);
        Doubt doubt = isPaired ? DoubtOfDifference(own, _ofBest, joint) : Doubt.Unknown;
        double width = _index.Maximum - _index.Minimum;
        return new PairedCandidate(
            new ConfidenceInterval(own.Value - _ofBest.Value, doubt, level, -width, width),
            isPaired && joint.AreSame,
            own
        );
    }

    private static Doubt DoubtOfDifference(LeaveOuts first, LeaveOuts second, ThreeWayTable joint)
    {
        if (joint.AreSame)
        {
            return new Doubt(0, default);
        }

        MissedObject missed = first.Missed.Less(second.Missed);
        if (first.Groups is null)
        {
            return new Doubt(joint.StandardError(first.Changes, second.Changes), missed);
        }

        IEnumerable<int> blocks = Enumerable
            .Range(0, first.UnitCount)
            .Where(block => first.WeightAt(block) + second.WeightAt(block) > 0);
        return Doubt.OfBlocks(
            [
                .. blocks.Select(block =>
                    (
                        Math.Max(first.Groups.SizeOf(block), second.Groups!.SizeOf(block)),
                        first.ChangeAt(block) - second.ChangeAt(block)
                    )
                ),
            ],
            missed
        );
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
                $"The same rows had other values for {best} than for {List([.. _inOtherOrder.Select(other => other.Name)], MaxNamed)}, so ties are unknown. "
                    + "Either the rows come in another order on each read, or each model makes its own labels. "
                    + "Give the data a fixed order and a column of labels."
            );
        }
    }

    private static bool HasOwnLabels(EvaluatedCandidate candidate) =>
        candidate.Warnings.Any(warning => warning.Code == AgreementWarningCode.OtherLabels);
}

/// <summary>A candidate against the best one.</summary>
/// <param name="Difference">Its value less that of the best, or null for an index without intervals.</param>
/// <param name="IsSame">Whether the two put the same rows together.</param>
/// <param name="LeaveOuts">Its jackknife, or null for such an index.</param>
internal sealed record PairedCandidate(ConfidenceInterval? Difference, bool IsSame, LeaveOuts? LeaveOuts);
