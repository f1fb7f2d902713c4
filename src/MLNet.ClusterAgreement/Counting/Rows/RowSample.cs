namespace MLNet.ClusterAgreement;

/// <summary>
/// Rows drawn at random, in which a count acts as repeated rows. Each row draws a lot from 0 to 1, divided by its count,
/// and is taken if that is below a rate (priority sampling: Duffield, Lund and Thorup, 2007).
/// </summary>
/// <param name="Rows">The rows, in a random order.</param>
/// <param name="Weights">The number of objects that each stands for.</param>
/// <param name="Rate">The chance of a row whose count is 1.</param>
internal sealed record RowSample(int[] Rows, double[] Weights, double Rate)
{
    internal static double LotOf(double draw, long count) => draw / count;

    internal static double WeightOf(long count, double rate) => Math.Max(count, 1 / rate);

    internal static RowSample Draw(IEnumerable<int> candidates, Func<int, long> countOf, int size, Random random)
    {
        int[] rows = [.. candidates.Where(row => countOf(row) > 0)];
        random.Shuffle(rows);

        // A row's place in the shuffle is its draw.
        double LotAt(int place) => LotOf((double)place / rows.Length, countOf(rows[place]));
        int[] lowest = TopK.Lowest(rows.Length, size + 1, LotAt);
        double rate = rows.Length > size ? LotAt(lowest[size]) : 1;
        int[] taken = [.. lowest.Take(size).Order().Select(place => rows[place])];
        return new RowSample(taken, Array.ConvertAll(taken, row => WeightOf(countOf(row), rate)), rate);
    }
}
