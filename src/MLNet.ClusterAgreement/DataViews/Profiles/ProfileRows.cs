using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>The rows that clusters are described by, read in one pass.</summary>
/// <remarks>
/// They are a <see cref="RowSample"/> with a rate for each stratum, such as a cluster. Past the limit the rates of
/// the largest strata are halved, so small ones stay whole.
/// </remarks>
internal sealed class ProfileRows
{
    private const int MinRowsToHalve = 20;

    private readonly List<double> _rates = [0];
    private readonly long _limit;

    private ProfileRows(LabelEncoder clusters, TraitColumn[] columns, ProfileOptions options) =>
        (Clusters, Columns, _limit, Seed) = (clusters, columns, options.MaximumValueCount, options.Seed);

    internal LabelEncoder Clusters { get; }

    internal TraitColumn[] Columns { get; }

    internal int Seed { get; }

    /// <summary>The number of objects of each stratum, in all rows.</summary>
    internal List<long> Sizes { get; } = [0];

    internal List<HeldRow> Held { get; private set; } = [];

    /// <summary>The features of the held rows that have usable ones. Null where there is no such column.</summary>
    internal PointsBuilder? Features { get; private set; }

    /// <summary>The number of rows that are in a stratum.</summary>
    internal long RowCount { get; private set; }

    internal long WithoutCluster { get; private set; }

    internal bool IsSampled => Held.Count < RowCount;

    /// <summary>What the columns alone show.</summary>
    internal AgreementWarning[] Warnings { get; private set; } = [];

    internal static ProfileRows Read(
        IDataView data,
        DescribedColumn[] described,
        ProfileOptions options,
        Strata strata,
        Parallelism parallelism
    )
    {
        DataViewSchema.Column[] columns = Array.ConvertAll(described, column => column.Column);
        bool hasFeatures =
            options.FeatureColumnName is not null
            || (data.Schema.GetColumnOrNull("Features") is { } usual && FeatureColumn.Accepts(usual));
        FeatureColumn? features = hasFeatures ? new FeatureColumn(data, options.FeatureColumnName ?? "Features") : null;
        using var cursor = new LabelRows(
            data,
            strata.LabelColumns,
            options.CountColumnName,
            parallelism.Threads,
            parallelism.CancellationToken,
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
        rows.ReadAll(cursor, features?.Open(cursor.Cursor), strata);
        return rows;
    }

    /// <summary>The held rows, in the clusters that their strata stand for.</summary>
    internal WeightedRows ToWeighted(Func<int, int> clusterOfStratum, int clusterCount) =>
        new([.. Held.Select(row => clusterOfStratum(row.Stratum))], [.. Held.Select(WeightOf)], clusterCount)
        {
            Counts = [.. Held.Select(row => row.Count)],
        };

    /// <summary>The features, weighted by what their rows stand for, and the held row of each. Null if no row has any.</summary>
    internal (Points? Points, int[] RowOfPoint) BuildPoints()
    {
        int[] rowOfPoint = [.. Enumerable.Range(0, Held.Count).Where(row => Held[row].HasFeatures)];
        Points? points = rowOfPoint.Length == 0 ? null : Features!.Build();
        if (IsSampled)
        {
            double[] weights = Array.ConvertAll(rowOfPoint, row => WeightOf(Held[row]));
            points = points?.Take(Positions.Identity(points.Count), Points.WeightsLike(weights));
        }

        return (points, rowOfPoint);
    }

    /// <summary>The number of objects that a held row stands for.</summary>
    private double WeightOf(HeldRow row) => RowSample.WeightOf(row.Count, _rates[row.Stratum]);

    private void ReadAll(LabelRows cursor, FeatureReader? features, Strata strata)
    {
        var random = new Random(Seed);

        long total = 0;
        for (long position = 0; cursor.MoveNext(); position++)
        {
            (RowPlace place, long count) = (strata.Read(cursor.Readers), cursor.ReadCount());
            total = TableLimits.AddObjects(total, count);
            while (Sizes.Count <= place.Stratum)
            {
                _rates.Add(1);
                Sizes.Add(0);
            }

            if (place.Stratum == Strata.None || count == 0)
            {
                WithoutCluster += count;
                continue;
            }

            Sizes[place.Stratum] += count;
            RowCount++;
            double lot = RowSample.LotOf(random.NextDouble(), count);
            if (lot < _rates[place.Stratum])
            {
                int length = features?.Read() ?? 0;
                Features ??= features is null ? null : new PointsBuilder(length);
                bool hasFeatures = features?.TryAddTo(Features!, count) ?? false;
                Hold(new HeldRow(position, count, lot, place.Stratum, place.Class, hasFeatures));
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
        int[] heldOf = new int[_rates.Count];
        Held.ForEach(row => heldOf[row.Stratum]++);
        int largest = heldOf.Max();
        if (largest < MinRowsToHalve)
        {
            throw new NotSupportedException(
                $"Even a few rows of each cluster have more than {DisplayText.Number(_limit)} values. "
                    + "Raise MaximumValueCount or name fewer columns, and check that the column of clusters does not hold ids."
            );
        }

        // The clusters of half the mean size or more hold most of the rows.
        double meanHeld = heldOf.Where(held => held > 0).Average();
        for (int stratum = 0; stratum < _rates.Count; stratum++)
        {
            _rates[stratum] /= heldOf[stratum] >= Math.Max(meanHeld / 2, MinRowsToHalve / 2) ? 2 : 1;
        }

        bool Stays(HeldRow row) => row.Lot < _rates[row.Stratum];
        int next = 0;
        int[] newRows = [.. Held.Select(row => Stays(row) ? next++ : -1)];
        List<HeldRow> withFeatures = Held.FindAll(row => row.HasFeatures);
        Array.ForEach(Columns, column => column.Renumber(newRows));
        Features = Features?.Where(point => Stays(withFeatures[point]));
        Held = Held.FindAll(Stays);
    }

    /// <summary>A row, with its position in the data and its <see cref="RowPlace"/>.</summary>
    internal readonly record struct HeldRow(
        long Position,
        long Count,
        double Lot,
        int Stratum,
        int Class,
        bool HasFeatures
    );
}
