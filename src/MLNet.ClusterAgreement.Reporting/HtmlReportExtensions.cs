using System.Runtime.CompilerServices;
using MLNet.ClusterAgreement.Reporting;

namespace MLNet.ClusterAgreement;

/// <summary>Writes reports as one HTML page that needs no script and no network. Save the text as UTF-8.</summary>
public static class HtmlReportExtensions
{
    private const string GeneralTitle = "Cluster agreement";
    private const string GeometryTitle = "Cluster geometry";
    private const string StabilityTitle = "Cluster stability";

    /// <summary>
    /// What went wrong, the classes, the matching table, the clusters that make the score, and all indices. With many
    /// clusters it groups them, and says so.
    /// </summary>
    /// <param name="metrics">The metrics.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this ClusterAgreementMetrics metrics, string? title = null) =>
        Render(metrics, title ?? GeneralTitle);

    /// <summary>
    /// The leaderboard with its intervals and ties, for a sweep the index against k, the F1 of each class, and then the
    /// report of the best candidate.
    /// </summary>
    /// <param name="ranking">The ranking.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this AgreementRanking ranking, string? title = null) =>
        Render(ranking, title ?? GeneralTitle);

    /// <summary>The indices without labels, and the silhouette of each cluster.</summary>
    /// <param name="metrics">The metrics.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this ClusterGeometryMetrics metrics, string? title = null) =>
        Render(metrics, title ?? GeometryTitle);

    /// <summary>Each index against k, and then the report of the best k.</summary>
    /// <param name="sweep">The sweep.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this GeometrySweep sweep, string? title = null) =>
        Render(sweep, title ?? GeometryTitle);

    /// <summary>A sentence for each cluster, a grid of its traits, and a map of the rows.</summary>
    /// <param name="profiles">The profiles.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this ClusterProfiles profiles, string? title = null) =>
        Render(profiles, title ?? "What the clusters are");

    /// <summary>
    /// What changed, a picture of the rows that flow from the previous clusters to the new ones, and their numbers.
    /// </summary>
    /// <param name="changes">The changes.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this ClusterChanges changes, string? title = null) =>
        Render(changes, title ?? "What changed in the clusters");

    /// <summary>The stability against k, and how well each cluster of the chosen k is found again.</summary>
    /// <param name="sweep">The sweep.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this StabilitySweep sweep, string? title = null) =>
        Render(sweep, title ?? StabilityTitle);

    /// <summary>The stability of one estimator, and how well each of its clusters is found again.</summary>
    /// <param name="stability">The result.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this ClusteringStability stability, string? title = null) =>
        Render(stability, title ?? StabilityTitle);

    /// <summary>
    /// What to mend first, and the cost of each class and each cluster in its parts for splits and for merges.
    /// </summary>
    /// <param name="explanation">The explanation.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this IndexExplanation explanation, string? title = null) =>
        Render(explanation, title ?? "What went wrong");

    /// <summary>
    /// The slices that do worse than their classes explain, each slice's accuracy against the expected one, and the
    /// report of all rows.
    /// </summary>
    /// <param name="sliced">The slices.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this SlicedAgreement sliced, string? title = null) =>
        Render(sliced, title ?? "Cluster agreement by slice");

    /// <summary>The verdict, the F1 of each class under both models, and the report of the candidate.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this ModelComparison comparison, string? title = null) =>
        Render(comparison, title ?? "Is the candidate better?");

    /// <summary>The choice, what each cluster is, and what was done to each column.</summary>
    /// <param name="found">The clusters.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this FoundClusters found, string? title = null) =>
        Render(found, title ?? "The clusters that were found");

    /// <summary>What is done to each column.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this FeaturePlan plan, string? title = null) =>
        Render(plan, title ?? "The plan for the features");

    /// <summary>That the gate was passed, or why it was not.</summary>
    /// <param name="result">The result of a gate.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this AgreementGateResult result, string? title = null) =>
        Render(result, title ?? "The gate");

    /// <summary>The mean and the spread, and the score of each fold with its interval.</summary>
    /// <param name="result">The result.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this CrossValidatedAgreement result, string? title = null) =>
        Render(result, title ?? "Cross-validation");

    /// <summary>The counts of the largest classes and clusters, as a heat map.</summary>
    /// <param name="table">The result.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this MatchingTable table, string? title = null) =>
        Render(table, title ?? "The matching table");

    /// <summary>The estimate and its interval, what to label next, and each cluster's score against its weight.</summary>
    /// <param name="estimate">The result.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this AgreementEstimate estimate, string? title = null) =>
        Render(estimate, title ?? "The score of all rows");

    /// <summary>The threshold to use, the scores and the largest cluster against the threshold, and what goes wrong.</summary>
    public static string ToHtml(this ThresholdSweep sweep, string? title = null) =>
        Render(sweep, title ?? "Which threshold?");

    /// <summary>For each mistake, the two sides' values of the strongest column, and some typical rows.</summary>
    /// <param name="why">The result.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this MistakeProfiles why, string? title = null) =>
        Render(why, title ?? "Why the mistakes happened");

    private static string Render(
        object result,
        string title,
        [CallerArgumentExpression(nameof(result))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(result, name);
        return HtmlRenderer.Render(ReportPages.Of(result, title));
    }
}
