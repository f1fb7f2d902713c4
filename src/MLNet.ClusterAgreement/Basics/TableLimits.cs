using static System.FormattableString;

namespace MLNet.ClusterAgreement;

/// <summary>The sizes past which a table is refused, before its memory is asked for.</summary>
internal static class TableLimits
{
    internal const int MaxClusters = 50_000_000;
    internal const int MaxCells = 100_000_000;

    private const string WayOut =
        "At any size, a database can count the pairs for PairCounts.FromSums: see docs/large-data.md.";

    internal static void CheckClusters(long count)
    {
        if (count > MaxClusters)
        {
            throw new NotSupportedException(
                Invariant(
                    $"A partition has more than {MaxClusters:N0} clusters, which is the limit. Check that the column holds labels rather than row ids. {WayOut}"
                )
            );
        }
    }

    internal static void CheckCells(long count)
    {
        if (count > MaxCells)
        {
            throw new NotSupportedException(
                Invariant(
                    $"The matching table has more than {MaxCells:N0} non-zero cells, which is the limit. Check that both columns hold labels. {WayOut}"
                )
            );
        }
    }

    /// <summary>Adds two non-negative numbers of objects.</summary>
    internal static long AddObjects(long total, long count) =>
        count <= long.MaxValue - total
            ? total + count
            : throw new ArgumentException(
                "The counts add up to more than 2^63 - 1 (9,223,372,036,854,775,807) objects, which is the limit. Check that they are numbers of rows."
            );
}
