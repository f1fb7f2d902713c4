namespace MLNet.ClusterAgreement.Tests;

/// <summary>The tables of Warrens and van der Hoef.</summary>
internal static class Examples
{
    internal static readonly string[] Sites = ["cp", "im", "imL", "imS", "imU", "om", "omL", "pp"];

    internal static readonly long[,] Table5 =
    {
        { 5, 0, 137, 1 },
        { 8, 0, 1, 68 },
        { 0, 1, 0, 1 },
        { 1, 0, 0, 1 },
        { 0, 0, 1, 34 },
        { 2, 18, 0, 0 },
        { 0, 5, 0, 0 },
        { 46, 1, 4, 1 },
    };

    internal static ClusterAgreementMetrics Ecoli =>
        new(MatchingTable.FromCounts(Table5, Sites, ["Z1", "Z2", "Z3", "Z4"]));

    internal static ClusterAgreementMetrics Of(long[,] counts) => new(MatchingTable.FromCounts(counts));

    internal static ClusterAgreementMetrics Of<TReference, TPredicted>(
        TReference[] reference,
        TPredicted[] predicted
    ) => new(MatchingTable.FromLabels(reference, predicted));

    /// <summary>Examples 1 and 3 mix up the small clusters, and 2 and 4 the large ones.</summary>
    internal static ClusterAgreementMetrics Toy(int number)
    {
        (int large, int largeSize, int small, int smallSize) = number <= 2 ? (2, 20, 2, 8) : (4, 200, 16, 16);
        long[,] counts = new long[large + small, large + small];
        Fill(0, large, largeSize, mixed: number % 2 == 0);
        Fill(large, small, smallSize, mixed: number % 2 == 1);
        return Of(counts);

        void Fill(int first, int clusters, int size, bool mixed)
        {
            for (int cell = 0; cell < clusters * clusters; cell++)
            {
                (int row, int column) = Math.DivRem(cell, clusters);
                counts[first + row, first + column] =
                    mixed ? size / clusters
                    : row == column ? size
                    : 0;
            }
        }
    }
}
