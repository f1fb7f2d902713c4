using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>Why the costliest mistakes of a clustering happened, and what would really mend them. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class MistakeProfiles
{
    internal MistakeProfiles(IndexExplanation why, MistakeProfile[] mistakes, AgreementWarning[] warnings) =>
        (Index, Value, Mistakes, Warnings) = (
            why.Index,
            why.Value,
            Array.AsReadOnly(mistakes),
            Array.AsReadOnly(warnings)
        );

    /// <summary>The index that orders the mistakes, and that their gains are in.</summary>
    public AgreementIndex Index { get; }

    /// <summary>Its value for the clusters as they are.</summary>
    public double Value { get; }

    /// <summary>
    /// The ten costliest findings. After them come up to ten classes that have no cluster of their own and are in none of those,
    /// largest first.
    /// </summary>
    public IReadOnlyList<MistakeProfile> Mistakes { get; }

    /// <summary>What to distrust.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    /// <summary>Up to three sentences on each mistake. The wording may change.</summary>
    public override string ToString() => ResultText.Of(this);
}
