using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Picks rows to label. Each row draws a lot by its position, and each cluster gives its lowest ones. So a larger pick
/// holds a smaller one.
/// </summary>
internal sealed class RowPicker(IDataView data, EstimateOptions options, CancellationToken cancellationToken)
{
    private readonly RereadRows _data = RereadRows.Of(data);
    private readonly EvaluationSettings _settings = options.ToSettings();
    private readonly bool _isByCluster = options.Sampling == LabelSampling.Rows;
    private readonly string? _weightColumn = options.SamplingWeightColumnName;
    private readonly ulong _seed = Scrambler.Mix((ulong)options.Seed);

    internal IDataView Pick(int count)
    {
        Dictionary<string, Quota> quotas = _isByCluster ? QuotasByCluster(count) : new() { [""] = new Quota(0, count) };
        HeldTable held = Read(quotas);

        // The lots of a small cluster are higher, so the order takes another draw.
        (int Place, double Weight)[] picked =
        [
            .. from quota in quotas.Values
            from row in quota.Lowest.UnorderedItems
            orderby Scrambler.Mix(row.Priority)
            select (row.Element, (double)quota.Size / quota.Count),
        ];
        HeldTable rows = held.Take([.. picked.Select(row => row.Place)]);
        return _isByCluster && _weightColumn is not null
            ? new HeldTable([
                .. rows.Columns,
                HeldColumn.Of(_weightColumn, NumberDataViewType.Double, picked.Select(row => row.Weight)),
            ])
            : rows;
    }

    private static InvalidOperationException RowsChanged() =>
        new(
            "The clusters changed between two reads of the data. Read it from a file or a list that stays the same, or cache the scored rows."
        );

    private Dictionary<string, Quota> QuotasByCluster(int count)
    {
        var census = ClusterCensus.Of(_data, _settings, cancellationToken);
        (string Name, long Size)[] clusters =
        [
            .. from code in Positions.Inverse(census.Clusters.Sort().Ranks)
            group census.Sizes.ElementAtOrDefault(code) by NameOf(census.Clusters, code) into sizes
            select (sizes.Key, sizes.Sum()),
        ];
        int[] shares = LabelBudget.Share([.. clusters.Select(cluster => cluster.Size)], count);
        return clusters.Zip(shares, (cluster, share) => (cluster.Name, new Quota(cluster.Size, share))).ToDictionary();
    }

    /// <summary>The rows without a cluster have an empty name.</summary>
    private string NameOf(LabelEncoder clusters, int code) =>
        code == LabelEncoder.Missing || _settings.Rules.IsNoise(clusters, code) ? "" : clusters.NameOf(code);

    private HeldTable Read(Dictionary<string, Quota> quotas)
    {
        DataViewSchema.Column[] columns = [.. _data.Schema.Where(column => HeldColumn.CanCopy(column.Type))];
        HeldColumn[] held = Array.ConvertAll(columns, column =>
            HeldColumn.Empty(column.Name, column.Type, column.Annotations)
        );
        using var rows = new LabelRows(
            _data,
            _isByCluster ? [_settings.PredictedColumn] : [],
            null,
            _settings.Rules.Threads,
            cancellationToken,
            columns
        );
        Action<int>[] stores = [.. held.Zip(columns, (target, column) => target.Reader(rows.Cursor, column))];

        List<Quota> quotaOfCode = [quotas[""]];
        int free = 0;
        for (ulong position = 0; rows.MoveNext(); position++)
        {
            int code = _isByCluster ? rows.Readers[0].Read() : LabelEncoder.Missing;
            while (quotaOfCode.Count <= code)
            {
                quotaOfCode.Add(
                    quotas.GetValueOrDefault(NameOf(rows.Readers[0].Encoder, quotaOfCode.Count)) ?? throw RowsChanged()
                );
            }

            if (quotaOfCode[code].Offer(Scrambler.Mix(_seed + Scrambler.Mix(position)), ref free) is int place)
            {
                Array.ForEach(stores, store => store(place));
            }
        }

        return _isByCluster && quotas.Values.Any(quota => quota.Lowest.Count < quota.Count)
            ? throw RowsChanged()
            : new HeldTable(held);
    }

    /// <summary>A cluster of some size, which gives so many rows.</summary>
    private sealed record Quota(long Size, int Count)
    {
        /// <summary>The places of the rows with the lowest lots so far. The highest of them is on top.</summary>
        internal PriorityQueue<int, ulong> Lowest { get; } = new(Comparer<ulong>.Create((x, y) => y.CompareTo(x)));

        /// <summary>Where to hold a row with this lot, or null if it is not among the lowest.</summary>
        internal int? Offer(ulong lot, ref int free)
        {
            if (Lowest.Count < Count)
            {
                Lowest.Enqueue(free, lot);
                return free++;
            }

            if (!Lowest.TryPeek(out int place, out ulong highest) || lot >= highest)
            {
                return null;
            }

            Lowest.DequeueEnqueue(place, lot);
            return place;
        }
    }
}
