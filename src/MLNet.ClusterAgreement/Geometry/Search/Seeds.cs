namespace MLNet.ClusterAgreement;

internal static class Seeds
{
    /// <summary>Unrelated seeds for the parts of one seeded run. Asking for more keeps the first ones.</summary>
    internal static int[] From(int seed, int count)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => random.Next())];
    }
}
