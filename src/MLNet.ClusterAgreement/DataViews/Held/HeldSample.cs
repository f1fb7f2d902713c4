using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Rows in memory that stand for all rows, as a sample of the repeated rows would.</summary>
/// <param name="Table">The rows.</param>
/// <param name="CountColumn">Its column of counts, or null where all rows weigh the same.</param>
/// <param name="Scale">The number of objects that a count of 1 stands for.</param>
internal sealed record HeldSample(HeldTable Table, string? CountColumn, double Scale)
{
    private const string SampledCounts = "ClusterAgreement.SampledCount";

    /// <summary>Reads once, and keeps the same rows each time.</summary>
    internal static HeldSample Read(
        IDataView data,
        DataViewSchema.Column[] columns,
        string? countColumn,
        int maxRows,
        Parallelism parallelism
    )
    {
        if (countColumn is null)
        {
            var some = HeldTable.Read(data, columns, maxRows, parallelism);
            return new HeldSample(some, null, (double)some.RowsRead / some.Count);
        }

        // A row's chance depends on the counts of all others, so all are held first.
        HeldTable all =
            data as HeldTable
            ?? HeldTable.Read(
                data,
                SchemaColumns.Active([.. columns, data.Schema[countColumn]]),
                Array.MaxLength,
                parallelism
            );
        return Draw(all, countColumn, new Random(0), (Positions.Identity(all.Count), maxRows));
    }

    /// <summary>Draws up to so many rows from each part of a table, and keeps them in their order.</summary>
    internal static HeldSample Draw(
        HeldTable table,
        string? countColumn,
        Random random,
        params (int[] Rows, int Size)[] parts
    )
    {
        if (parts.All(part => part.Rows.Length <= part.Size))
        {
            return new HeldSample(table, countColumn, Scale: 1);
        }

        long[] counts = table.CountsIn(countColumn);
        RowSample[] samples =
        [
            .. parts
                .Where(part => part.Rows.Length > 0)
                .Select(part => RowSample.Draw(part.Rows, row => counts[row], part.Size, random)),
        ];
        int[] rows = [.. samples.SelectMany(sample => sample.Rows)];
        double[] weights = [.. samples.SelectMany(sample => sample.Weights)];
        Array.Sort(rows, weights);

        HeldTable taken = table.Take(rows);
        if (countColumn is null)
        {
            return new HeldSample(taken, null, (double)table.Count / rows.Length);
        }

        double rate = samples.Max(sample => sample.Rate);
        HeldColumn newCounts = HeldColumn.Of(
            SampledCounts,
            NumberDataViewType.Int64,
            weights.Select(weight => (long)Math.Round(weight * rate))
        );
        return new HeldSample(new HeldTable([.. taken.Columns, newCounts]), SampledCounts, 1 / rate);
    }
}
