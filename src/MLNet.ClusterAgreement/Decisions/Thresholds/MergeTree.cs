using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Two clusters that a link joins. Each goes by one of its rows, and the new one by that of the larger.</summary>
internal readonly record struct TreeMerge(int Kept, int Absorbed, int KeptSize, int AbsorbedSize, long Link);

/// <summary>A score that joins something, the number of merges up to and with it, and the rows of the largest cluster then.</summary>
internal readonly record struct MergeStep(double Score, int End, int Largest);

/// <summary>The merges that links make when they are taken best first (Kruskal, 1956).</summary>
internal sealed class MergeTree
{
    private const int LinksAhead = 16;

    private readonly TreeMerge[] _merges;
    private readonly MergeStep[] _steps;

    // A row's parent, or for the row that stands for a cluster, minus its size.
    private readonly int[] _parents;
    private int _mergeCount;
    private int _stepCount;
    private int _largest;

    internal MergeTree(LinkList links, Parallelism parallelism)
    {
        RowCount = links.RowCount;
        _merges = GC.AllocateUninitializedArray<TreeMerge>(Math.Clamp(RowCount - 1, 0, links.Count));
        _steps = GC.AllocateUninitializedArray<MergeStep>(_merges.Length);
        _parents = new int[RowCount];
        Array.Fill(_parents, -1);
        if (links.Count > 0)
        {
            JoinAll(links, parallelism);
        }

        if (_mergeCount == 0)
        {
            string cause = links.Count == 0 ? "there are none" : "each is of a row to itself";
            throw new ArgumentException($"No link joins two rows: {cause}. Check the links, and any filter on them.");
        }
    }

    internal int RowCount { get; }

    internal ReadOnlySpan<TreeMerge> Merges => _merges.AsSpan(0, _mergeCount);

    internal ReadOnlySpan<MergeStep> Steps => _steps.AsSpan(0, _stepCount);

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

    /// <summary>One thread joins the rows of a batch while another sorts the next.</summary>
    private void JoinAll(LinkList links, Parallelism parallelism)
    {
        LinkBatches batches = links.ToBatches(parallelism);
        int threads = Workers.For(links.Count, parallelism.Threads);
        List<Link> current = [];
        List<Link> next = [];
        batches.Read(0, current);
        for (int batch = 1; batch < LinkBatches.Count; batch++)
        {
            parallelism.CancellationToken.ThrowIfCancellationRequested();
            Workers.Both(threads, () => Join(current, links), () => batches.Read(batch, next));
            (current, next) = (next, current);
        }

        Join(current, links);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(List<Link> batch, LinkList links)
    {
        ReadOnlySpan<Link> sorted = CollectionsMarshal.AsSpan(batch);
        int[] parents = _parents;
        for (int place = 0; place < sorted.Length; place++)
        {
            (int comingLeft, int comingRight) = CodePair.Unpack(
                sorted[Math.Min(place + LinksAhead, sorted.Length - 1)].Ends
            );
            CacheHint.Load(ref parents[comingLeft]);
            CacheHint.Load(ref parents[comingRight]);

            (int left, int right) = CodePair.Unpack(sorted[place].Ends);
            (int leftRoot, int rightRoot) = (RootOf(left, parents), RootOf(right, parents));
            if (leftRoot != rightRoot)
            {
                Merge(leftRoot, rightRoot, sorted[place].Ends, links.ScoreOf(sorted[place].Distance));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Merge(int leftRoot, int rightRoot, long link, double score)
    {
        int[] parents = _parents;
        (int kept, int absorbed) = Branchless.SwapIf(-parents[leftRoot] < -parents[rightRoot], leftRoot, rightRoot);
        (int keptSize, int absorbedSize) = (-parents[kept], -parents[absorbed]);

        _merges[_mergeCount++] = new TreeMerge(kept, absorbed, keptSize, absorbedSize, link);
        parents[kept] = -(keptSize + absorbedSize);
        parents[absorbed] = kept;
        _largest = Math.Max(_largest, keptSize + absorbedSize);

        if (_stepCount == 0 || _steps[_stepCount - 1].Score != score)
        {
            _stepCount++;
        }

        _steps[_stepCount - 1] = new MergeStep(score, _mergeCount, _largest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RootOf(int row, int[] parents)
    {
        // Nearly every row is within two steps of its root, but nobody can predict how many. So those take no branch.
        int root = ParentOrSelf(ParentOrSelf(row, parents), parents);
        while (parents[root] >= 0)
        {
            root = parents[root];
            parents[row] = root;
        }

        return root;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ParentOrSelf(int row, int[] parents)
    {
        int parent = parents[row];
        return Branchless.Choose(parent < 0, row, parent);
    }
}
