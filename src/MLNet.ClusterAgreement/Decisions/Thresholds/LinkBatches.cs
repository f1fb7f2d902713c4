using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Links in batches of about one size, where each link of a batch is better than all of the next. A batch is small
/// enough to be sorted in the processor's cache. Each block of links is put in the order of the batches on its own, so the
/// links need no second copy.
/// </summary>
internal sealed class LinkBatches
{
    internal const int Count = 1 << Levels;

    private const int Levels = 6;
    private const int SampleSize = 32 * Count;

    private readonly ArraySegment<Link>[] _blocks;

    // For each block, the place where each batch starts, and then its end.
    private readonly int[][] _starts;
    private readonly List<Link> _unsorted = [];
    private readonly LinkSorter _sorter = new();

    /// <summary>Changes the order within each block.</summary>
    internal LinkBatches(ArraySegment<Link>[] blocks, Parallelism parallelism)
    {
        _blocks = blocks;
        _starts = new int[blocks.Length][];
        double[] bounds = FindBounds(blocks);
        parallelism.For(blocks.Length, () =>
        {
            Link[] copy = GC.AllocateUninitializedArray<Link>(blocks[0].Count);
            byte[] batchOfLink = new byte[copy.Length];
            return block => _starts[block] = Deal(blocks[block], bounds, copy, batchOfLink);
        });
    }

    /// <summary>Fills a list with a batch, best first. For one thread at a time.</summary>
    internal void Read(int batch, List<Link> links)
    {
        _unsorted.Clear();
        for (int block = 0; block < _blocks.Length; block++)
        {
            _unsorted.AddRange(_blocks[block].AsSpan(_starts[block][batch].._starts[block][batch + 1]));
        }

        CollectionsMarshal.SetCount(links, _unsorted.Count);
        _sorter.Sort(CollectionsMarshal.AsSpan(_unsorted), CollectionsMarshal.AsSpan(links));
    }

    /// <summary>A search tree of the distances between batches, from a sample. Node 1 is the median, and node n has the children 2n and 2n + 1.</summary>
    private static double[] FindBounds(ArraySegment<Link>[] blocks)
    {
        var random = new Random(0);
        double Draw()
        {
            ArraySegment<Link> block = blocks[random.Next(blocks.Length)];
            return block[random.Next(block.Count)].Distance;
        }

        double[] sample = [.. Enumerable.Range(0, SampleSize).Select(_ => Draw()).Order()];
        double[] bounds = new double[Count];
        void Fill(int node, ReadOnlySpan<double> part)
        {
            if (node < Count)
            {
                int middle = part.Length / 2;
                bounds[node] = part[middle];
                Fill(2 * node, part[..middle]);
                Fill((2 * node) + 1, part[middle..]);
            }
        }

        Fill(1, sample);
        return bounds;
    }

    /// <summary>Orders a block by batch, and gives the places where they start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Deal(Span<Link> block, double[] bounds, Link[] copy, byte[] batchOfLink)
    {
        block.CopyTo(copy);
        int[] starts = new int[Count + 1];

        for (int place = 0; place < block.Length; place++)
        {
            double distance = copy[place].Distance;
            int node = 1;
            for (int level = 0; level < Levels; level++)
            {
                node += node + Branchless.OneIf(distance >= bounds[node]);
            }

            batchOfLink[place] = (byte)(node - Count);
            starts[node - Count]++;
        }

        Positions.CountsToStarts(starts);
        Span<int> next = stackalloc int[Count + 1];
        starts.CopyTo(next);
        for (int place = 0; place < block.Length; place++)
        {
            block[next[batchOfLink[place]]++] = copy[place];
        }

        return starts;
    }
}
