namespace MLNet.ClusterAgreement;

/// <summary>Evaluates a known number of candidates one by one, and then ranks those that finished.</summary>
internal sealed class RankingBuilder
{
    private readonly List<EvaluatedCandidate> _evaluated = [];
    private readonly Ranker _ranker;
    private readonly Contest _contest;
    private readonly CancellationToken _cancellationToken;

    internal RankingBuilder(
        int total,
        AgreementIndex? index,
        double level,
        IProgress<SelectionProgress>? progress,
        CancellationToken cancellationToken
    )
    {
        ConfidenceInterval.CheckLevel(level);
        if (total == 0)
        {
            throw new ArgumentException("There are no candidates to rank. Give at least one.");
        }

        (_ranker, _cancellationToken) = (new Ranker(index ?? AgreementIndex.AdjustedRand, level), cancellationToken);
        _contest = new Contest(total, progress, cancellationToken);
    }

    internal void Add(string name, CodedRows rows) => Add(name, () => new EvaluatedCandidate(name, rows));

    internal void Add(string name, Func<EvaluatedCandidate> evaluate) =>
        _contest.Run(name, () => _evaluated.Add(_ranker.Admit(evaluate())));

    internal AgreementRanking Build()
    {
        _contest.RequireResult();
        return _ranker.Rank(_evaluated, _contest.Failures, _cancellationToken);
    }
}
