namespace MLNet.ClusterAgreement;

/// <summary>The jackknife of a pair-counting index.</summary>
internal sealed class PairJackknife(SparseCounts counts, PairCounts pairs, PairFormula formula, double best)
    : IndexJackknife
{
    private readonly ObjectInfluence _influence = new(pairs, counts.Total, formula, best);

    internal override double StandardError() => Jackknife.StandardErrorOf(counts, _influence);

    internal override double[] Changes(CodedTable table) => Array.ConvertAll(table.Cells, cell =>
        {
            (long count, long rowSize, long columnSize) = table.Around(cell);
            return cell.Count == 0 ? 0 : _influence.OfRemoving(count, rowSize, columnSize);
        });

    internal override double ValueOf(CodedTable table) => PairFormulas.Evaluate(PairCounts.Of(table), formula, best);

    private protected override MissedObject FindMissed() => MissedObject.Of(counts, _influence);
}
