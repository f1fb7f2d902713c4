using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The stability of each k, and the choice among them. Immutable.</summary>
public sealed class StabilitySweep
{
    internal StabilitySweep(
        IReadOnlyList<ClusteringStability> candidates,
        IReadOnlyList<CandidateFailure> failures,
        double tolerance,
        IEnumerable<AgreementWarning> warningsOfTraining
    )
    {
        // Merging true clusters can be as stable as finding them, while splitting one seldom is. So the largest k wins
        // a tie.
        AgreementIndex index = candidates[0].Index;
        double min = candidates.Min(candidate => index.Loss(candidate.Mean));
        Best = candidates.Last(candidate => index.Loss(candidate.Mean) <= min + tolerance);
        Candidates = candidates;
        Failures =
        [
            .. failures,
            .. candidates.SelectMany(candidate =>
                candidate
                    .Failures.Take(1)
                    .Select(first => new CandidateFailure(
                        $"{SweepRange.Name(candidate.NumberOfClusters!.Value)}, {Quantity(candidate.Failures.Count, "subsample")}",
                        first.Exception
                    ))
            ),
        ];
        AgreementWarning? edge = SweepRange.EdgeWarning(
            Best.NumberOfClusters!.Value,
            candidates.Select(candidate => candidate.NumberOfClusters!.Value),
            failures
        );
        Warnings = [.. warningsOfTraining.Concat(Best.Warnings).Append(edge).OfType<AgreementWarning>()];
    }

    /// <summary>The largest k whose mean is within <see cref="StabilityOptions.Tolerance"/> of the best mean.</summary>
    public ClusteringStability Best { get; }

    /// <summary>Every k that finished, in ascending order.</summary>
    public IReadOnlyList<ClusteringStability> Candidates { get; }

    /// <summary>Every k that failed, wholly or on some subsamples.</summary>
    public IReadOnlyList<CandidateFailure> Failures { get; }

    /// <summary>The warnings of <see cref="Best"/>, and one if it is at an edge of the range.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    /// <summary>A line for each k, then the failures and the warnings.</summary>
    public override string ToString() => ResultText.Of(this);
}
