using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>A link by its two rows, the lower first. A score is negated to make a distance.</summary>
internal readonly record struct Link(double Distance, long Ends);

/// <summary>Scored links between rows, which are checked as they come.</summary>
internal sealed class LinkList
{
    internal const int MaxRows = TableLimits.MaxClusters;
    internal const int MaxLinks = 100_000_000;

    private const int LinksBetweenReports = 1 << 14;
    private const int BatchCount = 256;
    private const int SamplesOfBatch = 8;

    private readonly List<Link> _links;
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
        _links = new((int)expectedLinks);
    }

    internal int RowCount { get; }

    internal bool IsDistance { get; }

    internal int Count => _links.Count;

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

        _links.Add(new Link(IsDistance ? score : -score, CodePair.Pack(Math.Min(left, right), Math.Max(left, right))));
    }

    internal void Report()
    {
        _progress?.Report(Count);
        _cancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>The links in batches of about one size. Each link of a batch is better than all of the next.</summary>
    internal ArraySegment<Link>[] Batches(int threads)
    {
        double[] bounds = FindBounds();
        byte[] batchOfLink = GC.AllocateUninitializedArray<byte>(Count);
        int workers = Workers.For(Count, threads);
        int[][] places = new int[workers][];
        Workers.Run(workers, worker =>
            places[worker] = CountBatches(bounds, batchOfLink, Workers.PartOf(Count, worker, workers))
        );

        // Within a batch, each worker's links come after those of the one before.
        Link[] ordered = GC.AllocateUninitializedArray<Link>(Count);
        var batches = new ArraySegment<Link>[BatchCount];
        for (int batch = 0, end = 0; batch < BatchCount; batch++)
        {
            int start = end;
            foreach (int[] own in places)
            {
                (own[batch], end) = (end, end + own[batch]);
            }

            batches[batch] = new(ordered, start, end - start);
        }

        Workers.Run(workers, worker =>
            Scatter(batchOfLink, Workers.PartOf(Count, worker, workers), places[worker], ordered)
        );
        return batches;
    }

    // Adding 0 turns -0 into 0.
    internal double ScoreOf(double distance) => (IsDistance ? distance : -distance) + 0.0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] CountBatches(double[] bounds, byte[] batchOfLink, (int Start, int End) part)
    {
        int[] sizes = new int[BatchCount];
        ReadOnlySpan<Link> links = CollectionsMarshal.AsSpan(_links);
        for (int place = part.Start; place < part.End; place++)
        {
            // A binary search without a branch to mispredict.
            double distance = links[place].Distance;
            int batch = 0;
            for (int step = BatchCount / 2; step > 0; step >>= 1)
            {
                batch += step & -Unsafe.BitCast<bool, byte>(distance >= bounds[batch + step]);
            }

            batchOfLink[place] = (byte)batch;
            sizes[batch]++;
        }

        return sizes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(byte[] batchOfLink, (int Start, int End) part, int[] places, Link[] ordered)
    {
        ReadOnlySpan<Link> links = CollectionsMarshal.AsSpan(_links);
        for (int place = part.Start; place < part.End; place++)
        {
            ordered[places[batchOfLink[place]]++] = links[place];
        }
    }

    /// <summary>The distance at which each batch starts, from a sample.</summary>
    private double[] FindBounds()
    {
        var random = new Random(0);
        double[] sample =
        [
            .. Enumerable
                .Range(0, BatchCount * SamplesOfBatch)
                .Select(_ => Count == 0 ? 0 : _links[random.Next(Count)].Distance)
                .Order(),
        ];
        return [.. sample.Where((_, place) => place % SamplesOfBatch == 0)];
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
