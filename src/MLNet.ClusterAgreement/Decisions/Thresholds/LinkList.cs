using System.Runtime.CompilerServices;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Scored links between rows, which are checked as they come.</summary>
internal sealed class LinkList
{
    internal const int MaxRows = TableLimits.MaxClusters;
    internal const int MaxLinks = 100_000_000;

    // Two blocks fit in the cache of one core.
    private const int BlockLength = 1 << 15;

    private readonly List<Link[]> _blocks = [];
    private readonly IProgress<long>? _progress;
    private readonly CancellationToken _cancellationToken;
    private Link[] _block = [];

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
    }

    internal int RowCount { get; }

    internal bool IsDistance { get; }

    internal int Count { get; private set; }

    internal static void CheckSize(long rows, long links)
    {
        if (rows > MaxRows || links > MaxLinks)
        {
            throw new NotSupportedException(
                $"A sweep takes at most {Number(MaxRows)} rows and {Number(MaxLinks)} links, which is the limit. Drop the weakest links, or sweep each part that no link leaves on its own."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Add(int left, int right, double score)
    {
        if ((uint)left >= RowCount || (uint)right >= RowCount || double.IsNaN(score))
        {
            throw Fault(left, right);
        }

        int place = Count % BlockLength;
        if (place == 0)
        {
            StartBlock();
        }

        _block[place] = Link.Between(left, right, IsDistance ? score : -score);
        Count++;
    }

    internal void Report()
    {
        _progress?.Report(Count);
        _cancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>Call it once, after the last of at least one link.</summary>
    internal LinkBatches ToBatches(Parallelism parallelism) =>
        new(
            [
                .. _blocks.Select(
                    (block, number) =>
                        new ArraySegment<Link>(block, 0, Math.Min(BlockLength, Count - (number * BlockLength)))
                ),
            ],
            parallelism
        );

    // Adding 0 turns -0 into 0.
    internal double ScoreOf(double distance) => (IsDistance ? distance : -distance) + 0.0;

    private void StartBlock()
    {
        CheckSize(RowCount, Count);
        Report();
        _block = GC.AllocateUninitializedArray<Link>(BlockLength);
        _blocks.Add(_block);
    }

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
