using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The labelled rows that share a class and a cluster.</summary>
/// <param name="Class">The position of the class.</param>
/// <param name="Cluster">The position of the cluster.</param>
/// <param name="Count">Their number.</param>
/// <param name="Weight">The sum of their weights.</param>
/// <param name="Squares">The sum of the squares of their weights.</param>
internal readonly record struct SampledCell(int Class, int Cluster, int Count, double Weight, double Squares);

/// <summary>All that an estimate needs: the size of every cluster, and the labelled rows.</summary>
internal sealed class PartlyLabelled
{
    internal const string SameModel =
        "Pass all rows first and the labelled ones second, and score both with the same model. ML.NET saves keys from 0, so score loaded rows anew.";

    /// <param name="clusters">The cluster of each labelled row.</param>
    /// <param name="sizes">The number of all rows for each code of those clusters.</param>
    /// <param name="classes">The class of each labelled row.</param>
    /// <param name="weights">Their weights, which are positive and finite, or null.</param>
    /// <param name="rules">Says which cluster is noise.</param>
    internal PartlyLabelled(
        CodedColumn clusters,
        IReadOnlyList<long> sizes,
        CodedColumn classes,
        IReadOnlyList<double>? weights,
        CountingRules rules
    )
    {
        (ClassLabels, int[] classRanks) = classes.Encoder.Sort();
        (ClusterLabels, int[] clusterRanks) = clusters.Encoder.Sort();
        clusterRanks[rules.NoiseCode(clusters.Encoder)] = NoCluster;

        ClusterSizes = new long[NoCluster + 1];
        for (int code = 0; code < sizes.Count; code++)
        {
            ClusterSizes[clusterRanks[code]] += sizes[code];
        }

        RowCount = ClusterSizes.Sum();
        Classes = [.. classes.Codes.Select(code => classRanks[code])];
        Weights = weights is null ? null : NearOne(weights);
        (Cells, CellOfRow) = CountCells([.. clusters.Codes.Select(code => clusterRanks[code])]);
        LabelledOfCluster = new int[ClusterSizes.Length];
        LabelledOfClass = new int[ClassLabels.NamedCount];
        foreach (SampledCell cell in Cells)
        {
            LabelledOfCluster[cell.Cluster] += cell.Count;
            LabelledOfClass[cell.Class] += cell.Count;
        }

        Check();
    }

    internal LabelSet ClassLabels { get; }

    internal LabelSet ClusterLabels { get; }

    /// <summary>The position, after all clusters, of the rows that have none.</summary>
    internal int NoCluster => ClusterLabels.NamedCount;

    internal long[] ClusterSizes { get; }

    internal long RowCount { get; }

    /// <summary>The class of each labelled row.</summary>
    internal int[] Classes { get; }

    /// <summary>Null where none were given.</summary>
    internal double[]? Weights { get; }

    internal SampledCell[] Cells { get; }

    internal int[] CellOfRow { get; }

    internal int[] LabelledOfCluster { get; }

    internal int[] LabelledOfClass { get; }

    internal bool IsComplete => Classes.Length == RowCount;

    /// <summary>From rows in memory, whose counts are repeated rows.</summary>
    /// <param name="rows">All rows.</param>
    /// <param name="weightOf">The sampling weight of a labelled one, or null if there are none.</param>
    internal static PartlyLabelled Of(CodedRows rows, Func<int, double>? weightOf)
    {
        long[] sizes = new long[rows.Predicted.Encoder.Count];
        List<int> labelled = [];
        foreach (int row in Enumerable.Range(0, rows.Count).Where(row => rows.WeightOf(row) > 0))
        {
            sizes[rows.Predicted[row]] += rows.WeightOf(row);
            if (rows.Reference[row] != LabelEncoder.Missing)
            {
                labelled.AddRange(Enumerable.Repeat(row, checked((int)rows.WeightOf(row))));
            }
        }

        CodedColumn OfLabelled(CodedColumn column) => column with { Codes = labelled.ConvertAll(row => column[row]) };
        List<double>? weights = weightOf is null ? null : labelled.ConvertAll(row => CheckWeight(weightOf(row)));
        return new PartlyLabelled(OfLabelled(rows.Predicted), sizes, OfLabelled(rows.Reference), weights, rows.Rules);
    }

    internal static double CheckWeight(double weight) =>
        weight > 0 && double.IsFinite(weight)
            ? weight
            : throw new ArgumentException(
                $"A labelled row has the sampling weight {Exactly(weight)}, but a weight must be positive and finite. Keep the weights that PickRowsToLabel gave."
            );

    /// <summary>The size of the cluster that a row of this position is in. A row without one is alone.</summary>
    internal long SizeAround(int cluster) => cluster == NoCluster ? 1 : ClusterSizes[cluster];

    /// <summary>The table of the labelled rows, in which a row without a cluster is alone.</summary>
    internal MatchingTable ToTable()
    {
        IEnumerable<MatchingCell> cells = Cells.Select(cell => new MatchingCell(cell.Class, cell.Cluster, cell.Count));
        var rules = new CountingRules(new() { MissingPredictions = MissingLabelPolicy.Separate, NumberOfThreads = 1 });
        return rules.Apply(
            SparseCounts.FromCells(cells, ClassLabels.Count, ClusterLabels.Count),
            ClassLabels,
            ClusterLabels
        );
    }

    // Only their proportions matter, and their squares must stay finite.
    private static double[] NearOne(IReadOnlyList<double> weights)
    {
        int exponent = Math.ILogB(weights.DefaultIfEmpty(1).Max());
        return [.. weights.Select(weight => Math.ScaleB(weight, -exponent))];
    }

    private (SampledCell[] Cells, int[] CellOfRow) CountCells(int[] clusters)
    {
        var numbers = new KeyMap<long>();
        List<SampledCell> cells = [];
        int[] cellOfRow = new int[clusters.Length];
        for (int row = 0; row < clusters.Length; row++)
        {
            ref long number = ref numbers.Slot(CodePair.Pack(Classes[row], clusters[row]));
            if (number == 0)
            {
                cells.Add(new SampledCell(Classes[row], clusters[row], 0, 0, 0));
                number = cells.Count;
            }

            int place = cellOfRow[row] = (int)number - 1;
            double weight = Weights?[row] ?? 1;
            SampledCell cell = cells[place];
            cells[place] = cell with
            {
                Count = cell.Count + 1,
                Weight = cell.Weight + weight,
                Squares = cell.Squares + (weight * weight),
            };
        }

        return ([.. cells], cellOfRow);
    }

    private void Check()
    {
        if (Classes.Length == 0)
        {
            throw new ArgumentException(
                "No row has a label, so nothing can be estimated. Label some rows, and check the column of labels."
            );
        }

        foreach (
            int cluster in Cells
                .Select(cell => cell.Cluster)
                .Where(cluster => LabelledOfCluster[cluster] > ClusterSizes[cluster])
        )
        {
            string name = cluster == NoCluster ? "no cluster" : $"the cluster '{Shorten(ClusterLabels[cluster])}'";
            throw new ArgumentException(
                $"The labelled rows have {name} {Quantity(LabelledOfCluster[cluster], "time")}, but all rows together have that {Quantity(ClusterSizes[cluster], "time")}. "
                    + SameModel
            );
        }

        if (RowCount < 2)
        {
            throw new ArgumentException("Comparing partitions takes at least two rows, but there is one.");
        }
    }
}
