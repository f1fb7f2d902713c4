namespace MLNet.ClusterAgreement.Tests;

internal static class Permutations
{
    internal static IEnumerable<int[]> Of(int[] items) =>
        items.Length <= 1
            ? [items]
            : items.SelectMany(
                (first, place) =>
                    Of([.. items[..place], .. items[(place + 1)..]]).Select(rest => (int[])[first, .. rest])
            );
}
