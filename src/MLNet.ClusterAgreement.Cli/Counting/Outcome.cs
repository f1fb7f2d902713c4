namespace MLNet.ClusterAgreement.Cli;

/// <summary>One column or file of clusters, with the slice and the sampling weight of each row if those were read.</summary>
internal sealed record Clustering(string Name, CodedRows Rows, CodedColumn? Slices, double[]? Weights);

/// <summary>All clusterings of a run, the name of their labels, and the warnings about the input.</summary>
internal sealed record Clusterings(Clustering[] All, string Reference, string[] Warnings);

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
    /// <summary>The slices of each result, or null without <c>--by</c>.</summary>
    internal MethodGrid? BySlice { get; init; }

    internal static Outcome Of(Clusterings read, Request request)
    {
        (Clustering[] clusterings, string reference, string[] inputWarnings) = read;
        Outcome outcome =
            clusterings is [Clustering only] && request.Ranked is []
                ? new($"{only.Name} against {reference}", [(only.Name, only.Rows.Evaluate())], null, inputWarnings)
                : Ranked(clusterings, reference, request.RankedBy, inputWarnings);
        if (request.By is null)
        {
            return outcome;
        }

        SlicedAgreement SlicesOf((string Name, ClusterAgreementMetrics Metrics) result)
        {
            Clustering clustering = clusterings.First(clustering => clustering.Name == result.Name);
            return Slicer.Slice(
                clustering.Rows,
                clustering.Slices!,
                request.By,
                result.Metrics,
                CancellationToken.None
            );
        }

        return outcome with
        {
            BySlice = new MethodGrid(
                [.. outcome.Results.Select(result => (result.Name, SlicesOf(result)))],
                request.RankedBy
            ),
        };
    }

    private static Outcome Ranked(
        Clustering[] clusterings,
        string reference,
        AgreementIndex index,
        IReadOnlyList<string> inputWarnings
    )
    {
        var builder = new RankingBuilder(clusterings.Length, index, 0.95, null, CancellationToken.None);
        Array.ForEach(clusterings, clustering => builder.Add(clustering.Name, clustering.Rows));
        AgreementRanking ranking = builder.Build();
        return new(
            $"Clusterings against {reference}",
            [.. ranking.Candidates.Select(candidate => (candidate.Name, candidate.Metrics))],
            ranking,
            inputWarnings
        );
    }

    private IEnumerable<string> OfSlices =>
        BySlice?.Best.Sliced.Warnings.Except(BySlice.Best.Sliced.Overall.Warnings).Select(warning => warning.Message)
        ?? [];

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
                .. OfSlices,
                .. Results[0]
                    .Metrics.Warnings.Select(warning => isBesideReport ? warning.BesideVerdict : warning.Message),
            ];
        }

        return
        [
            .. InputWarnings,
            .. OfSlices,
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
