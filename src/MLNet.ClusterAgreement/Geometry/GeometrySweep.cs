namespace MLNet.ClusterAgreement;

/// <summary>
/// The indices without labels for each k, and the choice among them. Take <see cref="Advised"/>. Immutable.
/// </summary>
public sealed class GeometrySweep
{
    private const double MinElbowRatio = 3;

    // Up to here Kaufman and Rousseeuw (1990) see no substantial structure.
    private const double WeakSilhouette = 0.25;

    // A smaller lead in the silhouette comes and goes with the sample.
    private const double ClearLead = 0.02;

    /// <param name="candidates">In ascending order of k.</param>
    /// <param name="failures">Those that failed.</param>
    /// <param name="warningsOfTraining">What to know of the models.</param>
    /// <param name="nearBest">What to advise in place of the best where there is no elbow, or null.</param>
    internal GeometrySweep(
        IReadOnlyList<GeometryCandidate> candidates,
        IReadOnlyList<CandidateFailure> failures,
        IEnumerable<AgreementWarning> warningsOfTraining,
        GeometryCandidate? nearBest = null
    )
    {
        (Candidates, Failures) = (candidates, failures);
        Best = candidates.MaxBy(candidate => candidate.Metrics.Silhouette)!;
        Elbow = candidates
            .Where(candidate => ElbowRatio(candidate.NumberOfClusters) >= MinElbowRatio)
            .MaxBy(candidate => ElbowRatio(candidate.NumberOfClusters));
        Advised = Elbow ?? nearBest ?? Best;
        Warnings =
        [
            .. warningsOfTraining,
            .. Advised.Metrics.Warnings,
            .. WarningsOfChoice(wentOn: nearBest is not null),
        ];
    }

    /// <summary>The k with the highest silhouette, the smallest of equal ones.</summary>
    public GeometryCandidate Best { get; }

    /// <summary>
    /// The k up to which the inertia falls steeply and after which it falls slowly, or null if no k stands out so.
    /// Where there is one, it is right more often than <see cref="Best"/>. It takes a larger k in the sweep, and a smaller
    /// one unless k is 2.
    /// </summary>
    public GeometryCandidate? Elbow { get; }

    /// <summary>Every k that finished, in ascending order.</summary>
    public IReadOnlyList<GeometryCandidate> Candidates { get; }

    /// <summary>Every k that failed, with its reason.</summary>
    public IReadOnlyList<CandidateFailure> Failures { get; }

    /// <summary>What to know before taking <see cref="Advised"/>.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    /// <summary>The k to take: <see cref="Elbow"/> if there is one, and otherwise <see cref="Best"/>. Where
    /// <c>FindClusters</c> went on to many topics of an embedding, it is the smallest k that is nearly the best.</summary>
    public GeometryCandidate Advised { get; }

    /// <summary>The k with the second highest silhouette.</summary>
    internal GeometryCandidate? RunnerUp =>
        Candidates.Where(candidate => candidate != Best).MaxBy(candidate => candidate.Metrics.Silhouette);

    /// <summary>Whether the rows run into each other, so that another k would do as well.</summary>
    internal bool LacksGaps => Warns(AgreementWarningCode.WeakClusters);

    internal ChoiceOfK Choice =>
        this switch
        {
            _ when Warns(AgreementWarningCode.BlanksAsZeros) => ChoiceOfK.CheckZerosFirst,
            _ when Warns(AgreementWarningCode.DominantFeature) => ChoiceOfK.ScaleFirst,
            _ when Warns(AgreementWarningCode.OutlierSplit) => ChoiceOfK.RemoveOutliersFirst,
            { Candidates.Count: 1 } => ChoiceOfK.OnlyOneTried,
            { Elbow: not null } => Elbow == Best ? ChoiceOfK.ByBoth : ChoiceOfK.ByElbow,
            _ => SilhouetteLeads() ? ChoiceOfK.BySilhouette : ChoiceOfK.NoneStandsOut,
        };

    /// <summary>
    /// A line for each k, the failures, the warnings and a sentence of advice. The layout may change.
    /// </summary>
    public override string ToString() => ResultText.Of(this);

    private bool Warns(AgreementWarningCode code) => Warnings.Any(warning => warning.Code == code);

    private bool SilhouetteLeads() =>
        Advised == Best
        && Best.Metrics.Silhouette > WeakSilhouette
        && Best.Metrics.Silhouette - RunnerUp?.Metrics.Silhouette >= ClearLead;

    /// <summary>
    /// How much more the step up to k gains than the step after it. NaN where a neighbour is not known.
    /// </summary>
    private double ElbowRatio(int k)
    {
        int[] tried = [.. Candidates.Select(candidate => candidate.NumberOfClusters)];
        int before = tried.LastOrDefault(other => other < k, k - 1);
        int after = tried.FirstOrDefault(other => other > k, k + 1);

        // Across a gap, a step gets its part of the gain on a logarithmic scale, on which a plain cloud falls evenly.
        double gainBefore =
            Math.Log(InertiaAt(before) / InertiaAt(k)) * (Math.Log(k / (k - 1.0)) / Math.Log((double)k / before));
        double gainAfter =
            Math.Log(InertiaAt(k) / InertiaAt(after)) * (Math.Log((k + 1.0) / k) / Math.Log((double)after / k));
        return gainAfter > 0 ? gainBefore / gainAfter : double.NaN;
    }

    private double InertiaAt(int k) =>
        k == 1
            ? Best.Metrics.InertiaOfOneCluster
            : Candidates.FirstOrDefault(candidate => candidate.NumberOfClusters == k)?.Metrics.Inertia ?? double.NaN;

    private IEnumerable<AgreementWarning> WarningsOfChoice(bool wentOn)
    {
        int best = Best.NumberOfClusters;
        if (
            Elbow is null
            && Best.Metrics.Inertia > 0
            && SweepRange.EdgeWarning(best, Candidates.Select(candidate => candidate.NumberOfClusters), Failures)
                is { } edge
        )
        {
            yield return wentOn ? GrowingK.WarningOfNoPeak(best) : edge;
        }

        if (Elbow is null || Elbow == Best)
        {
            yield break;
        }

        string reason =
            Best.Metrics.Warnings.Any(warning => warning.Code == AgreementWarningCode.OutlierSplit)
                ? $"{SweepRange.Name(best)} only cuts off a few outlying rows"
            : best < Elbow.NumberOfClusters ? "the silhouette tends to join clusters that lie near each other"
            : "the further clusters hardly bring the rows nearer to their centres";
        yield return new(
            AgreementWarningCode.IndicesDisagree,
            $"The elbow is at {SweepRange.Name(Elbow.NumberOfClusters)}, but the silhouette is highest at {SweepRange.Name(best)}. Look at the elbow first: {reason}."
        );
    }
}
