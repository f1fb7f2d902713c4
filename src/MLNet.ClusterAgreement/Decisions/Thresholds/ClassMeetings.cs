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

    private readonly int[] _starts;
    private readonly Meeting[] _meetings;

    internal ClassMeetings(MergeTree tree, CodedColumn labels)
    {
        (int[] classAt, int[] mergeBefore) = LayOut(tree, CollectionsMarshal.AsSpan(labels.Codes));
        Neighbours[] neighbours = FindNeighbours(classAt, mergeBefore, labels.Encoder.Count);

        _starts = new int[tree.Merges.Length + 1];
        foreach (Neighbours pair in neighbours)
        {
            _starts[pair.Merge]++;
        }

        Positions.CountsToStarts(_starts);
        int[] next = [.. _starts];
        var byMerge = GC.AllocateUninitializedArray<Neighbours>(neighbours.Length);
        foreach (Neighbours pair in neighbours)
        {
            byMerge[next[pair.Merge]++] = pair;
        }

        _meetings = Meet(byMerge, classAt);
    }

    internal ReadOnlySpan<Meeting> In(int merge) => _meetings.AsSpan(_starts[merge].._starts[merge + 1]);

    /// <summary>The class at each place, and the merge that joins that place with the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] ClassAt, int[] MergeBefore) LayOut(MergeTree tree, ReadOnlySpan<int> classes)
    {
        ReadOnlySpan<Merge> merges = tree.Merges;
        int[] places = new int[tree.RowCount];
        Array.Fill(places, 1);
        foreach (Merge merge in merges)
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

        int[] classAt = new int[tree.RowCount];
        for (int row = 0; row < classAt.Length; row++)
        {
            classAt[places[row]] = classes[row];
        }

        return (classAt, mergeBefore);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Neighbours[] FindNeighbours(int[] classAt, int[] mergeBefore, int classCount)
    {
        List<Neighbours> found = new(classAt.Length);
        int[] lastPlace = new int[classCount];
        Array.Fill(lastPlace, -1);

        // The places whose merge is later than all behind them. The first of these behind a row has the latest merge since.
        int[] peaks = new int[classAt.Length];
        int peakCount = 0;
        for (int place = 0; place < classAt.Length; place++)
        {
            while (peakCount > 0 && mergeBefore[peaks[peakCount - 1]] <= mergeBefore[place])
            {
                peakCount--;
            }

            peaks[peakCount++] = place;
            int earlier = lastPlace[classAt[place]];
            lastPlace[classAt[place]] = place;
            if (earlier >= peaks[0] && classAt[place] != LabelEncoder.Missing)
            {
                int peak = peaks.AsSpan(0, peakCount).BinarySearch(earlier + 1);
                found.Add(new Neighbours(mergeBefore[peaks[peak < 0 ? ~peak : peak]], earlier, place));
            }
        }

        return [.. found];
    }

    /// <summary>Joins the runs of each class, merge by merge. Either end of a run knows the other end, and the run's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Meeting[] Meet(Neighbours[] byMerge, int[] classAt)
    {
        var runs = new (int OtherEnd, int Rows)[classAt.Length];
        for (int place = 0; place < runs.Length; place++)
        {
            runs[place] = (place, 1);
        }

        var meetings = GC.AllocateUninitializedArray<Meeting>(byMerge.Length);
        for (int number = 0; number < meetings.Length; number++)
        {
            (int start, int first) = runs[byMerge[number].Earlier];
            (int end, int second) = runs[byMerge[number].Later];
            (runs[start], runs[end]) = ((end, first + second), (start, first + second));
            meetings[number] = new Meeting(classAt[start], first, second);
        }

        return meetings;
    }

    /// <summary>Two places of one class with no other of it between them, and the merge in which they meet.</summary>
    private readonly record struct Neighbours(int Merge, int Earlier, int Later);
}
