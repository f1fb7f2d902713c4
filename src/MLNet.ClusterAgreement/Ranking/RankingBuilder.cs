namespace MLNet.ClusterAgreement;

/// <summary>Evaluates candidates as they come, then orders them and pairs each with the best.</summary>
internal sealed class RankingBuilder
{
    private readonly List<Entry> _entries = [];
    private readonly AgreementIndex _index;
    private readonly double _level;
    private readonly Contest _contest;
    private readonly CancellationToken _cancellationToken;

    internal RankingBuilder(int total, AgreementIndex? index, double level, IProgress<SelectionProgress>? progress, CancellationToken cancellationToken)
    {
        ConfidenceInterval.CheckLevel(level);
        if (total == 0)
        {
            throw new ArgumentException("There are no candidates to rank. Give at least one.");
        }

        (_index, _level, _cancellationToken) = (index ?? AgreementIndex.AdjustedRand, level, cancellationToken);
        _contest = new Contest(total, progress, cancellationToken);
    }

    internal void Add(string name, Func<CodedRows> read) => Add(name, null, () => (read(), null));

    internal void Add(string name, int? numberOfClusters, Func<(CodedRows Rows, object? Source)> read) => _contest.Run(name, () =>
    {
        (CodedRows rows, object? source) = read();
        ClusterAgreementMetrics metrics = rows.Evaluate();
        _entries.Add(new Entry(name, metrics[_index], metrics, rows, source, numberOfClusters));
    });

    internal AgreementRanking Build()
    {
        _contest.RequireResult();
        Entry[] ordered = [.. _entries.OrderBy(entry => _index.Loss(entry.Value))];
        Entry best = ordered[0];
        var bestCells = new RowCells(best.Rows);
        var pairCounting = _index as PairCountingIndex;

        // Bonferroni: the best of many equal candidates leads by luck, so each of the other candidates gets a share of the risk.
        double levelOfEach = ordered.Length <= 2 ? _level : 1 - ((1 - _level) / (ordered.Length - 1));
        List<RankedCandidate> candidates = [];
        List<string> onOtherRows = [];
        foreach (Entry entry in ordered)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            var joint = new ThreeWayTable(ReferenceEquals(entry, best) ? bestCells : new RowCells(entry.Rows), bestCells);
            ConfidenceInterval? difference = pairCounting is null ? null : joint.Difference(pairCounting, entry.Metrics, best.Metrics, levelOfEach);
            if (joint.HasUnsharedRows || joint.HasConflictingRows)
            {
                onOtherRows.Add(entry.Name);
            }

            candidates.Add(new RankedCandidate(entry.Name, entry.Value, entry.Metrics)
            {
                Source = entry.Source,
                NumberOfClusters = entry.NumberOfClusters,
                Interval = pairCounting is null ? null : entry.Metrics.GetConfidenceInterval(pairCounting, _level),
                DifferenceFromBest = difference,
                IsTiedWithBest = entry.Value == best.Value || difference is { Lower: <= 0, Upper: >= 0 },
            });
        }

        return new AgreementRanking(_index, candidates.AsReadOnly(), _contest.Failures, [.. Warnings(ordered, onOtherRows)]);
    }

    private IEnumerable<AgreementWarning> Warnings(Entry[] ordered, List<string> onOtherRows)
    {
        Entry best = ordered[0];
        if (onOtherRows.Count > 0)
        {
            yield return new(AgreementWarningCode.DifferentRows,
                $"'{DisplayText.Shorten(best.Name)}' was judged on {DisplayText.Quantity(best.Metrics.Table.ObjectCount, "row")}, which are not the rows of {DisplayText.List(onOtherRows, 5)}. "
                + "A model that declines the hard rows looks better. To count declined rows, treat missing predictions as Separate.");
        }

        string[] undefined = [.. ordered.Where(entry => double.IsNaN(entry.Value)).Select(entry => entry.Name)];
        if (undefined.Length > 0)
        {
            yield return new(AgreementWarningCode.UndefinedIndex,
                $"{_index} is NaN, which ranks last, for {DisplayText.List(undefined, 5)}: a partition is one cluster or all singletons.");
        }

        if (best.NumberOfClusters is int k && SweepRange.EdgeWarning(k, ordered.Select(entry => entry.NumberOfClusters!.Value)) is { } edge)
        {
            yield return edge;
        }
    }

    private sealed record Entry(string Name, double Value, ClusterAgreementMetrics Metrics, CodedRows Rows, object? Source, int? NumberOfClusters);
}
