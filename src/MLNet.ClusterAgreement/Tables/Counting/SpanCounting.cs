using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts labels that lie in memory, and chooses the path: a grid for integers in a small range, a sort for integers in a
/// range as wide as the data is long, and a tally for everything else. The spans are pinned so that threads can share them.
/// </summary>
internal static unsafe class SpanCounting
{
    internal static MatchingTable CountToTable<TReference, TPredicted>(
        ReadOnlySpan<TReference> reference,
        ReadOnlySpan<TPredicted> predicted,
        CountingRules rules
    )
    {
        CheckLengths(reference.Length, predicted.Length);
        if (CountIntegers(reference, predicted, rules, sortIfSparse: true) is not var (counts, rows, columns, sums))
        {
            return CountByDictionary(reference, predicted, rules).Finish();
        }

        MatchingTable Finish() =>
            rules.Apply(
                counts.Value,
                LabelSet.Consecutive(rows.First, rows.Width),
                LabelSet.Consecutive(columns.First, columns.Width)
            );
        return sums is null || rules.HasNoise ? Finish() : new MatchingTable(sums, Finish);
    }

    /// <summary>Adds all rows to the tally or, if one is refused, none.</summary>
    internal static void CountInto<TReference, TPredicted>(
        LabelTally<TReference, TPredicted> tally,
        ReadOnlySpan<TReference> reference,
        ReadOnlySpan<TPredicted> predicted,
        CountingRules rules
    )
    {
        CheckLengths(reference.Length, predicted.Length);
        if (reference.Length <= Tally.BlockLength)
        {
            tally.AddLabels(reference, predicted);
        }
        else if (
            !rules.CanRefuseRows
            && CountIntegers(reference, predicted, rules, sortIfSparse: false) is var (counts, rows, columns, _)
        )
        {
            foreach ((int row, int column, long count) in counts.Value.Cells())
            {
                tally.AddLabels(
                    IntegerColumn.ToLabel<TReference>(rows.First + row),
                    IntegerColumn.ToLabel<TPredicted>(columns.First + column),
                    count
                );
            }
        }
        else
        {
            tally.Absorb(CountByDictionary(reference, predicted, rules));
        }
    }

    private static WindowCounts? CountIntegers<TReference, TPredicted>(
        ReadOnlySpan<TReference> reference,
        ReadOnlySpan<TPredicted> predicted,
        CountingRules rules,
        bool sortIfSparse
    )
    {
        int length = reference.Length,
            workers = Workers.For(length, rules.Threads);
        fixed (
            byte* first = &Start(reference),
                second = &Start(predicted)
        )
        {
            if (
                length == 0
                || IntegerColumn.Over<TReference>(first, length) is not { } rowLabels
                || IntegerColumn.Over<TPredicted>(second, length) is not { } columnLabels
            )
            {
                return null;
            }

            // A range guessed from a sample saves a whole pass over memory. The kernel checks every label against it.
            if (
                length >= IntegerColumn.MinLengthToSample
                && rowLabels.GuessWindow() is { } likelyRows
                && columnLabels.GuessWindow() is { } likelyColumns
                && GridKernel.Suits(likelyRows, likelyColumns, length)
                && GridKernel.TryCount(rowLabels, likelyRows, columnLabels, likelyColumns, workers) is { } guessed
            )
            {
                return guessed;
            }

            if (rowLabels.FindWindow(workers) is not { } rows || columnLabels.FindWindow(workers) is not { } columns)
            {
                return null;
            }

            if (GridKernel.Suits(rows, columns, length))
            {
                return GridKernel.TryCount(rowLabels, rows, columnLabels, columns, workers);
            }

            return sortIfSparse && SortKernel.Suits(rows, columns, length)
                ? new(new(SortKernel.Count(rowLabels, rows, columnLabels, columns, workers)), rows, columns)
                : null;
        }
    }

    private static Tally CountByDictionary<TReference, TPredicted>(
        ReadOnlySpan<TReference> reference,
        ReadOnlySpan<TPredicted> predicted,
        CountingRules rules
    )
    {
        int workers = Workers.For(reference.Length, rules.Threads);
        fixed (
            byte* first = &Start(reference),
                second = &Start(predicted)
        )
        {
            var rows = new Pinned<TReference>(first, reference.Length);
            var columns = new Pinned<TPredicted>(second, reference.Length);
            if (workers > 1 && HasManyClusters(reference) && HasManyClusters(predicted))
            {
                var single = LabelTally<TReference, TPredicted>.Create(rules);
                single.AddLabelsBySide(rows, columns, workers);
                return single;
            }

            var tallies = new Tally[workers];
            Workers.Run(workers, worker =>
            {
                (int start, int end) = Workers.Share(rows.Length, worker, workers);
                var tally = LabelTally<TReference, TPredicted>.Create(rules);
                tally.AddLabels(rows.Span[start..end], columns.Span[start..end]);
                tallies[worker] = tally;
            });
            return Tally.Combine(tallies);
        }
    }

    private static bool HasManyClusters<T>(ReadOnlySpan<T> labels)
    {
        const int SampleLength = 2048;
        var encoder = LabelEncoder<T>.Create();
        for (int i = 0; i < SampleLength; i++)
        {
            encoder.Encode(labels[(int)((long)i * labels.Length / SampleLength)]);
        }

        return encoder.Dictionary.Count > SampleLength / 2;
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
