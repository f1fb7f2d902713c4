using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>The ids of one model in a chain of retrainings.</summary>
/// <param name="Ids">The id of each of its clusters, in their order.</param>
/// <param name="Highest">The highest id that this model or any before it has given.</param>
internal sealed record IdLedger(uint[] Ids, uint Highest)
{
    internal const string ColumnName = LastingIds.ColumnName;

    // ML.NET's MapValue passes the annotations of its values on to its output, and saves them with the model.
    private const string IdsAnnotation = "ClusterIds";
    private const string HighestAnnotation = LastingIds.HighestAnnotation;

    /// <summary>
    /// The ledger that a column carries, or for any other column its keys and the numbers that were seen in it.
    /// </summary>
    internal static IdLedger Of(DataViewSchema.Column column, IEnumerable<uint> seen)
    {
        if (column.Annotations.Schema.GetColumnOrNull(HighestAnnotation) is null)
        {
            uint[] ids = [.. NumbersOf(column, seen).Select(IdsOfNumbers(column))];
            return new IdLedger(ids, ids.Max());
        }

        VBuffer<uint> stored = default;
        uint highest = 0;
        column.Annotations.GetValue(IdsAnnotation, ref stored);
        column.Annotations.GetValue(HighestAnnotation, ref highest);
        return new IdLedger([.. stored.DenseValues()], highest);
    }

    /// <summary>
    /// The id that each number of a previous model stands for. That is a key's name if all are whole numbers from 1,
    /// and otherwise the number itself.
    /// </summary>
    internal static Func<uint, uint> IdsOfNumbers(DataViewSchema.Column column)
    {
        var names = new KeyNames(column);
        uint IdOf(uint key) =>
            uint.TryParse(names.NameOf(key), NumberStyles.None, CultureInfo.InvariantCulture, out uint id) ? id : 0;
        uint[] ids = column.Type is KeyDataViewType ? [.. NumbersOf(column, []).Select(IdOf)] : [];
        bool areIds = ids.Length > 0 && !ids.Contains(0u) && ids.Distinct().Count() == ids.Length;
        return number => areIds && number > 0 ? ids[number - 1] : number;
    }

    /// <summary>
    /// The numbers of a column's clusters, ascending. A key says how many there are, also of those without rows.
    /// </summary>
    internal static IEnumerable<uint> NumbersOf(DataViewSchema.Column column, IEnumerable<uint> seen) =>
        column.Type is KeyDataViewType { Count: <= TableLimits.MaxClusters } key
            ? Enumerable.Range(1, (int)key.Count).Select(number => (uint)number)
            : seen.Distinct().Order();

    /// <summary>The ledger of the retrained model.</summary>
    /// <param name="metrics">Its clusters against this ledger's ids.</param>
    /// <param name="sizes">The size of each of its clusters, by number.</param>
    internal IdLedger Next(ClusterAgreementMetrics metrics, SortedDictionary<uint, long> sizes)
    {
        Dictionary<string, long> sizeBefore = metrics
            .Table.ReferenceLabels.Zip(metrics.Table.ReferenceClusterSizes)
            .ToDictionary();
        Dictionary<string, long> sizeAfter = metrics
            .Table.PredictedLabels.Zip(metrics.Table.PredictedClusterSizes)
            .ToDictionary();
        bool SharesMost(ClusterMatch match) =>
            match.Count > Math.Min(sizeBefore[match.ReferenceLabel], sizeAfter[match.PredictedLabel]) / 2;
        Dictionary<uint, uint> idOf = metrics
            .BestMapping.Matches.Where(SharesMost)
            .ToDictionary(match => IdFlow.Parse(match.PredictedLabel), match => IdFlow.Parse(match.ReferenceLabel));

        uint highest = Highest;
        foreach (uint cluster in sizes.Keys.Except(idOf.Keys).OrderByDescending(cluster => sizes[cluster]).ToArray())
        {
            idOf[cluster] =
                highest < uint.MaxValue
                    ? ++highest
                    : throw new NotSupportedException(
                        "The previous ids reach the largest UInt32, so no new one can be given."
                    );
        }

        return new IdLedger([.. sizes.Keys.Select(cluster => idOf[cluster])], highest);
    }

    /// <summary>The step that writes the ids and carries this ledger.</summary>
    internal IEstimator<ITransformer> ToStep(MLContext ml, IEnumerable<uint> clusters, string clusterColumnName)
    {
        var schema = SchemaDefinition.Create(typeof(Entry));
        schema[nameof(Entry.Id)]
            .AddAnnotation(
                IdsAnnotation,
                new VBuffer<uint>(Ids.Length, Ids),
                new VectorDataViewType(NumberDataViewType.UInt32, Ids.Length)
            );
        schema[nameof(Entry.Id)].AddAnnotation(HighestAnnotation, Highest, NumberDataViewType.UInt32);
        Entry[] entries = [.. clusters.Zip(Ids, (cluster, id) => new Entry { Cluster = cluster, Id = id })];
        IDataView map = ml.Data.LoadFromEnumerable(entries, schema);
        return ml.Transforms.Conversion.MapValue(
            ColumnName,
            map,
            map.Schema[nameof(Entry.Cluster)],
            map.Schema[nameof(Entry.Id)],
            clusterColumnName
        );
    }

    private sealed class Entry
    {
        public uint Cluster { get; set; }

        public uint Id { get; set; }
    }
}
