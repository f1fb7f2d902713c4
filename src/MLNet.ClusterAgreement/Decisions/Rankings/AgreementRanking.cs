using System.Text.Json.Serialization;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Clusterings of the same rows, best first, with whether the winner's lead is real. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class AgreementRanking
{
    private readonly Lazy<double> _correctedValue;

    internal AgreementRanking(
        AgreementIndex index,
        IReadOnlyList<RankedCandidate> candidates,
        IReadOnlyList<CandidateFailure> failures,
        IReadOnlyList<AgreementWarning> warnings,
        WinnersLuck? luck
    )
    {
        (Index, Candidates, Failures, Warnings) = (index, candidates, failures, warnings);
        _correctedValue = new(() => luck?.CorrectedValue() ?? double.NaN);
    }

    /// <summary>The index that they are ranked by.</summary>
    public AgreementIndex Index { get; }

    /// <summary>
    /// The candidates that finished, best first and NaN last. Equal values keep the order of the columns or of k, or
    /// for a dictionary the ordinal order of the names.
    /// </summary>
    public IReadOnlyList<RankedCandidate> Candidates { get; }

    /// <summary>The first of the <see cref="Candidates"/>.</summary>
    public RankedCandidate Best => Candidates[0];

    /// <summary>
    /// The value to expect of the best candidate on new rows. Its own value flatters it, since it was picked on the
    /// rows that scored it. NaN where there is no interval.
    /// </summary>
    /// <remarks>
    /// It can't correct a model that learned from these labels. Of more than 200 candidates, it uses the leading 200.
    /// </remarks>
    public double CorrectedValue => _correctedValue.Value;

    /// <summary>The candidates that failed, with their reasons.</summary>
    public IReadOnlyList<CandidateFailure> Failures { get; }

    /// <summary>
    /// Warnings about the rows, the labels and the comparison. Each candidate's metrics have their own.
    /// </summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    /// <summary>Whether each candidate is a single run of a trainer.</summary>
    internal bool IsOfTrials { get; init; }

    /// <summary>The model of the best candidate.</summary>
    /// <exception cref="InvalidOperationException">
    /// Columns or lists of labels were ranked, so there is no model.
    /// </exception>
    public ITransformer GetBestModel() =>
        Best.Model
        ?? throw new InvalidOperationException(
            $"'{DisplayText.Shorten(Best.Name)}' has no model, since columns or lists of labels were ranked. Rank models to get one."
        );

    /// <summary>
    /// The leaderboard as text, with the balanced index beside each value, then the failures and the warnings.
    /// </summary>
    public string GetFormattedLeaderboard() => ResultText.Of(this);

    /// <inheritdoc cref="GetFormattedLeaderboard"/>
    public override string ToString() => GetFormattedLeaderboard();

    /// <summary>Whether a warning is about the best candidate's clusters, and need not hold for the others.</summary>
    internal bool IsOfBestAlone(AgreementWarning warning) =>
        Best.Metrics.Warnings.Contains(warning)
        && (
            warning.Code == AgreementWarningCode.HiddenClusters
            || !Candidates.All(candidate => candidate.Metrics.Warnings.Contains(warning))
        );

    internal IEnumerable<string> ParameterNames() =>
        Candidates.SelectMany(candidate => candidate.Parameters.Keys).Distinct().Order(StringComparer.Ordinal);
}
