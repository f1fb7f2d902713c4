using System.Text.Json.Serialization;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How far the models of one estimator agree when they are fitted on different subsamples. Immutable.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClusteringStability
{
    internal ClusteringStability(
        AgreementIndex index,
        List<double> values,
        ITransformer model,
        IReadOnlyList<ClusterStability> clusters
    ) =>
        (Index, Mean, StandardDeviation, Model, Clusters) = (
            index,
            values.Average(),
            Spread.StandardDeviation(values),
            model,
            clusters
        );

    /// <summary>The index of agreement.</summary>
    public AgreementIndex Index { get; }

    /// <summary>Its mean over all ordered pairs of the subsamples' models.</summary>
    public double Mean { get; }

    /// <summary>Its spread over those pairs. They share models, so this gives no confidence interval.</summary>
    public double StandardDeviation { get; }

    /// <summary>The model fitted on all rows.</summary>
    [JsonIgnore]
    public ITransformer Model { get; }

    /// <summary>The stability of each cluster of <see cref="Model"/>, in table order.</summary>
    public IReadOnlyList<ClusterStability> Clusters { get; }

    /// <summary>The k that a sweep asked for, and otherwise null.</summary>
    public int? NumberOfClusters { get; internal init; }

    /// <summary>The subsamples that gave no model, and are left out of the means.</summary>
    public IReadOnlyList<CandidateFailure> Failures { get; internal init; } = [];

    /// <summary>What to know before trusting the numbers.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; internal init; } = [];

    /// <summary>The mean, the clusters from the least stable on, the failures and the warnings.</summary>
    public override string ToString() => ResultText.Of(this);
}
