using System.Collections.ObjectModel;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>A candidate that has been evaluated, with the rows that it takes to pair it with the others.</summary>
internal sealed record EvaluatedCandidate(string Name, CodedRows Rows)
{
    internal ClusterAgreementMetrics Metrics { get; } = Rows.Evaluate();

    internal ITransformer? Model { get; init; }

    internal int? NumberOfClusters { get; init; }

    /// <summary>Doubts about how it was judged.</summary>
    internal IReadOnlyList<AgreementWarning> Warnings { get; init; } = [];

    internal IReadOnlyDictionary<string, object> Parameters { get; init; } = ReadOnlyDictionary<string, object>.Empty;

    /// <summary>
    /// Whether its rows were seen to differ from those that an earlier candidate got in their places.
    /// </summary>
    internal bool HasOtherRowOrder { get; init; }
}
