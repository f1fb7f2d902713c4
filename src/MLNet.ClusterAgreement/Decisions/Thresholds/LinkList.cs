using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Scored links between rows, which are checked as they come.</summary>
internal sealed class LinkList
{
    internal const int MaxRows = TableLimits.MaxClusters;
    internal const int MaxLinks = 100_000_000;

    private const int LinksBetweenReports = 1 << 14;

    private readonly List<long> _ends;
    private readonly List<RowValue> _distances;
    private readonly IProgress<long>? _progress;
    private readonly CancellationToken _cancellationToken;

    internal LinkList(
        int rowCount,
        long expectedLinks,
        bool isDistance,
        IProgress<long>? progress,
        CancellationToken cancellationToken
    )
    {
        CheckSize(rowCount, expectedLinks);
        (RowCount, IsDistance, _progress, _cancellationToken) = (rowCount, isDistance, progress, cancellationToken);
        _ends = new((int)expectedLinks);
        _distances = new((int)expectedLinks);
    }

    internal int RowCount { get; }

    internal bool IsDistance { get; }

    internal int Count => _ends.Count;

    internal static void CheckSize(long rows, long links)
    {
        if (rows > MaxRows || links > MaxLinks)
        {
            throw new NotSupportedException(
                $"A sweep takes at most {Number(MaxRows)} rows and {Number(MaxLinks)} links, which is the limit. Drop the weakest links, or sweep each part that no link leaves on its own."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(int left, int right, double score)
    {
        if ((uint)left >= RowCount || (uint)right >= RowCount || double.IsNaN(score))
        {
            throw Fault(left, right);
        }

        if (Count % LinksBetweenReports == 0)
        {
            CheckSize(RowCount, Count);
            Report();
        }

        _distances.Add(new RowValue(IsDistance ? score : -score, Count));
        _ends.Add(CodePair.Pack(Math.Min(left, right), Math.Max(left, right)));
    }

    internal void Report()
    {
        _progress?.Report(Count);
        _cancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>Sorts the links, best first, and gives the two rows of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal long[] SortedEnds()
    {
        Span<RowValue> order = CollectionsMarshal.AsSpan(_distances);
        ValueSort.Ascending(order);

        ReadOnlySpan<long> ends = CollectionsMarshal.AsSpan(_ends);
        long[] sorted = GC.AllocateUninitializedArray<long>(order.Length);
        for (int place = 0; place < sorted.Length; place++)
        {
            sorted[place] = ends[order[place].Row];
        }

        return sorted;
    }

    /// <summary>The score at a place of the sorted links. Adding 0 turns -0 into 0.</summary>
    internal double ScoreAt(int place) => (IsDistance ? _distances[place].Value : -_distances[place].Value) + 0.0;

    private ArgumentException Fault(int left, int right)
    {
        string link = $"Link {Number(Count)}, counted from 0,";
        int row = (uint)left >= RowCount ? left : right;
        return (uint)row >= RowCount
            ? new(
                $"{link} names the row {Exactly(row)}, but the {Number(RowCount)} rows are numbered from 0 to {Number(RowCount - 1)}."
            )
            : new($"{link} has the score NaN. Give every link a score, or leave it out.");
    }
}
