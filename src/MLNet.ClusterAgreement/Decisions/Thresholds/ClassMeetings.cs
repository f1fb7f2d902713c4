using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>So many rows of a class in one cluster meet so many in the other.</summary>
internal readonly record struct Meeting(int Class, int First, int Second)
{
    internal long Pairs => (long)First * Second;
}

/// <summary>
/// The classes that both sides of each merge hold. The rows are laid out as the leaves of a dendrogram, where every cluster
/// is a stretch. Two neighbours of one class then meet in the latest merge that lies between them, so no cluster needs
/// a table of its classes.
/// </summary>
internal sealed class ClassMeetings
{
    private const int Never = int.MaxValue;
    private const int MergesAhead = 16;

    // The first place has no neighbour before it, so it can stand for none.
    private const int None = 0;

    private readonly int[] _starts;
    private readonly Meeting[] _meetings;

    internal ClassMeetings(MergeTree tree, CodedColumn labels)
    {
        (Leaf[] leaves, int[] mergeBefore) = LayOut(tree, CollectionsMarshal.AsSpan(labels.Codes));
        _starts = FindNeighbours(leaves, mergeBefore, labels.Encoder.Count, tree.Merges.Length);
        _meetings = GC.AllocateUninitializedArray<Meeting>(leaves.Length);
        Meet(leaves);
    }

    internal ReadOnlySpan<Meeting> In(int merge) => _meetings.AsSpan(_starts[merge].._starts[merge + 1]);

    /// <summary>The row at each place, and the merge that joins that place with the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Leaf[] Leaves, int[] MergeBefore) LayOut(MergeTree tree, ReadOnlySpan<int> classes)
    {
        ReadOnlySpan<TreeMerge> merges = tree.Merges;
        int[] places = new int[tree.RowCount];
        Array.Fill(places, 1);
        foreach (TreeMerge merge in merges)
        {
            (places[merge.Kept], places[merge.Absorbed]) = (merge.KeptSize + merge.AbsorbedSize, 0);
        }

        Positions.CountsToStarts(places);
        int[] mergeBefore = new int[tree.RowCount];
        Array.Fill(mergeBefore, Never);
        for (int number = merges.Length - 1; number >= 0; number--)
        {
            int place = places[merges[number].Kept] + merges[number].KeptSize;
            places[merges[number].Absorbed] = place;
            mergeBefore[place] = number;
        }

        Leaf[] leaves = GC.AllocateUninitializedArray<Leaf>(tree.RowCount);
        for (int row = 0; row < leaves.Length; row++)
        {
            leaves[places[row]] = new Leaf
            {
                Class = classes[row],
                OtherEnd = places[row],
                Rows = 1,
            };
        }

        return (leaves, mergeBefore);
    }

    /// <summary>Chains the places that meet their neighbour in one merge, and gives the first place of each merge's chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FindNeighbours(Leaf[] leaves, int[] mergeBefore, int classCount, int mergeCount)
    {
        int[] firstOfMerge = new int[mergeCount + 1];
        int[] lastPlace = new int[classCount];
        Array.Fill(lastPlace, -1);

        // The places whose merge is later than all behind them. The first of these behind a row has the latest merge since.
        int[] peaks = GC.AllocateUninitializedArray<int>(leaves.Length);
        int peakCount = 0;
        for (int place = 0; place < leaves.Length; place++)
        {
            while (peakCount > 0 && mergeBefore[peaks[peakCount - 1]] <= mergeBefore[place])
            {
                peakCount--;
            }

            peaks[peakCount++] = place;
            ref Leaf leaf = ref leaves[place];
            (leaf.Neighbour, lastPlace[leaf.Class]) = (lastPlace[leaf.Class], place);
            if (leaf.Neighbour >= peaks[0] && leaf.Class != LabelEncoder.Missing)
            {
                int peak =
                    leaf.Neighbour == place - 1
                        ? peakCount - 1
                        : peaks.AsSpan(0, peakCount).BinarySearch(leaf.Neighbour + 1);
                ref int first = ref firstOfMerge[mergeBefore[peaks[peak < 0 ? ~peak : peak]]];
                (leaf.NextOfMerge, first) = (first, place);
            }
        }

        return firstOfMerge;
    }

    /// <summary>Joins the runs of each class, merge by merge. The start of a merge's meetings replaces that of its chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Meet(Leaf[] leaves)
    {
        int count = 0;
        for (int merge = 0; merge < _starts.Length; merge++)
        {
            CacheHint.Load(
                ref leaves[Math.Max(0, _starts[Math.Min(merge + MergesAhead, _starts.Length - 1)] - 2)],
                reach: 64
            );
            int place = _starts[merge];
            _starts[merge] = count;
            for (; place != None; place = leaves[place].NextOfMerge)
            {
                (Leaf earlier, Leaf later) = (leaves[leaves[place].Neighbour], leaves[place]);
                (leaves[earlier.OtherEnd].OtherEnd, leaves[later.OtherEnd].OtherEnd) = (
                    later.OtherEnd,
                    earlier.OtherEnd
                );
                leaves[earlier.OtherEnd].Rows = leaves[later.OtherEnd].Rows = earlier.Rows + later.Rows;
                _meetings[count++] = new Meeting(later.Class, earlier.Rows, later.Rows);
            }
        }
    }

    /// <summary>The row at a place. A run is the rows of one class in one cluster.</summary>
    private struct Leaf
    {
        public int Class;

        /// <summary>The last place before this one that has its class.</summary>
        public int Neighbour;

        public int NextOfMerge;

        /// <summary>For a place at either end of a run, the other end.</summary>
        public int OtherEnd;

        /// <summary>For such a place, the rows of the run.</summary>
        public int Rows;
    }
}
