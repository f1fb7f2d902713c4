using Microsoft.ML;

namespace MLNet.ClusterAgreement;

public sealed partial class GeometryCandidate
{
    /// <summary>The ML.NET model, with the featurizer in front.</summary>
    public ITransformer Model => (ITransformer)_model;
}
