using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Judges each slice of some rows: under the mapping that all share, and as a problem of its own.
/// </summary>
internal sealed class Slicer
{
    // The chance that any slice is flagged wrongly.
    private const double Risk = 0.05;
    private const double FarBetterAlone = 0.2;
    private const int MaxNamed = 5;

    private readonly SliceCounts _counts;
    private readonly ClusterAgreementMetrics _overall;
    private readonly SliceGroups? _groups;
    private readonly RightObjects _right;

    private Slicer(SliceCounts counts, ClusterAgreementMetrics overall, SliceGroups? groups) =>
        (_counts, _overall, _groups, _right) = (counts, overall, groups, new RightObjects(counts.Cells, overall));

    /// <summary>For rows that were counted as they streamed by.</summary>
    internal static SlicedAgreement Slice(SliceCounts counts, CancellationToken cancellationToken) =>
        new Slicer(counts, counts.Cells.Evaluate(), groups: null).Run(cancellationToken);

    /// <summary>For rows in memory, which may have a sampling key.</summary>
    internal static SlicedAgreement Slice(
        CodedRows rows,
        CodedColumn sliceOfRow,
        ClusterAgreementMetrics overall,
        CancellationToken cancellationToken
    )
    {
        SliceCounts counts = SliceTally.Count(rows, sliceOfRow);
        SliceGroups? groups = rows.Groups is null ? null : new SliceGroups(rows, sliceOfRow, overall);
        return new Slicer(counts, overall, groups).Run(cancellationToken);
    }

    private SlicedAgreement Run(CancellationToken cancellationToken)
    {
        long[] right = CountRight();
        int[] withRows = Array.FindAll(Positions.Identity(right.Length), slice => _counts.BySlice.RowSizes[slice] > 0);
        int[] judged = Array.FindAll(withRows, HasJudgedRows);
        double riskOfEach = Risk / judged.Length;

        var tables = new SliceTables(_counts);
        var slices = new AgreementSlice[judged.Length];
        Action<int> CreateWorker()
        {
            Func<int, MatchingTable> tableOf = tables.CreateMaker();
            return part => slices[part] = Judge(judged[part], right[judged[part]], tableOf(judged[part]), riskOfEach);
        }

        int threads = Workers.For(_counts.BySlice.Counts.Length, _counts.Cells.Rules.Threads);
        Workers.Each(judged.Length, threads, CreateWorker, cancellationToken);

        string[] unjudged = [.. withRows.Except(judged).Select(slice => _counts.Names[slice])];
        AgreementSlice[] sorted = [.. slices.OrderBy(slice => slice.Accuracy)];
        return new SlicedAgreement(_overall, sorted, [.. Warnings(sorted, unjudged)]);
    }

    /// <summary>Only one object of a cell of singletons may be right. The first slice with that cell gets it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] CountRight()
    {
        long[] rightLeft = Array.ConvertAll(Positions.Identity(_counts.Cells.Count), _right.CountIn);
        long[] rightOfSlice = new long[_counts.BySlice.RowCount];
        for (int slice = 0; slice < rightOfSlice.Length; slice++)
        {
            ReadOnlySpan<int> cells = _counts.CellsOf(slice);
            ReadOnlySpan<long> counts = _counts.CountsOf(slice);
            for (int place = 0; place < cells.Length; place++)
            {
                if (rightLeft[cells[place]] > 0)
                {
                    long right = Math.Min(counts[place], rightLeft[cells[place]]);
                    rightLeft[cells[place]] -= right;
                    rightOfSlice[slice] += right;
                }
            }
        }

        return rightOfSlice;
    }

    private bool HasJudgedRows(int slice)
    {
        foreach (int cell in _counts.CellsOf(slice))
        {
            if (_right.IsJudged(cell))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The judged objects of a slice, as draws from their classes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClassDraw[] DrawsOf(int slice)
    {
        ReadOnlySpan<int> cells = _counts.CellsOf(slice);
        ReadOnlySpan<long> counts = _counts.CountsOf(slice);
        ReadOnlySpan<int> classOfCell = CollectionsMarshal.AsSpan(_counts.Cells.Reference.Codes);
        List<ClassDraw> draws = [];
        long taken = 0;
        for (int place = 0; place < cells.Length; place++)
        {
            taken += _right.IsJudged(cells[place]) ? counts[place] : 0;
            int label = classOfCell[cells[place]];
            bool endsClass = place + 1 == cells.Length || classOfCell[cells[place + 1]] != label;
            if (endsClass && taken > 0)
            {
                draws.Add(_right.DrawFrom(label, taken));
                taken = 0;
            }
        }

        return [.. draws];
    }

    private AgreementSlice Judge(int slice, long right, MatchingTable table, double risk)
    {
        ClassDraw[] draws = DrawsOf(slice);
        long size = table.ObjectCount;
        long wrong = size - right;
        double expectedWrong = draws.Sum(draw => draw.Mean);
        double worth = _groups?.DesignEffect(slice) ?? 1;
        double chance =
            worth == 1
                ? ErrorTail.ChanceOfAtLeast(wrong, draws)
                : ChanceInGroups(wrong / worth, size / worth, expectedWrong / size, _overall.Table.ObjectCount / worth);

        ClusterAgreementMetrics? metrics = size < 2 ? null : _groups?.Evaluate(slice, table) ?? new(table);
        return new AgreementSlice(_counts.Names[slice], size, metrics)
        {
            Accuracy = (double)right / size,
            ExpectedAccuracy = 1 - (expectedWrong / size),
            IsWorse = chance <= risk,
            EffectiveSize = size / worth,
        };
    }

    /// <summary>The test on as many independent objects as the groups are worth, rounded towards caution.</summary>
    private static double ChanceInGroups(double wrong, double size, double share, double total)
    {
        long all = (long)Math.Ceiling(total);
        return ErrorTail.ChanceOfAtLeast(
            (long)wrong,
            [new ClassDraw(all, (long)Math.Ceiling(share * all), (long)Math.Ceiling(size))]
        );
    }

    private IEnumerable<AgreementWarning> Warnings(AgreementSlice[] slices, string[] unjudged)
    {
        // A slice of one class, or without two rows of a class, scores 1 far too easily.
        AgreementSlice[] telling =
        [
            .. slices.Where(slice =>
                slice.Metrics?.Table.Reference.Count is int classes && classes > 1 && classes < slice.Size
            ),
        ];
        double alone = SlicedAgreement.MeanOf(telling, AgreementIndex.AdjustedRand);
        if (
            telling.Length > 1
            && 2 * telling.Sum(slice => (double)slice.Size) > _overall.Table.ObjectCount
            && alone - _overall.AdjustedRand >= FarBetterAlone
        )
        {
            yield return new(
                AgreementWarningCode.SeparateProblems,
                $"The slices score far better alone than together: AdjustedRand is {Score(alone, 2)} against {Score(_overall.AdjustedRand, 2)}. "
                    + "If they are separate problems, whose numbers restart in each, go by their mean."
            );
        }

        if (unjudged.Length > 0)
        {
            yield return new(
                AgreementWarningCode.SkippedRows,
                $"No row has both a label and a cluster in {Quantity(unjudged.Length, "slice")}: {List(unjudged, MaxNamed)}."
            );
        }

        foreach (
            AgreementWarning warning in _overall.Warnings.Where(warning =>
                warning.Code != AgreementWarningCode.HiddenClusters
            )
        )
        {
            yield return warning;
        }
    }
}
