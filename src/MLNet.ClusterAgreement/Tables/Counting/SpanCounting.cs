using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts labels that lie in memory, and chooses the path: a grid for integers in a small range, a sort for integers in a
/// range as wide as the data is long, and dictionaries for everything else. The spans are pinned so that threads can share them.
/// </summary>
internal static unsafe class SpanCounting
{
    internal static MatchingTable CountToTable<TReference, TPredicted>(ReadOnlySpan<TReference> reference, ReadOnlySpan<TPredicted> predicted, CountingRules rules)
    {
        CheckLengths(reference.Length, predicted.Length);
        return CountIntegers(reference, predicted, rules, sortIfSparse: true) is var (counts, rows, columns)
            ? rules.Apply(counts, LabelSet.Consecutive(rows.First, rows.Width), LabelSet.Consecutive(columns.First, columns.Width))
            : CountByDictionary(reference, predicted, rules).ToTable();
    }

    /// <summary>Adds all rows to the tally or, if one is refused, none.</summary>
    internal static void CountInto<TReference, TPredicted>(
        LabelTally<TReference, TPredicted> tally, ReadOnlySpan<TReference> reference, ReadOnlySpan<TPredicted> predicted, CountingRules rules)
    {
        CheckLengths(reference.Length, predicted.Length);
        if (reference.Length <= Tally.BlockLength)
        {
            tally.AddLabels(reference, predicted);
        }
        else if (!rules.CanRefuseRows && CountIntegers(reference, predicted, rules, sortIfSparse: false) is var (counts, rows, columns))
        {
            foreach ((int row, int column, long count) in counts.Cells())
            {
                tally.AddLabels(IntegerColumn.ToLabel<TReference>(rows.First + row), IntegerColumn.ToLabel<TPredicted>(columns.First + column), count);
            }
        }
        else
        {
            tally.Absorb(CountByDictionary(reference, predicted, rules));
        }
    }

    private static (SparseCounts Counts, Window Rows, Window Columns)? CountIntegers<TReference, TPredicted>(
        ReadOnlySpan<TReference> reference, ReadOnlySpan<TPredicted> predicted, CountingRules rules, bool sortIfSparse)
    {
        int length = reference.Length, workers = Workers.For(length, rules.Threads);
        fixed (byte* first = &Start(reference), second = &Start(predicted))
        {
            if (length == 0 || IntegerColumn.Over<TReference>(first, length) is not { } rowLabels || IntegerColumn.Over<TPredicted>(second, length) is not { } columnLabels)
            {
                return null;
            }

            // A range guessed from a sample saves a whole pass over memory. The kernel checks every label against it.
            if (length >= IntegerColumn.MinLengthToSample
                && rowLabels.GuessWindow() is { } likelyRows && columnLabels.GuessWindow() is { } likelyColumns
                && GridKernel.Suits(likelyRows, likelyColumns, length)
                && GridKernel.TryCount(rowLabels, likelyRows, columnLabels, likelyColumns, workers) is { } guessed)
            {
                return (guessed, likelyRows, likelyColumns);
            }

            if (rowLabels.FindWindow(workers) is not { } rows || columnLabels.FindWindow(workers) is not { } columns)
            {
                return null;
            }

            SparseCounts? counts =
                GridKernel.Suits(rows, columns, length) ? GridKernel.TryCount(rowLabels, rows, columnLabels, columns, workers)
                : sortIfSparse && SortKernel.Suits(rows, columns, length) ? new SortKernel(rowLabels, rows, columnLabels, columns, workers).Count()
                : null;
            return counts is null ? null : (counts, rows, columns);
        }
    }

    private static Tally CountByDictionary<TReference, TPredicted>(ReadOnlySpan<TReference> reference, ReadOnlySpan<TPredicted> predicted, CountingRules rules)
    {
        int length = reference.Length;
        var tallies = new Tally[Workers.For(length, rules.Threads)];
        fixed (byte* first = &Start(reference), second = &Start(predicted))
        {
            (nint rows, nint columns) = ((nint)first, (nint)second);
            Workers.Run(tallies.Length, worker =>
            {
                (int start, int end) = Workers.Share(length, worker, tallies.Length);
                var tally = LabelTally<TReference, TPredicted>.Create(rules);
                tally.AddLabels(Pinned<TReference>(rows, length)[start..end], Pinned<TPredicted>(columns, length)[start..end]);
                tallies[worker] = tally;
            });
        }

        return Tally.Combine(tallies);
    }

    private static void CheckLengths(int reference, int predicted)
    {
        if (reference != predicted)
        {
            throw SequenceCounting.UnequalLengths(DisplayText.Number(reference), DisplayText.Number(predicted));
        }
    }

    private static ref byte Start<T>(ReadOnlySpan<T> span) => ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(span));

    private static ReadOnlySpan<T> Pinned<T>(nint address, int length) => MemoryMarshal.CreateReadOnlySpan(ref Unsafe.AsRef<T>((void*)address), length);
}
