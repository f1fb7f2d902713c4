using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>The rows that clusters are described by, read in one pass.</summary>
/// <remarks>
/// They are a <see cref="RowSample"/> with a rate for each cluster. Past the limit the rates of
/// the largest clusters are halved, so small clusters stay whole.
/// </remarks>
internal sealed class ProfileRows
{
    private const int MinRowsToHalve = 20;

    private readonly List<double> _rates = [];
    private readonly long _limit;

    private ProfileRows(LabelEncoder clusters, TraitColumn[] columns, ProfileOptions options) =>
        (Clusters, Columns, _limit, Seed) = (clusters, columns, options.MaximumValueCount, options.Seed);

    internal LabelEncoder Clusters { get; }

    internal TraitColumn[] Columns { get; }

    internal int Seed { get; }

    /// <summary>The number of objects of each code, in all rows.</summary>
    internal List<long> Sizes { get; } = [];

    internal List<HeldRow> Held { get; private set; } = [];

    /// <summary>The features of the held rows that have usable ones. Null where there is no such column.</summary>
    internal PointsBuilder? Features { get; private set; }

    /// <summary>The number of rows that have a cluster.</summary>
    internal long RowCount { get; private set; }

    internal long WithoutCluster { get; private set; }

    /// <summary>What the columns alone show.</summary>
    internal AgreementWarning[] Warnings { get; private set; } = [];

    internal static ProfileRows Read(
        IDataView data,
        DescribedColumn[] described,
        ProfileOptions options,
        CountingRules rules,
        CancellationToken cancellationToken
    )
    {
        DataViewSchema.Column[] columns = Array.ConvertAll(described, column => column.Column);
        bool hasFeatures =
            options.FeatureColumnName is not null
            || (data.Schema.GetColumnOrNull("Features") is { } usual && FeatureColumn.Accepts(usual));
        FeatureColumn? features = hasFeatures ? new FeatureColumn(data, options.FeatureColumnName ?? "Features") : null;
        using var cursor = new LabelRows(
            data,
            [options.PredictedLabelColumnName],
            options.CountColumnName,
            rules.Threads,
            cancellationToken,
            features is null ? columns : [.. columns, features.Column]
        );

        long width = 1 + columns.Sum(column => (long)((column.Type as VectorDataViewType)?.Size ?? 1));
        int expectedRows = (int)
            Math.Min(Math.Min(data.GetRowCount() ?? 0, options.MaximumValueCount / width), int.MaxValue / 2);
        var rows = new ProfileRows(
            cursor.Readers[0].Encoder,
            Array.ConvertAll(described, column => TraitColumn.Open(cursor.Cursor, column, expectedRows)),
            options
        );
        rows.Warnings = LastingIds.Warnings(data.Schema, options.PredictedLabelColumnName);
        rows.ReadAll(cursor, features?.Open(cursor.Cursor), rules);
        return rows;
    }

    /// <summary>The number of objects that a held row stands for.</summary>
    internal double WeightOf(HeldRow row) => RowSample.WeightOf(row.Count, _rates[row.Code]);

    private void ReadAll(LabelRows cursor, FeatureReader? features, CountingRules rules)
    {
        var random = new Random(Seed);

        long total = 0;
        for (long position = 0; cursor.MoveNext(); position++)
        {
            (int code, long count) = (cursor.Readers[0].Read(), cursor.ReadCount());
            total = TableLimits.AddObjects(total, count);
            while (Sizes.Count < Clusters.Count)
            {
                // The rate of rows without a cluster is 0.
                _rates.Add(Sizes.Count == LabelEncoder.Missing || rules.IsNoise(Clusters, Sizes.Count) ? 0 : 1);
                Sizes.Add(0);
            }

            if (_rates[code] == 0 || count == 0)
            {
                WithoutCluster += count;
                continue;
            }

            Sizes[code] += count;
            RowCount++;
            double lot = RowSample.LotOf(random.NextDouble(), count);
            if (lot < _rates[code])
            {
                int length = features?.Read() ?? 0;
                Features ??= features is null ? null : new PointsBuilder(length);
                bool hasFeatures = features?.TryAddTo(Features!, count) ?? false;
                Hold(new HeldRow(position, count, lot, code, hasFeatures));
            }
        }
    }

    private void Hold(HeldRow row)
    {
        long valueCount = Held.Count + (Features?.ValueCount ?? 0);
        foreach (TraitColumn column in Columns)
        {
            column.Read(Held.Count);
            valueCount += column.ValueCount;
        }

        Held.Add(row);
        if (valueCount > _limit)
        {
            Thin();
        }
    }

    private void Thin()
    {
        int[] heldOfCode = new int[_rates.Count];
        Held.ForEach(row => heldOfCode[row.Code]++);
        int largest = heldOfCode.Max();
        if (largest < MinRowsToHalve)
        {
            throw new NotSupportedException(
                $"Even a few rows of each cluster have more than {DisplayText.Number(_limit)} values. "
                    + "Raise MaximumValueCount or name fewer columns, and check that the column of clusters does not hold ids."
            );
        }

        // The clusters of half the mean size or more hold most of the rows.
        double meanHeld = heldOfCode.Where(held => held > 0).Average();
        for (int code = 0; code < _rates.Count; code++)
        {
            _rates[code] /= heldOfCode[code] >= Math.Max(meanHeld / 2, MinRowsToHalve / 2) ? 2 : 1;
        }

        bool Stays(HeldRow row) => row.Lot < _rates[row.Code];
        int next = 0;
        int[] newRows = [.. Held.Select(row => Stays(row) ? next++ : -1)];
        List<HeldRow> withFeatures = Held.FindAll(row => row.HasFeatures);
        Array.ForEach(Columns, column => column.Renumber(newRows));
        Features = Features?.Where(point => Stays(withFeatures[point]));
        Held = Held.FindAll(Stays);
    }

    /// <summary>A row, with its position in the data and the code of its cluster.</summary>
    internal readonly record struct HeldRow(long Position, long Count, double Lot, int Code, bool HasFeatures);
}
