using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>The number of rows in each cluster. For one thread.</summary>
internal sealed class ClusterCensus(LabelEncoder clusters)
{
    internal LabelEncoder Clusters => clusters;

    /// <summary>By the code of the cluster.</summary>
    internal List<long> Sizes { get; } = [];

    internal static ClusterCensus Of(IDataView data, EvaluationSettings settings, CancellationToken cancellationToken)
    {
        var column = new LabelColumn(data.Schema, settings.PredictedColumn);
        ClusterCensus Count(DataViewRowCursor cursor, CancellationToken stop)
        {
            LabelReader reader = column.Open(cursor);
            var census = new ClusterCensus(reader.Encoder);
            var blocks = new LabelBlocks(cursor, [reader], count: null, new RowProgress(null));
            while (blocks.MoveNext(stop))
            {
                census.Add(blocks.CodesOf(0));
            }

            return census;
        }

        ClusterCensus[] parts = Cursors.ReadAll(
            data,
            [column.Column],
            settings.Rules.Threads,
            Count,
            cancellationToken
        );
        Array.ForEach([.. parts.Skip(1)], part => parts[0].Absorb(part));
        return parts.FirstOrDefault() ?? new ClusterCensus(new TextEncoder(LabelKind.Text));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(ReadOnlySpan<int> codes)
    {
        Span<long> sizes = GrownSizes();
        foreach (int code in codes)
        {
            sizes[code]++;
        }
    }

    /// <summary>Adds the rows of another cursor, and gives the codes that its clusters have here.</summary>
    internal int[] Absorb(ClusterCensus other)
    {
        int[] codes = clusters.Absorb(other.Clusters);
        Span<long> sizes = GrownSizes();
        for (int code = 0; code < other.Sizes.Count; code++)
        {
            sizes[codes[code]] += other.Sizes[code];
        }

        return codes;
    }

    /// <summary>The code of each cluster by its name.</summary>
    internal Dictionary<string, int> CodesByName() =>
        Enumerable.Range(1, clusters.Count - 1).ToDictionary(clusters.NameOf);

    private Span<long> GrownSizes()
    {
        Sizes.AddRange(Enumerable.Repeat(0L, clusters.Count - Sizes.Count));
        return CollectionsMarshal.AsSpan(Sizes);
    }
}
