using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The merges of clusters that mix classes. Each leaf is some rows of one class, and each cluster is a stretch of leaves.
/// Two leaves of one class then meet in the latest merge that lies between them, so no cluster needs a table of its classes.
/// </summary>
internal sealed class Dendrogram(int classCount, Action<Meeting> visit)
{
    private const int Never = int.MaxValue;
    private const int None = -1;

    // The leaves of a branch form a ring, and the branch goes by the last of them.
    private readonly List<Leaf> _leaves = [];

    /// <summary>Gives a branch of one leaf.</summary>
    internal int AddLeaf(int label, int rows)
    {
        int leaf = _leaves.Count;
        _leaves.Add(
            new Leaf
            {
                Class = label,
                Rows = rows,
                Merge = Never,
                Link = leaf,
            }
        );
        return leaf;
    }

    /// <summary>Gives the branch that has the leaves of the first, and then those of the second.</summary>
    internal int Join(int first, int second, int merge)
    {
        Span<Leaf> leaves = CollectionsMarshal.AsSpan(_leaves);
        leaves[leaves[second].Link].Merge = merge;
        (leaves[first].Link, leaves[second].Link) = (leaves[second].Link, leaves[first].Link);
        return second;
    }

    /// <summary>Call it once, after the last merge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void VisitMeetings()
    {
        Leaf[] leaves = InOrder();
        int[] lastOfClass = new int[classCount];
        Array.Fill(lastOfClass, None);

        // The places whose merge is later than all since. The first of them past a place has the latest merge since then.
        int[] peaks = GC.AllocateUninitializedArray<int>(leaves.Length);
        int[] mergeOfPeak = GC.AllocateUninitializedArray<int>(leaves.Length);
        int peakCount = 0;
        for (int place = 0; place < leaves.Length; place++)
        {
            ref Leaf leaf = ref leaves[place];
            while (peakCount > 0 && mergeOfPeak[peakCount - 1] <= leaf.Merge)
            {
                peakCount--;
            }

            (peaks[peakCount], mergeOfPeak[peakCount]) = (place, leaf.Merge);
            peakCount++;

            int neighbour = lastOfClass[leaf.Class];
            int peak = peaks.AsSpan(0, peakCount).BinarySearch(neighbour + 1);
            leaf.Merge = mergeOfPeak[peak < 0 ? ~peak : peak];
            leaf.Link = MeetBefore(leaf.Merge, leaves, neighbour);
            lastOfClass[leaf.Class] = place;
        }

        foreach (int last in lastOfClass)
        {
            MeetBefore(Never, leaves, last);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Leaf[] InOrder()
    {
        ReadOnlySpan<Leaf> leaves = CollectionsMarshal.AsSpan(_leaves);
        Leaf[] ordered = GC.AllocateUninitializedArray<Leaf>(leaves.Length);
        int count = 0;
        for (int first = 0; first < leaves.Length; first++)
        {
            if (leaves[first].Merge != Never)
            {
                continue;
            }

            int leaf = first;
            do
            {
                ordered[count++] = leaves[leaf];
                leaf = leaves[leaf].Link;
            } while (leaf != first);
        }

        return ordered;
    }

    /// <summary>
    /// Each class has a stack of leaves, whose merges get earlier toward the top. Those before this merge can get no more
    /// rows, so each meets the one below it. Gives the top that is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MeetBefore(int merge, Leaf[] leaves, int top)
    {
        while (top != None && leaves[top].Merge < merge)
        {
            Leaf later = leaves[top];
            top = later.Link;
            visit(new Meeting(later.Merge, later.Class, leaves[top].Rows, later.Rows));
            leaves[top].Rows += later.Rows;
        }

        return top;
    }

    private struct Leaf
    {
        public int Class;
        public int Rows;

        /// <summary>In a ring, the merge that joins it with the leaf before. In a stack, the one that joins it with the leaf below.</summary>
        public int Merge;

        /// <summary>In a ring, the next leaf. In a stack, the one below.</summary>
        public int Link;
    }
}
