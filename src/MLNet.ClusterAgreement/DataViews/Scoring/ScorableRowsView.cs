using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A scored view in which a row without a finite distance to any centre has no cluster. ML.NET gives none to a row with
/// NaN, but any one to a row with an infinite or a huge feature, though its trainer left that row out.
/// </summary>
internal sealed class ScorableRowsView : DerivedView
{
    private readonly DataViewSchema.Column _clusters;
    private readonly DataViewSchema.Column _scores;

    private ScorableRowsView(IDataView scored, DataViewSchema.Column clusters, DataViewSchema.Column scores)
        : base(scored) => (_clusters, _scores) = (clusters, scores);

    public override DataViewSchema Schema => Source.Schema;

    /// <summary>The view itself, unless it has a key of clusters and a Score for each of them.</summary>
    internal static IDataView Of(IDataView scored, string clusterColumnName)
    {
        DataViewSchema.Column? clusters = scored.Schema.GetColumnOrNull(clusterColumnName);
        DataViewSchema.Column? scores = scored.Schema.GetColumnOrNull("Score");
        bool hasDistances =
            clusters?.Type is KeyDataViewType key
            && key.RawType == typeof(uint)
            && scores?.Type is VectorDataViewType vector
            && vector.ItemType == NumberDataViewType.Single
            && (ulong)vector.Size == key.Count;
        return hasDistances ? new ScorableRowsView(scored, clusters!.Value, scores!.Value) : scored;
    }

    private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active) =>
        [.. Schema.Where(column => active.Contains(column.Index) || column.Index == _scores.Index)];

    private protected override Delegate GetterOf<TValue>(DataViewRow input, int column) =>
        column == _clusters.Index ? ClusterGetter(input) : input.GetGetter<TValue>(Schema[column]);

    private ValueGetter<uint> ClusterGetter(DataViewRow input)
    {
        ValueGetter<uint> getCluster = input.GetGetter<uint>(_clusters);
        ValueGetter<VBuffer<float>> getScores = input.GetGetter<VBuffer<float>>(_scores);
        VBuffer<float> scores = default;
        return (ref uint cluster) =>
        {
            getCluster(ref cluster);
            getScores(ref scores);
            bool isScored =
                cluster > 0 && cluster <= scores.Length && float.IsFinite(scores.GetItemOrDefault((int)cluster - 1));
            cluster = isScored ? cluster : 0;
        };
    }
}
