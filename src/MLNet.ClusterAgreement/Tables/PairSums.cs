namespace MLNet.ClusterAgreement;

/// <summary>The number of objects, and the pairs of them within the cells, the rows and the columns of a table.</summary>
internal sealed record PairSums(long Objects, long InCells, long InRows, long InColumns);
