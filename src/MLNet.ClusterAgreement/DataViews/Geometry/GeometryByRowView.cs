using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The columns of a scored view, followed by each row's silhouette and its nearest other cluster. Both follow
/// from a row's features and cluster, so they are looked up by those, whatever the order of the rows.
/// </summary>
internal sealed class GeometryByRowView : DerivedView
{
    private readonly Dictionary<(string Cluster, ulong Features), RowFit> _fits = [];
    private readonly DataViewSchema.Column _features;
    private readonly LabelColumn _clusters;

    // A row for each cluster, and then one for none.
    private readonly HeldColumn _valueOfCluster;

    internal GeometryByRowView(
        IDataView source,
        FeatureRows rows,
        RowKeys keys,
        ClusteredPoints clustering,
        RowFit[] fits
    )
        : base(source)
    {
        (_features, _clusters) = (rows.Column, keys.Clusters);
        CodedColumn labels = rows.Labels.Columns[0];
        string[] names = [.. Enumerable.Range(0, labels.Encoder.Count).Select(code => NameOf(labels.Encoder, code))];
        int[] rowOfCluster = new int[clustering.Sizes.Length];
        int point = 0;
        for (int row = 0; row < rows.IsUsed.Count; row++)
        {
            (string, ulong) key = (names[labels[row]], keys.Fingerprints[row]);
            if (rows.IsUsed[row])
            {
                rowOfCluster[clustering.ClusterOf[point]] = row;
                _fits[key] = fits[point++];
            }
            else
            {
                _fits.TryAdd(key, new RowFit(double.NaN, rowOfCluster.Length));
            }
        }

        _valueOfCluster = keys.Values.Take(rowOfCluster).WithMissingValue();
        var annotations = new DataViewSchema.Annotations.Builder();
        annotations.Add(_clusters.Column.Annotations, name => name == "KeyValues");
        var schema = new DataViewSchema.Builder();
        schema.AddColumns(source.Schema);
        schema.AddColumn("Silhouette", NumberDataViewType.Double);
        schema.AddColumn("NextCluster", _clusters.Column.Type, annotations.ToAnnotations());
        Schema = schema.ToSchema();
    }

    public override DataViewSchema Schema { get; }

    private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active)
    {
        bool needsKey = active.Any(index => index >= Source.Schema.Count);
        bool IsKey(int index) => index == _features.Index || index == _clusters.Column.Index;
        return [.. Source.Schema.Where(column => active.Contains(column.Index) || (needsKey && IsKey(column.Index)))];
    }

    private protected override Delegate GetterOf<TValue>(DataViewRow input, int column)
    {
        if (column < input.Schema.Count)
        {
            return input.GetGetter<TValue>(input.Schema[column]);
        }

        Func<RowFit> fit = FitGetter(input);
        return column == input.Schema.Count
            ? (ValueGetter<double>)((ref double value) => value = fit().Silhouette)
            : _valueOfCluster.Getter(() => fit().Next);
    }

    private static string NameOf(LabelEncoder encoder, int code) =>
        code == LabelEncoder.Missing ? "" : encoder.NameOf(code);

    private Func<RowFit> FitGetter(DataViewRow input)
    {
        var features = new FeatureReader(input, _features);
        LabelReader clusters = _clusters.Open(input);
        return () =>
        {
            features.Read();
            return _fits.TryGetValue(
                (NameOf(clusters.Encoder, clusters.Read()), features.Fingerprint()),
                out RowFit fit
            )
                ? fit
                : throw new InvalidOperationException(
                    "A row has other features or another cluster than when it was measured. Cache the scored rows with ml.Data.Cache first."
                );
        };
    }

    /// <summary>Notes what each row is looked up by.</summary>
    internal sealed class RowKeys(LabelColumn clusters) : IRowWatcher
    {
        public DataViewSchema.Column? Column => null;

        internal LabelColumn Clusters => clusters;

        internal List<ulong> Fingerprints { get; } = [];

        internal HeldColumn Values { get; } = HeldColumn.Empty(clusters.Column.Name, clusters.Column.Type, null);

        public Action<ViewRows, bool> Open(DataViewRow row, FeatureReader features)
        {
            Action<int> readCluster = Values.Reader(row, clusters.Column);
            return (_, _) =>
            {
                readCluster(Fingerprints.Count);
                Fingerprints.Add(features.Fingerprint());
            };
        }
    }
}
