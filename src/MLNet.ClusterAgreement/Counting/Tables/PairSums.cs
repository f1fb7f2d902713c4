using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The number of objects, and the pairs of them within the cells, the rows and the columns of a table.
/// </summary>
internal sealed record PairSums(long Objects, long InCells, long InRows, long InColumns)
{
    /// <summary>For a grid of fewer than 2^31 objects, whose squares fit 64 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static PairSums Of(CountGrid grid)
    {
        long[] rowSizes = new long[grid.RowCount];
        long[] columnSizes = new long[grid.ColumnCount];
        long squares = 0;
        for (int row = 0; row < rowSizes.Length; row++)
        {
            ReadOnlySpan<uint> line = grid.Row(row);
            long size = 0;
            for (int column = 0; column < line.Length; column++)
            {
                size += line[column];
                columnSizes[column] += line[column];
                squares += (long)line[column] * line[column];
            }

            rowSizes[row] = size;
        }

        static long Pairs(long size) => size * (size - 1) / 2;
        long objects = rowSizes.Sum();
        return new PairSums(objects, (squares - objects) / 2, rowSizes.Sum(Pairs), columnSizes.Sum(Pairs));
    }
}
