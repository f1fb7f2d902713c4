namespace MLNet.ClusterAgreement.Cli;

/// <summary>What a run found.</summary>
/// <param name="Title">What was compared with what.</param>
/// <param name="Results">The clusterings, best first.</param>
/// <param name="Ranking">Their ranking, or null if one column was asked for.</param>
/// <param name="InputWarnings">What was doubtful in the files.</param>
internal sealed record Outcome(
    string Title,
    (string Name, ClusterAgreementMetrics Metrics)[] Results,
    AgreementRanking? Ranking,
    IReadOnlyList<string> InputWarnings
)
{
    internal static Outcome Of(AgreementRanking ranking, string reference, IReadOnlyList<string> inputWarnings) =>
        new(
            $"Clusterings against {reference}",
            [.. ranking.Candidates.Select(candidate => (candidate.Name, candidate.Metrics))],
            ranking,
            inputWarnings
        );

    /// <param name="isBesideReport">
    /// Whether a report is printed too. That of one result has the sentence on its classes.
    /// </param>
    internal IEnumerable<string> Warnings(bool isBesideReport)
    {
        if (Ranking is null)
        {
            return
            [
                .. InputWarnings,
                .. Results[0]
                    .Metrics.Warnings.Select(warning => isBesideReport ? warning.BesideVerdict : warning.Message),
            ];
        }

        return
        [
            .. InputWarnings,
            .. Ranking.Failures.Select(failure => $"Not ranked: {failure}"),
            .. OfRanking,
            .. Results.SelectMany(result => OfResult(result.Name, result.Metrics)),
        ];
    }

    private IEnumerable<string> OfRanking =>
        Ranking?.Warnings.Where(warning => !Ranking.IsOfBestAlone(warning)).Select(warning => warning.Message) ?? [];

    private IEnumerable<string> OfResult(string name, ClusterAgreementMetrics metrics) =>
        metrics
            .Warnings.Select(warning => warning.Message)
            .Except(OfRanking)
            .Select(message => $"'{DisplayText.Shorten(name)}': {message}");
}
