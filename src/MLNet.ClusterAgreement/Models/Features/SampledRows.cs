using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The rows that a plan is made from or fitted on, with the number of objects that each stands for.
/// </summary>
internal sealed class SampledRows(HeldSample sample)
{
    private const int MaxRows = 100_000;
    private const int MinRows = 5000;
    private const int MaxValues = 5_000_000;

    // A wider vector is sparse, or too wide for its slots to have units.
    internal const int MaxSlotsWithUnits = 4096;

    // A value in fewer rows than this share can't shape a cluster.
    private const double RareShare = 0.005;

    // Among hundreds of values, all are rare by that rule. So one is kept that has half the mean share, down to this.
    private const double RareShareAmongMany = 0.001;

    internal HeldTable Table => sample.Table;

    internal string? CountColumn => sample.CountColumn;

    internal double[] Weights { get; } =
        Array.ConvertAll(sample.Table.CountsIn(sample.CountColumn), count => (double)count);

    internal static SampledRows Read(
        IDataView data,
        DataViewSchema.Column[] columns,
        string? countColumn,
        Parallelism parallelism
    )
    {
        long width = columns.Sum(column =>
            Math.Clamp((column.Type as VectorDataViewType)?.Size ?? 1L, 1, MaxSlotsWithUnits)
        );
        int limit = (int)Math.Clamp(MaxValues / Math.Max(1, width), MinRows, MaxRows);
        string? counts = countColumn is null ? null : data.Schema.GetColumnOrNull(countColumn)?.Name;
        return new SampledRows(HeldSample.Read(data, columns, counts, limit, parallelism));
    }

    internal NumberSummary Summary(double[] values) => new(values, Weights);

    /// <summary>For each slot of a column, its value in every row.</summary>
    internal double[][] SlotsOf(string name)
    {
        HeldColumn column = Table[name];
        int size = (column.Type as VectorDataViewType)?.Size ?? 1;
        double[][] slots = [.. Enumerable.Range(0, size).Select(_ => new double[column.Count])];
        for (int row = 0; row < column.Count; row++)
        {
            foreach ((int slot, double value) in column.SlotsAt(row))
            {
                slots[slot][row] = value;
            }
        }

        return slots;
    }

    /// <summary>The distinct values of a scalar column, commonest first.</summary>
    internal SeenValue[] ValuesOf(string name)
    {
        HeldColumn column = Table[name];
        SeenValue[] values =
        [
            .. from row in Enumerable.Range(0, column.Count)
            group row by column.ValueAt(row) into rows
            where rows.Key is not null
            let weight = rows.Sum(row => Weights[row])
            orderby weight descending
            select new SeenValue(rows.Key, rows.First(), weight, IsRare: false),
        ];
        double minWeight = Math.Max(2, Math.Clamp(0.5 / values.Length, RareShareAmongMany, RareShare) * Weights.Sum());
        return Array.ConvertAll(values, value => value with { IsRare = value.Weight < minWeight });
    }

    /// <summary>The number of objects in all rows that this weight in the sample stands for.</summary>
    internal long InAllRows(double weight) => (long)Math.Round(weight * sample.Scale);
}

/// <summary>A value of a column, with the first row that has it.</summary>
internal sealed record SeenValue(object Value, int Row, double Weight, bool IsRare);
