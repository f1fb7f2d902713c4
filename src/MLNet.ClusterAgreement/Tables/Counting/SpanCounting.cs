using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts labels that lie in memory, and chooses the path: a grid for integers in a small range, a sort for integers in a
/// range as wide as the data is long, and dictionaries for everything else, followed by that sort where clusters are many.
/// The spans are pinned so that threads can share them.
/// </summary>
internal static unsafe class SpanCounting
{
    internal static MatchingTable CountToTable<TReference, TPredicted>(ReadOnlySpan<TReference> reference, ReadOnlySpan<TPredicted> predicted, CountingRules rules)
    {
        CheckLengths(reference.Length, predicted.Length);
        return CountIntegers(reference, predicted, rules, sortIfSparse: true) is var (counts, rows, columns)
            ? rules.Apply(counts, LabelSet.Consecutive(rows.First, rows.Width), LabelSet.Consecutive(columns.First, columns.Width))
            : HasManyClusters(reference, predicted) ? CountByRank(reference, predicted, rules)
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

    private static bool HasManyClusters<TReference, TPredicted>(ReadOnlySpan<TReference> reference, ReadOnlySpan<TPredicted> predicted) =>
        reference.Length is >= IntegerColumn.MinLengthToSample and <= SortKernel.MaxLength
        && (long)ClustersInSample(reference) * ClustersInSample(predicted) > CellCounter.MaxGridCells;

    private static int ClustersInSample<T>(ReadOnlySpan<T> labels)
    {
        const int SampleLength = 2048;
        var encoder = LabelEncoder<T>.Create();
        for (int i = 0; i < SampleLength; i++)
        {
            encoder.Encode(labels[(int)((long)i * labels.Length / SampleLength)]);
        }

        return encoder.Dictionary.Count;
    }

    // With many clusters every thread's dictionary would hold nearly all labels, so each side gets one thread instead.
    private static MatchingTable CountByRank<TReference, TPredicted>(ReadOnlySpan<TReference> reference, ReadOnlySpan<TPredicted> predicted, CountingRules rules)
    {
        int length = reference.Length, workers = Workers.For(length, rules.Threads), sideWorkers = Math.Min(2, workers);
        var sides = new (LabelSet Labels, int[] Ranks)[2];
        fixed (byte* first = &Start(reference), second = &Start(predicted))
        {
            (nint rows, nint columns) = ((nint)first, (nint)second);
            Workers.Run(sideWorkers, worker =>
            {
                for (int side = worker; side < sides.Length; side += sideWorkers)
                {
                    sides[side] = side == 0 ? Rank(Pinned<TReference>(rows, length)) : Rank(Pinned<TPredicted>(columns, length));
                }
            });
        }

        fixed (int* rows = sides[0].Ranks, columns = sides[1].Ranks)
        {
            var kernel = new SortKernel(
                IntegerColumn.Over<int>(rows, length)!, new Window(0, sides[0].Labels.Count), IntegerColumn.Over<int>(columns, length)!, new Window(0, sides[1].Labels.Count), workers);
            return rules.Apply(kernel.Count(), sides[0].Labels, sides[1].Labels);
        }
    }

    /// <summary>The distinct labels in table order, and the position there of each row's label.</summary>
    private static (LabelSet Labels, int[] Ranks) Rank<T>(ReadOnlySpan<T> labels)
    {
        var encoder = LabelEncoder<T>.Create();
        int[] codes = GC.AllocateUninitializedArray<int>(labels.Length);
        for (int start = 0; start < labels.Length; start += Tally.BlockLength)
        {
            encoder.Encode(labels[start..Math.Min(start + Tally.BlockLength, labels.Length)], codes.AsSpan(start));
        }

        (LabelSet sorted, int[] ranks) = encoder.Dictionary.Sort();
        foreach (ref int code in codes.AsSpan())
        {
            code = ranks[code];
        }

        return (sorted, codes);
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
