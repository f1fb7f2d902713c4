using System.Text.Json.Serialization;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How the clusters of a retrained model differ from those of the previous one, and a model whose numbers last.
/// Immutable.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClusterChanges
{
    internal ClusterChanges(
        ITransformer model,
        IdLedger previous,
        IdLedger next,
        ClusterAgreementMetrics metrics,
        IReadOnlyList<AgreementWarning> warnings
    )
    {
        (Model, Metrics, Warnings) = (model, metrics, warnings);
        ClusterIds = [.. next.Ids];
        NewIds = [.. next.Ids.Except(previous.Ids).Order()];
        RetiredIds = [.. previous.Ids.Except(next.Ids).Order()];
        Flows = IdFlow.Of(metrics.Table);
        MovedShare =
            (double)Flows.Where(flow => flow.From != flow.To).Sum(flow => flow.Count) / metrics.Table.ObjectCount;
    }

    /// <summary>
    /// The retrained model with one more column, <c>ClusterId</c> (UInt32), which is 0 for a row that it can't score.
    /// Save it, and pass it as the previous model next time. It loads in an app that has only Microsoft.ML.
    /// </summary>
    /// <remarks>
    /// Don't export it to ONNX: ML.NET's exporter numbers clusters from 0, so each would get its neighbour's id. Export
    /// the retrained model itself, and look up its <c>PredictedLabel</c> in <see cref="ClusterIds"/>.
    /// </remarks>
    [JsonIgnore]
    public ITransformer Model { get; }

    /// <summary>
    /// The id of each cluster of the retrained model, in the order of its <c>Score</c>. So the first is that of
    /// <c>PredictedLabel</c> 1.
    /// </summary>
    public IReadOnlyList<uint> ClusterIds { get; }

    /// <summary>The ids that are given for the first time, ascending.</summary>
    public IReadOnlyList<uint> NewIds { get; }

    /// <summary>The previous ids that no cluster has any more, ascending. They are never given again.</summary>
    public IReadOnlyList<uint> RetiredIds { get; }

    /// <summary>The share of rows whose id differs, among those that both models score.</summary>
    public double MovedShare { get; }

    /// <summary>The new ids as the prediction, against the previous ones as the reference.</summary>
    public ClusterAgreementMetrics Metrics { get; }

    /// <summary>What to know before trusting the ids.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    internal IReadOnlyList<IdFlow> Flows { get; }

    /// <summary>A few sentences on what changed, and the warnings. The wording may change.</summary>
    public override string ToString() => ResultText.Of(this);
}
