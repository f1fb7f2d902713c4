using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The indices without labels for each k, and the choice among them. Immutable.</summary>
public sealed class GeometrySweep
{
    // Kaufman and Rousseeuw (1990) see no substantial structure up to this silhouette.
    private const double MinSilhouette = 0.25;

    // Evenly spread points score up to about this much more than a normal cloud.
    private const double MinLeadOverNoise = 0.1;

    /// <param name="candidates">In ascending order of k.</param>
    /// <param name="failures">Those that failed.</param>
    /// <param name="warnings">The warnings of the training.</param>
    /// <param name="silhouetteOfNoise">What data without clusters scores for the best k, or NaN if that is not known.</param>
    internal GeometrySweep(
        IReadOnlyList<GeometryCandidate> candidates,
        IReadOnlyList<CandidateFailure> failures,
        IEnumerable<AgreementWarning> warnings,
        double silhouetteOfNoise
    )
    {
        (Candidates, Failures) = (candidates, failures);
        Best = candidates.MaxBy(candidate => candidate.Metrics.Silhouette)!;
        AgreementWarning?[] ofChoice =
        [
            WeakClusters(silhouetteOfNoise),
            IndicesDisagree(),
            SweepRange.EdgeWarning(Best.NumberOfClusters, candidates.Select(candidate => candidate.NumberOfClusters)),
        ];
        Warnings = [.. warnings, .. Best.Metrics.Warnings, .. ofChoice.OfType<AgreementWarning>()];
    }

    /// <summary>The k with the highest silhouette, the smallest of equal ones.</summary>
    public GeometryCandidate Best { get; }

    /// <summary>Every k that finished, in ascending order.</summary>
    public IReadOnlyList<GeometryCandidate> Candidates { get; }

    /// <summary>Every k that failed, with its reason.</summary>
    public IReadOnlyList<CandidateFailure> Failures { get; }

    /// <summary>What to know before taking <see cref="Best"/>.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    // Clusters without any spread are the best there can be, though the index is then 1 by convention.
    internal GeometryCandidate BestByCalinskiHarabasz =>
        Candidates.MaxBy(candidate =>
            candidate.Metrics.Inertia == 0 ? double.PositiveInfinity : candidate.Metrics.CalinskiHarabasz
        )!;

    internal GeometryCandidate BestByDaviesBouldin => Candidates.MinBy(candidate => candidate.Metrics.DaviesBouldin)!;

    /// <summary>A line for each k, then the failures and the warnings. The layout may change.</summary>
    public override string ToString() => ResultText.Of(this);

    private AgreementWarning? WeakClusters(double ofNoise)
    {
        double best = Best.Metrics.Silhouette;
        string? reason =
            best <= MinSilhouette ? $"it takes more than {Score(MinSilhouette, 2)}"
            : best <= ofNoise + MinLeadOverNoise ? $"one cloud of the same shape scores {Score(ofNoise, 2)}"
            : null;
        return reason is null
            ? null
            : new(
                AgreementWarningCode.WeakClusters,
                $"The best silhouette, {Score(best, 2)}, is too low to show any clusters: {reason}. The data may have none, or none that are round."
            );
    }

    private AgreementWarning? IndicesDisagree() =>
        BestByCalinskiHarabasz == Best && BestByDaviesBouldin == Best
            ? null
            : new(
                AgreementWarningCode.IndicesDisagree,
                $"The indices disagree about k: the silhouette picks {Best.NumberOfClusters}, CalinskiHarabasz {BestByCalinskiHarabasz.NumberOfClusters} "
                    + $"and DaviesBouldin {BestByDaviesBouldin.NumberOfClusters}. Look at each before you choose."
            );
}
