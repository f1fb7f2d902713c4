namespace MLNet.ClusterAgreement;

/// <summary>Orders candidates that have been evaluated, and says which are tied with the best.</summary>
internal sealed class Ranker(AgreementIndex index, double level)
{
    private const int MostNamed = 5;

    /// <summary>Equal values keep the order in which they are given.</summary>
    internal AgreementRanking Rank(
        IEnumerable<Contender> contenders,
        IReadOnlyList<CandidateFailure> failures,
        CancellationToken cancellationToken
    )
    {
        Contender[] ordered = [.. contenders.OrderBy(contender => index.Loss(contender.Metrics[index]))];
        var pairing = new Pairing(ordered[0]);

        // Bonferroni: the best of many equal candidates leads by luck, so each of the other candidates gets a share of the risk.
        double levelOfEach = ordered.Length <= 2 ? level : 1 - ((1 - level) / (ordered.Length - 1));
        List<RankedCandidate> candidates = [];
        foreach (Contender contender in ordered)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double value = contender.Metrics[index];
            ConfidenceInterval? difference = pairing.Compare(contender, index, levelOfEach);
            candidates.Add(
                new RankedCandidate(contender.Name, value, contender.Metrics)
                {
                    Source = contender.Source,
                    NumberOfClusters = contender.NumberOfClusters,
                    Interval = index is PairCountingIndex pairCounting
                        ? contender.Metrics.GetConfidenceInterval(pairCounting, level)
                        : null,
                    DifferenceFromBest = difference,
                    IsTiedWithBest = value == ordered[0].Metrics[index] || difference is { Lower: <= 0, Upper: >= 0 },
                }
            );
        }

        AgreementWarning[] warnings =
        [
            .. pairing.Warnings(),
            .. OwnWarnings(ordered),
            .. MetricWarnings.OfLabels(ordered[0].Metrics.Table),
            .. OfOrder(candidates),
        ];
        return new AgreementRanking(index, candidates.AsReadOnly(), failures, Array.AsReadOnly(warnings));
    }

    /// <summary>Each of the candidates' warnings once, with their names unless all have it.</summary>
    private static IEnumerable<AgreementWarning> OwnWarnings(Contender[] contenders) =>
        from contender in contenders
        from warning in contender.Warnings
        group contender.Name by warning into names
        select names.Count() == contenders.Length
            ? names.Key
            : new AgreementWarning(names.Key.Code, $"{DisplayText.List([.. names], MostNamed)}: {names.Key.Message}");

    private IEnumerable<AgreementWarning> OfOrder(List<RankedCandidate> candidates)
    {
        string[] undefined =
        [
            .. candidates.Where(candidate => double.IsNaN(candidate.Value)).Select(candidate => candidate.Name),
        ];
        if (undefined.Length > 0)
        {
            yield return new(
                AgreementWarningCode.UndefinedIndex,
                $"{index} is NaN, which ranks last, for {DisplayText.List(undefined, MostNamed)}: a partition is one cluster or all singletons."
            );
        }

        if (
            candidates[0].NumberOfClusters is int k
            && SweepRange.EdgeWarning(k, candidates.Select(candidate => candidate.NumberOfClusters!.Value)) is { } edge
        )
        {
            yield return edge;
        }
    }
}
