namespace MLNet.ClusterAgreement;

/// <summary>How features are planned. The values are read when a call starts.</summary>
public sealed class FeaturePlanOptions
{
    /// <summary>
    /// Kinds that override the guesses, by the name of the column. For a vector, <see cref="FeatureKind.Vector"/>
    /// says that it is an embedding, and <see cref="FeatureKind.Number"/> that each slot has its own unit.
    /// </summary>
    public IDictionary<string, FeatureKind> Kinds { get; set; } = new Dictionary<string, FeatureKind>();

    /// <summary>
    /// Whether to use only steps that export to ONNX. That gives up logarithms, dates, text and the length of
    /// embeddings.
    /// </summary>
    public bool ForOnnx { get; set; }
}
