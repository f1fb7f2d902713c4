namespace MLNet.ClusterAgreement.Cli;

/// <summary>What a run found.</summary>
/// <param name="Title">What was compared with what.</param>
/// <param name="Results">The clusterings, best first.</param>
/// <param name="Ranking">Their ranking, or null if one column was asked for.</param>
/// <param name="InputWarnings">What was doubtful in the files.</param>
internal sealed record Outcome(string Title, (string Name, ClusterAgreementMetrics Metrics)[] Results, AgreementRanking? Ranking, IReadOnlyList<string> InputWarnings)
{
    internal IEnumerable<string> Warnings() =>
    [
        .. InputWarnings,
        .. Ranking?.Failures.Select(failure => $"Not ranked: {failure}") ?? [],
        .. Ranking?.Warnings.Select(warning => warning.Message) ?? [],
        .. Results.SelectMany(result => result.Metrics.Warnings.Select(warning => (Ranking is null ? "" : $"'{DisplayText.Shorten(result.Name)}': ") + warning.Message)),
    ];
}
