using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

internal static class CentreDistances
{
    /// <summary>
    /// The Score of a KMeans model, which has the squared distance to each centre. Null if there is none.
    /// </summary>
    internal static DataViewSchema.Column? Find(DataViewSchema schema)
    {
        const string Kind = "ScoreColumnKind";
        if (
            schema.GetColumnOrNull("Score") is not { Type: VectorDataViewType } score
            || score.Annotations.Schema.GetColumnOrNull(Kind) is null
        )
        {
            return null;
        }

        ReadOnlyMemory<char> kind = default;
        score.Annotations.GetValue(Kind, ref kind);
        return kind.Span is "Clustering" ? score : null;
    }
}
