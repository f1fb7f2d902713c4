using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>One number for each row, of which only those that are not 0 are held.</summary>
/// <param name="Subject">Says what the trait is about, which few of very many traits need.</param>
/// <param name="AddTo">Adds the values to a list. NaN is a missing one.</param>
internal sealed record TraitValues(Func<TraitSubject> Subject, Action<List<RowValue>> AddTo)
{
    /// <summary>For a category, the rows that have no value in its column. Otherwise null.</summary>
    internal MissingRows? MissingOfCategory { get; init; }

    internal TraitUse Use { get; init; }

    /// <summary>That a column has no value, or nothing if it has one in every row.</summary>
    internal static TraitValues[] OfBlanks(string column, int[] rows) =>
        rows.Length == 0
            ? []
            :
            [
                new(
                    () => new TraitSubject(column, $"{column} is blank") { IsBlank = true },
                    entries => entries.AddRange(rows.Select(row => new RowValue(1, row)))
                ),
            ];

    /// <summary>The key of a set of rows is the sum of theirs.</summary>
    internal static ulong KeyOf(int row) => Scrambler.Mix((ulong)row + 1);

    internal static ulong KeyOf(IEnumerable<int> rows) => rows.Aggregate(0UL, (key, row) => key + KeyOf(row));
}

/// <summary>The rows that have no value in a column.</summary>
internal sealed class MissingRows(int[] missing, WeightedRows rows)
{
    internal int[] Rows => missing;

    /// <summary>How much of each cluster they are.</summary>
    internal double[] Sizes { get; } = rows.SizesOf(missing);

    internal ulong Key { get; } = TraitValues.KeyOf(missing);
}

/// <summary>What a trait's values may be used for.</summary>
internal enum TraitUse
{
    Trait,

    /// <summary>A word of a text column, which can only be among a cluster's words.</summary>
    Word,

    /// <summary>
    /// A slot of featurized text, which is a trait for programs, and is shown only among a cluster's words.
    /// </summary>
    TextSlot,
}

/// <summary>The rows that are described.</summary>
/// <param name="ClusterOf">The cluster of each, from 0.</param>
/// <param name="Weights">The number of objects that each stands for.</param>
/// <param name="ClusterCount">The number of clusters.</param>
internal sealed record WeightedRows(int[] ClusterOf, double[] Weights, int ClusterCount)
{
    internal double[] Sizes { get; } =
        SumByCluster(ClusterOf, Weights, ClusterCount, Enumerable.Range(0, ClusterOf.Length));

    /// <summary>The number of objects in each, whatever its chance was to be sampled.</summary>
    internal long[] Counts { get; init; } = [];

    /// <summary>
    /// The distinct pairs of a cluster and a weight, and which of them each row has. They are few, so they stay in the
    /// processor's cache when the rows are visited in the order of a trait.
    /// </summary>
    internal ((int Cluster, double Weight)[] Kinds, int[] OfRow) Kinds()
    {
        Dictionary<(int, double), int> numbers = [];
        int[] ofRow = new int[ClusterOf.Length];
        for (int row = 0; row < ofRow.Length; row++)
        {
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(
                numbers,
                (ClusterOf[row], Weights[row]),
                out bool isKnown
            );
            number = isKnown ? number : numbers.Count - 1;
            ofRow[row] = number;
        }

        return ([.. numbers.OrderBy(kind => kind.Value).Select(kind => kind.Key)], ofRow);
    }

    internal ulong KeyOfAll { get; } = TraitValues.KeyOf(Enumerable.Range(0, ClusterOf.Length));

    internal double[] SizesOf(int[] rows) => SumByCluster(ClusterOf, Weights, ClusterCount, rows);

    private static double[] SumByCluster(int[] clusterOf, double[] weights, int clusterCount, IEnumerable<int> rows)
    {
        double[] sums = new double[clusterCount];
        foreach (int row in rows)
        {
            sums[clusterOf[row]] += weights[row];
        }

        return sums;
    }
}
