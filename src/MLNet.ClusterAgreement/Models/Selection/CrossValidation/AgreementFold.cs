using System.Text.Json.Serialization;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>One fold of a <see cref="CrossValidatedAgreement"/>. Immutable.</summary>
public sealed class AgreementFold
{
    internal AgreementFold(int fold, ITransformer model, ClusterAgreementMetrics metrics, IDataView scoredHoldOutSet) =>
        (Fold, Model, Metrics, ScoredHoldOutSet) = (fold, model, metrics, scoredHoldOutSet);

    /// <summary>The number of the fold, from 0.</summary>
    public int Fold { get; }

    /// <summary>The model fitted on the other folds.</summary>
    [JsonIgnore]
    public ITransformer Model { get; }

    /// <summary>Its metrics on this fold.</summary>
    public ClusterAgreementMetrics Metrics { get; }

    /// <summary>This fold's rows, as the model scores them.</summary>
    [JsonIgnore]
    public IDataView ScoredHoldOutSet { get; }

    /// <summary>The fold, its AdjustedRand and its size.</summary>
    public override string ToString() =>
        $"Fold {Fold}: AdjustedRand {DisplayText.Score(Metrics.AdjustedRand)} on {DisplayText.Quantity(Metrics.Table.ObjectCount, "row")}";
}
