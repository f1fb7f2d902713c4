using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Two clusters that a link joins. Each goes by one of its rows, and the new one by that of the larger.</summary>
internal readonly record struct TreeMerge(int Kept, int Absorbed, int KeptSize, int AbsorbedSize, long Link);

/// <summary>A score that joins something, and the number of merges up to and with it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct MergeStep(double Score, int End);

/// <summary>The merges that links make when they are taken best first (Kruskal, 1956). Most links of a later batch lie
/// within a cluster by then, and are dropped unsorted.</summary>
internal sealed class MergeTree
{
    private const int LinksAhead = 16;

    private readonly TreeMerge[] _merges;
    private readonly List<MergeStep> _steps;
    private readonly List<RowValue> _order = [];
    private readonly List<long> _equal = [];

    // A row's parent, or for the row that stands for a cluster, minus its size.
    private readonly int[] _parents;
    private int _mergeCount;

    internal MergeTree(LinkList links, int threads, CancellationToken cancellationToken)
    {
        RowCount = links.RowCount;
        _merges = GC.AllocateUninitializedArray<TreeMerge>(Math.Clamp(RowCount - 1, 0, links.Count));
        _steps = new(_merges.Length);
        _parents = new int[RowCount];
        Array.Fill(_parents, -1);
        foreach (ArraySegment<Link> batch in links.Batches(threads))
        {
            cancellationToken.ThrowIfCancellationRequested();
            JoinAll(DropJoined(batch), links);
        }

        if (_mergeCount == 0)
        {
            string cause = links.Count == 0 ? "there are none" : "each is of a row to itself";
            throw new ArgumentException($"No link joins two rows: {cause}. Check the links, and any filter on them.");
        }
    }

    internal int RowCount { get; }

    internal ReadOnlySpan<TreeMerge> Merges => _merges.AsSpan(0, _mergeCount);

    internal ReadOnlySpan<MergeStep> Steps => CollectionsMarshal.AsSpan(_steps);

    /// <summary>The cluster of each row after so many merges, numbered from 1 by first row.</summary>
    internal int[] ClustersAfter(int merges)
    {
        int[] roots = Positions.Identity(RowCount);
        for (int place = merges - 1; place >= 0; place--)
        {
            roots[_merges[place].Absorbed] = roots[_merges[place].Kept];
        }

        int[] numbers = new int[RowCount];
        int used = 0;
        return Array.ConvertAll(roots, root => numbers[root] > 0 ? numbers[root] : numbers[root] = ++used);
    }

    /// <summary>Moves the links between two clusters to the front, and gives those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Link> DropJoined(Span<Link> links)
    {
        int kept = 0;
        for (int place = 0; place < links.Length; place++)
        {
            (int laterLeft, int laterRight) = CodePair.Unpack(
                links[Math.Min(place + LinksAhead, links.Length - 1)].Ends
            );
            CacheHint.Load(ref _parents[laterLeft]);
            CacheHint.Load(ref _parents[laterRight]);

            (int left, int right) = CodePair.Unpack(links[place].Ends);
            links[kept] = links[place];
            kept += RootOf(left) == RootOf(right) ? 0 : 1;
        }

        return links[..kept];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinAll(ReadOnlySpan<Link> batch, LinkList links)
    {
        CollectionsMarshal.SetCount(_order, batch.Length);
        Span<RowValue> order = CollectionsMarshal.AsSpan(_order);
        for (int place = 0; place < order.Length; place++)
        {
            order[place] = new RowValue(batch[place].Distance, place);
        }

        ValueSort.Ascending(order);
        for (int place = 0; place < order.Length; )
        {
            double distance = order[place].Value;
            _equal.Clear();
            for (; place < order.Length && order[place].Value == distance; place++)
            {
                _equal.Add(batch[order[place].Row].Ends);
            }

            int before = _mergeCount;
            JoinEqual(CollectionsMarshal.AsSpan(_equal));
            if (_mergeCount > before)
            {
                _steps.Add(new MergeStep(links.ScoreOf(distance), _mergeCount));
            }
        }
    }

    /// <summary>Links of one score are taken by their rows, so that the order in which they were given changes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinEqual(Span<long> links)
    {
        links.Sort();
        foreach (long link in links)
        {
            (int left, int right) = CodePair.Unpack(link);
            (int kept, int absorbed) = (RootOf(left), RootOf(right));
            if (kept == absorbed)
            {
                continue;
            }

            if (-_parents[kept] < -_parents[absorbed])
            {
                (kept, absorbed) = (absorbed, kept);
            }

            _merges[_mergeCount++] = new TreeMerge(kept, absorbed, -_parents[kept], -_parents[absorbed], link);
            _parents[kept] += _parents[absorbed];
            _parents[absorbed] = kept;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RootOf(int row)
    {
        int[] parents = _parents;
        int root = row;
        while (parents[root] >= 0)
        {
            root = parents[root];
        }

        if (root != row)
        {
            parents[row] = root;
        }

        return root;
    }
}
