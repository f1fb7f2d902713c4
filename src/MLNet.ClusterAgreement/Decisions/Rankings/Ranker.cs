namespace MLNet.ClusterAgreement;

/// <summary>Orders candidates that have been evaluated, and says which are tied with the best.</summary>
internal sealed class Ranker(AgreementIndex index, double level)
{
    private const int MaxNamed = 5;

    /// <summary>Whether each candidate is a single run of a trainer.</summary>
    internal bool IsOfTrials { get; init; }

    /// <summary>
    /// Works out the candidate's value now, so that a matching past its limit fails this candidate alone.
    /// </summary>
    internal EvaluatedCandidate Admit(EvaluatedCandidate candidate)
    {
        _ = candidate.Metrics[index];
        return candidate;
    }

    internal EvaluatedCandidate BestOf(IEnumerable<EvaluatedCandidate> evaluated) =>
        evaluated.MinBy(candidate => index.Loss(candidate.Metrics[index]))!;

    /// <summary>Equal values keep the order in which they are given.</summary>
    internal AgreementRanking Rank(
        IEnumerable<EvaluatedCandidate> evaluated,
        IReadOnlyList<CandidateFailure> failures,
        CancellationToken cancellationToken,
        params IEnumerable<AgreementWarning> warningsOfAll
    )
    {
        EvaluatedCandidate[] ordered = [.. evaluated.OrderBy(candidate => index.Loss(candidate.Metrics[index]))];
        var pairing = new Pairing(ordered[0], index, cancellationToken);

        // Bonferroni: the best of many equal candidates leads by luck, so each of the other candidates gets a share of
        // the risk.
        double levelOfEach = ordered.Length <= 2 ? level : 1 - ((1 - level) / (ordered.Length - 1));
        List<RankedCandidate> candidates = [];
        List<LeaveOuts> leading = [];
        foreach (EvaluatedCandidate candidate in ordered)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double value = candidate.Metrics[index];
            (ConfidenceInterval? difference, bool isSame, LeaveOuts? leaveOuts) = pairing.Compare(
                candidate,
                levelOfEach
            );
            ConfidenceInterval? interval = index.HasInterval
                ? candidate.Metrics.IntervalOf(index, level, cancellationToken)
                : null;
            if (interval is { Lower: not double.NaN } && leading.Count < WinnersLuck.MaxCandidates)
            {
                leading.Add(leaveOuts!);
            }

            candidates.Add(
                new RankedCandidate(candidate.Name, value, candidate.Metrics)
                {
                    Model = candidate.Model,
                    NumberOfClusters = candidate.NumberOfClusters,
                    Interval = interval,
                    Parameters = candidate.Parameters,
                    IsSameAsBest = isSame,
                    DifferenceFromBest = difference,
                    IsTiedWithBest = value == ordered[0].Metrics[index] || difference is { Lower: <= 0, Upper: >= 0 },
                }
            );
        }

        AgreementWarning[] warnings =
        [
            .. warningsOfAll,
            .. pairing.Warnings(),
            .. OwnWarnings(ordered),
            .. ordered[0].Metrics.Warnings,
            .. OfOrder(candidates, failures),
        ];
        bool hasJackknife = pairing.AreRowsPaired && candidates[0].Interval is { Lower: not double.NaN };
        WinnersLuck? luck = hasJackknife ? new WinnersLuck(leading, index) : null;
        return new AgreementRanking(index, candidates.AsReadOnly(), failures, [.. warnings.Distinct()], luck)
        {
            IsOfTrials = IsOfTrials,
        };
    }

    /// <summary>Each of the candidates' warnings once, with their names unless all have it.</summary>
    private static IEnumerable<AgreementWarning> OwnWarnings(EvaluatedCandidate[] evaluated) =>
        from candidate in evaluated
        from warning in candidate.Warnings
        group candidate.Name by warning into names
        select names.Count() == evaluated.Length
            ? names.Key
            : new AgreementWarning(names.Key.Code, $"{DisplayText.List([.. names], MaxNamed)}: {names.Key.Message}");

    private IEnumerable<AgreementWarning> OfOrder(
        List<RankedCandidate> candidates,
        IReadOnlyList<CandidateFailure> failures
    )
    {
        string[] undefined =
        [
            .. candidates.Where(candidate => double.IsNaN(candidate.Value)).Select(candidate => candidate.Name),
        ];
        if (undefined.Length > 0)
        {
            yield return new(
                AgreementWarningCode.UndefinedIndex,
                $"{index} is NaN, which ranks last, for {DisplayText.List(undefined, MaxNamed)}: a partition is one cluster or all singletons."
            );
        }

        if (
            candidates[0].NumberOfClusters is int k
            && SweepRange.EdgeWarning(
                k,
                candidates.Select(candidate => candidate.NumberOfClusters!.Value).Distinct(),
                failures
            )
                is { } edge
        )
        {
            yield return edge;
        }
    }
}
