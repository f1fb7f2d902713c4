using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>All that a sweep with labels reads of the data.</summary>
/// <param name="Featurizer">The fitted featurizer, if there is one.</param>
/// <param name="Trained">The points to place the centres by.</param>
/// <param name="Judged">The points to judge by, which may be the same.</param>
internal sealed record LabelledPoints(ITransformer? Featurizer, FeatureRows Trained, JudgedFeatures Judged);
