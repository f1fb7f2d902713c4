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
    internal static SlicedAgreement Slice(SliceCounts counts, string column, CancellationToken cancellationToken) =>
        new Slicer(counts, counts.Cells.Evaluate(), groups: null).Run(column, cancellationToken);

    /// <summary>For rows in memory, which may have a sampling key.</summary>
    internal static SlicedAgreement Slice(
        CodedRows rows,
        CodedColumn sliceOfRow,
        string column,
        ClusterAgreementMetrics overall,
        CancellationToken cancellationToken
    )
    {
        SliceCounts counts = SliceTally.Count(rows, sliceOfRow);
        SliceGroups? groups = rows.Groups is null ? null : new SliceGroups(rows, sliceOfRow, overall);
        return new Slicer(counts, overall, groups).Run(column, cancellationToken);
    }

    private SlicedAgreement Run(string column, CancellationToken cancellationToken)
    {
        int[] withRows = Array.FindAll(Positions.Identity(_counts.BySlice.RowCount), slice =>
            _counts.BySlice.RowSizes[slice] > 0
        );
        int[] judged = Array.FindAll(withRows, HasJudgedRows);
        double riskOfEach = Risk / judged.Length;

        var tables = new SliceTables(_counts);
        var slices = new AgreementSlice[judged.Length];
        Action<int> CreateWorker()
        {
            Func<int, MatchingTable> tableOf = tables.CreateMaker();
            return part => slices[part] = Judge(judged[part], tableOf(judged[part]), riskOfEach);
        }

        int threads = Workers.For(_counts.BySlice.Counts.Length, _counts.Cells.Rules.Threads);
        Workers.Each(judged.Length, threads, CreateWorker, cancellationToken);

        string[] unjudged = [.. withRows.Except(judged).Select(slice => _counts.Names[slice])];
        AgreementSlice[] sorted = [.. slices.OrderBy(slice => slice.Accuracy)];
        return new SlicedAgreement(column, _overall, sorted, [.. Warnings(sorted, unjudged)]);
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

    /// <summary>The judged objects of a slice as draws from their classes, the wrong ones, their credit, and the credit to expect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (ClassDraw[] Draws, long Wrong, double Credit, double Expected) Count(int slice)
    {
        ReadOnlySpan<int> cells = _counts.CellsOf(slice);
        ReadOnlySpan<long> counts = _counts.CountsOf(slice);
        ReadOnlySpan<int> classOfCell = CollectionsMarshal.AsSpan(_counts.Cells.Reference.Codes);
        List<ClassDraw> draws = [];
        (long taken, long wrong, double credit, double expected) = (0, 0, 0, 0);
        for (int place = 0; place < cells.Length; place++)
        {
            long count = _right.IsJudged(cells[place]) ? counts[place] : 0;
            taken += count;
            wrong += _right.CreditOf(cells[place]) == 0 ? count : 0;
            credit += count * _right.CreditOf(cells[place]);
            int label = classOfCell[cells[place]];
            bool endsClass = place + 1 == cells.Length || classOfCell[cells[place + 1]] != label;
            if (endsClass && taken > 0)
            {
                draws.Add(_right.DrawFrom(label, taken));
                expected += taken * _right.CreditOfClass(label);
                taken = 0;
            }
        }

        return ([.. draws], wrong, credit, expected);
    }

    private AgreementSlice Judge(int slice, MatchingTable table, double risk)
    {
        (ClassDraw[] draws, long wrong, double credit, double expected) = Count(slice);
        long size = table.ObjectCount;
        double expectedWrong = draws.Sum(draw => draw.Mean);
        Func<long, double> chanceOf = _groups?.TestOf(slice, expectedWrong)
            ?? (errors => ErrorTail.ChanceOfAtLeast(errors, draws));

        // Where objects share their credit, an error costs less than one.
        double costOfError =
            wrong > expectedWrong && credit < expected ? (expected - credit) / (wrong - expectedWrong) : 1;
        double LowestByLuck()
        {
            (long most, long tooMany) = ((long)expectedWrong, size + 1);
            while (tooMany - most > 1)
            {
                long middle = most + ((tooMany - most) / 2);
                (most, tooMany) = chanceOf(middle) <= risk ? (most, middle) : (middle, tooMany);
            }

            return Math.Max(0, expected - (costOfError * (most + 0.5 - expectedWrong))) / size;
        }

        ClusterAgreementMetrics? metrics = size < 2 ? null : _groups?.Evaluate(slice, table) ?? new(table);
        return new AgreementSlice(_counts.Names[slice], size, metrics)
        {
            Accuracy = credit / size,
            ExpectedAccuracy = expected / size,
            IsWorse = credit < expected && chanceOf(wrong) <= risk,
            LowestByLuck = LowestByLuck,
        };
    }

    private IEnumerable<AgreementWarning> Warnings(AgreementSlice[] slices, string[] unjudged)
    {
        AgreementSlice[] telling = Array.FindAll(slices, slice => slice.HasTellingLabels);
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
