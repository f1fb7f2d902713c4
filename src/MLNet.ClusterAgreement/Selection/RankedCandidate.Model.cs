using Microsoft.ML;

namespace MLNet.ClusterAgreement;

public sealed partial class RankedCandidate
{
    /// <summary>The model, or null where columns or lists of labels were ranked.</summary>
    public ITransformer? Model => (ITransformer?)Source;
}
