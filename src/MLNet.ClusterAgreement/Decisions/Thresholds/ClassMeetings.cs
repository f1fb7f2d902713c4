using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>In a merge, so many rows of a class in one cluster meet so many in the other.</summary>
internal readonly record struct Meeting(int Merge, int Class, int First, int Second)
{
    internal long Pairs => (long)First * Second;
}

/// <summary>
/// Finds the classes that both sides of each merge hold. That is plain while a cluster has only one class. The clusters
/// that mix classes are left to a <see cref="Dendrogram"/>.
/// </summary>
internal static class ClassMeetings
{
    private const int Mixed = -1;
    private const int MergesAhead = 16;

    /// <summary>Reports every meeting once, in no useful order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Visit(MergeTree tree, CodedColumn labels, Action<Meeting> visit)
    {
        var dendrogram = new Dendrogram(labels.Encoder.Count, visit);
        Cluster[] clusters = [.. labels.Codes.Select(label => new Cluster(label, Rows: 1))];
        int BranchOf(Cluster cluster) =>
            cluster.Class == Mixed ? cluster.Branch : dendrogram.AddLeaf(cluster.Class, cluster.Rows);

        ReadOnlySpan<TreeMerge> merges = tree.Merges;
        for (int number = 0; number < merges.Length; number++)
        {
            ref readonly TreeMerge coming = ref merges[Math.Min(number + MergesAhead, merges.Length - 1)];
            CacheHint.Load(ref clusters[coming.Kept]);
            CacheHint.Load(ref clusters[coming.Absorbed]);

            ref Cluster kept = ref clusters[merges[number].Kept];
            Cluster absorbed = clusters[merges[number].Absorbed];
            if (absorbed.Class == LabelEncoder.Missing)
            {
                continue;
            }

            if (kept.Class == LabelEncoder.Missing)
            {
                kept = absorbed;
            }
            else if (kept.Class == absorbed.Class && kept.Class != Mixed)
            {
                visit(new Meeting(number, kept.Class, kept.Rows, absorbed.Rows));
                kept = kept with { Rows = kept.Rows + absorbed.Rows };
            }
            else
            {
                kept = Cluster.OfBranch(dendrogram.Join(BranchOf(kept), BranchOf(absorbed), number));
            }
        }

        dendrogram.VisitMeetings();
    }

    /// <summary>The one class of a cluster's labelled rows, and their number. A mixed cluster has its branch in that place.</summary>
    private readonly record struct Cluster(int Class, int Rows)
    {
        internal int Branch => Rows;

        internal static Cluster OfBranch(int branch) => new(Mixed, branch);
    }
}
