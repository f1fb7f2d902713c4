using CsCheck;

namespace MLNet.ClusterAgreement.Tests;

internal static class Generators
{
    /// <summary>
    /// Two short lists of labels, from identical to unrelated and from one cluster to nearly all singletons.
    /// </summary>
    internal static Gen<(int[] Reference, int[] Predicted)> Labels(int maxRows = 40, int maxClusters = 7) =>
        from rows in Gen.Int[2, maxRows]
        from k in Gen.OneOf(Gen.Int[1, maxClusters], Gen.Int[2, maxClusters], Gen.Const(1000)).Array[2]
        from copying in Gen.OneOfConst(0, 0, 50, 80, 100)
        from cells in Gen.Select(Gen.Int[1, k[0]], Gen.Int[1, k[1]], Gen.Int[0, 99]).Array[rows]
        select (
            cells.Select(cell => cell.Item1).ToArray(),
            cells.Select(cell => cell.Item3 < copying ? cell.Item1 : cell.Item2).ToArray()
        );

    /// <summary>
    /// A small table whose counts range from 0 to 2^59, so that a cluster often holds nearly everything.
    /// </summary>
    internal static Gen<long[,]> HugeCounts { get; } =
        Gen.OneOf(Gen.Const(0L), Gen.Long[0, 5], Gen.Int[0, 59].SelectMany(bits => Gen.Long[0, 1L << bits]))
            .Array2D[Gen.Int[1, 4], Gen.Int[1, 3]]
            .Where(counts => counts.Cast<long>().Sum() > 2);

    /// <summary>
    /// CsCheck seeds only the first case of a sample, so each case is a sample with a seed of its own.
    /// </summary>
    internal static void Always<T>(this Gen<T> generator, Action<T> property, int cases = 300)
    {
        var seeds = new Random(1);
        for (int done = 0; done < cases; done++)
        {
            generator.Sample(property, seed: new PCG(1, (ulong)seeds.NextInt64()).ToString(), iter: 1, threads: 1);
        }
    }
}
