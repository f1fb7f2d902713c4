using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts labels that lie in memory. Whole numbers in a range go straight to the grid or the sort, and all others
/// through a tally for each thread. The spans are pinned so that threads can share them.
/// </summary>
internal static unsafe class SpanCounting
{
    private const int MaxGridCells = 1 << 22;
    private const int MaxLengthToSort = 1 << 28;
    private const int MinCellsToListLater = 1 << 16;

    private enum IntegerRange
    {
        /// <summary>The labels are not whole numbers in a range.</summary>
        None,

        /// <summary>They fit a grid.</summary>
        Narrow,

        /// <summary>They are whole numbers, but too far apart for a grid.</summary>
        Wide,
    }

    internal static MatchingTable Count<TReference, TPredicted>(
        ReadOnlySpan<TReference> reference,
        ReadOnlySpan<TPredicted> predicted,
        CountingRules rules
    )
    {
        CheckLengths(reference.Length, predicted.Length);
        fixed (
            byte* first = &Start(reference),
                second = &Start(predicted)
        )
        {
            IntegerColumn? rows = IntegerColumn.Over<TReference>(first, reference.Length);
            IntegerColumn? columns = IntegerColumn.Over<TPredicted>(second, reference.Length);
            if (
                rows is not null
                && columns is not null
                && TryCountIntegers(rows, columns, rules) is MatchingTable table
            )
            {
                return table;
            }
        }

        return Encode(reference, predicted, rules).Finish();
    }

    /// <summary>The rows as a tally of their own, so that a builder can take all of them or none.</summary>
    internal static Tally CountBatch<TReference, TPredicted>(
        ReadOnlySpan<TReference> reference,
        ReadOnlySpan<TPredicted> predicted,
        CountingRules rules
    )
    {
        CheckLengths(reference.Length, predicted.Length);
        fixed (
            byte* first = &Start(reference),
                second = &Start(predicted)
        )
        {
            IntegerColumn? rows = IntegerColumn.Over<TReference>(first, reference.Length);
            IntegerColumn? columns = IntegerColumn.Over<TPredicted>(second, reference.Length);
            if (rows is null || columns is null || CountInGrid(rows, columns, rules).Grid is not CountGrid grid)
            {
                return Encode(reference, predicted, rules);
            }

            var tally = Tally<TReference, TPredicted>.Create(rules);
            var labels = (TReference[])rows.Values();
            var clusters = (TPredicted[])columns.Values();
            foreach (MatchingCell cell in grid.Compress().Cells())
            {
                tally.AddLabels(labels[cell.Row], clusters[cell.Column], cell.Count);
            }

            return tally;
        }
    }

    private static MatchingTable? TryCountIntegers(IntegerColumn rows, IntegerColumn columns, CountingRules rules)
    {
        (IntegerRange range, CountGrid? grid) = CountInGrid(rows, columns, rules);
        if (range == IntegerRange.None)
        {
            return null;
        }

        (LabelSet reference, LabelSet predicted) = (rows.Labels(), columns.Labels());
        if (grid is null)
        {
            bool suitsSort =
                Math.Max(rows.CodeCount, columns.CodeCount) <= RoomFor(rows) && rows.Length <= MaxLengthToSort;
            SparseCounts? counts = suitsSort
                ? PairSorter.TryCount(rows, columns, Workers.For(rows.Length, rules.Threads))
                : null;
            return counts is null ? null : rules.Apply(counts, reference, predicted);
        }

        // Listing a million cells takes half as long as counting ten million rows, and pair counting needs no list.
        MatchingTable ListCells() => rules.Apply(grid.Compress(), reference, predicted);
        bool listsLater =
            grid.CellCount >= MinCellsToListLater && !rules.HasNoise && grid.NonZeroCount >= grid.CellCount / 3;
        return listsLater ? new MatchingTable(PairSums.Of(grid), ListCells) { Threads = rules.Threads } : ListCells();
    }

    /// <summary>Says what range the labels have, and gives their counts if that suits a grid.</summary>
    private static (IntegerRange Range, CountGrid? Grid) CountInGrid(
        IntegerColumn rows,
        IntegerColumn columns,
        CountingRules rules
    )
    {
        int threads = Workers.For(rows.Length, rules.Threads);
        bool SuitsGrid() => (long)rows.CodeCount * columns.CodeCount <= Math.Min(MaxGridCells, RoomFor(rows));

        // A range guessed from a sample saves a whole pass over memory. Every label is checked against it.
        bool isLong = rows.Length >= IntegerColumn.MinLengthToSample;
        bool hasGuess = isLong && rows.TryGuessRange() && columns.TryGuessRange();
        if (hasGuess && SuitsGrid() && CountGrid.TryCount(rows, columns, threads) is CountGrid guessed)
        {
            return (IntegerRange.Narrow, guessed);
        }

        if (rows.Length == 0 || isLong != hasGuess || !rows.TryFindRange(threads) || !columns.TryFindRange(threads))
        {
            return (IntegerRange.None, null);
        }

        if (!SuitsGrid())
        {
            return (IntegerRange.Wide, null);
        }

        CountGrid? grid = CountGrid.TryCount(rows, columns, threads);
        return (grid is null ? IntegerRange.None : IntegerRange.Narrow, grid);
    }

    /// <summary>
    /// A range takes memory for every number in it, used or not, so it must not be much wider than the data is long.
    /// </summary>
    private static long RoomFor(CodeSource labels) => 1024 + (4L * labels.Length);

    private static Tally Encode<TReference, TPredicted>(
        ReadOnlySpan<TReference> reference,
        ReadOnlySpan<TPredicted> predicted,
        CountingRules rules
    )
    {
        int threads = Workers.For(reference.Length, rules.Threads);
        fixed (
            byte* first = &Start(reference),
                second = &Start(predicted)
        )
        {
            var rows = new Pinned<TReference>(first, reference.Length);
            var columns = new Pinned<TPredicted>(second, reference.Length);
            if (threads > 1 && HasManyClusters(reference) && HasManyClusters(predicted))
            {
                var single = Tally<TReference, TPredicted>.Create(rules);
                single.AddLabelsBySide(rows, columns, threads);
                return single;
            }

            var tallies = new Tally[threads];
            Workers.Run(threads, worker =>
            {
                (int start, int end) = Workers.PartOf(rows.Length, worker, threads);
                var tally = Tally<TReference, TPredicted>.Create(rules);
                tally.AddLabels(rows.Span[start..end], columns.Span[start..end]);
                tallies[worker] = tally;
            });
            return Tally.Combine(tallies);
        }
    }

    private static bool HasManyClusters<T>(ReadOnlySpan<T> labels)
    {
        const int SampleLength = 2048;
        TypedEncoder<T> sample = TypedEncoder.For<T>();
        for (int i = 0; i < SampleLength; i++)
        {
            sample.Encode(labels[(int)((long)i * labels.Length / SampleLength)]);
        }

        return sample.Encoder.Count > SampleLength / 2;
    }

    private static void CheckLengths(int reference, int predicted)
    {
        if (reference != predicted)
        {
            throw SequenceCounting.UnequalLengths(DisplayText.Number(reference), DisplayText.Number(predicted));
        }
    }

    private static ref byte Start<T>(ReadOnlySpan<T> span) =>
        ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(span));
}
