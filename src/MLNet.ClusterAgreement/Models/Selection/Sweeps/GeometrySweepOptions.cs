using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How a sweep without labels trains and judges. Its models write their clusters to
/// <see cref="GeometryOptions.PredictedLabelColumnName"/>.
/// </summary>
public sealed class GeometrySweepOptions : GeometryOptions
{
    /// <summary>Fitted once, and put in front of every model that is returned.</summary>
    public IEstimator<ITransformer>? Featurizer { get; set; }

    /// <summary>From how many starts each k is searched.</summary>
    public int NumberOfRestarts { get; set; } = 10;

    /// <inheritdoc cref="KMeansSweepOptions.StartsOnSample"/>
    public bool StartsOnSample { get; set; }
}
