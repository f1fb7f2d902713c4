using System.Text.Json.Serialization;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The model that <c>FindClusters</c> chose, and why. In all its parts, cluster 1 is the largest. Immutable.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class FoundClusters
{
    internal FoundClusters(ITransformer model, int numberOfClusters, FeaturePlan plan, ClusterProfiles profiles) =>
        (Model, NumberOfClusters, Plan, Profiles) = (model, numberOfClusters, plan, profiles);

    /// <summary>
    /// The ML.NET model, fitted on all rows. It takes rows as they were given, and writes Features, PredictedLabel
    /// and Score.
    /// </summary>
    [JsonIgnore]
    public ITransformer Model { get; }

    /// <summary>The k that was chosen.</summary>
    public int NumberOfClusters { get; }

    /// <summary>What was done to each column.</summary>
    public FeaturePlan Plan { get; }

    /// <summary>What each cluster is, in the data's own columns and units.</summary>
    public ClusterProfiles Profiles { get; }

    /// <summary>
    /// Every plan with every k, best first. Its CorrectedValue is the score to expect on new rows. Null without
    /// labels.
    /// </summary>
    public AgreementRanking? Ranking { get; internal init; }

    /// <summary>The indices of every k. Null with labels.</summary>
    public GeometrySweep? Sweep { get; internal init; }

    /// <summary>
    /// The ranking's index for a linear classifier, cross-validated on the planned features of all columns. It shows
    /// whether the classes are in the data at all. NaN without labels.
    /// </summary>
    public double ClassifierValue { get; internal init; } = double.NaN;

    /// <summary>The costliest mistakes. Null without labels.</summary>
    internal MistakeProfiles? Mistakes { get; init; }

    /// <summary>What to distrust.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; internal init; } = [];

    /// <summary>The choice, the clusters, the plan and the warnings. The wording may change.</summary>
    public override string ToString() => ResultText.Of(this);
}
