using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Counts labels that can only be enumerated.</summary>
internal static class SequenceCounting
{
    internal static bool TryGetSpan<T>(IEnumerable<T> labels, out ReadOnlySpan<T> span)
    {
        span = labels switch
        {
            T[] array => new ReadOnlySpan<T>(array),
            List<T> list => CollectionsMarshal.AsSpan(list),
            ArraySegment<T> segment => segment.AsSpan(),
            ImmutableArray<T> array => array.AsSpan(),
            _ => default(ReadOnlySpan<T>),
        };
        return !span.IsEmpty;
    }

    internal static Tally Count<TReference, TPredicted>(
        IEnumerable<TReference> reference,
        IEnumerable<TPredicted> predicted,
        CountingRules rules
    )
    {
        var tally = Tally<TReference, TPredicted>.Create(rules);
        using IEnumerator<TReference> rows = reference.GetEnumerator();
        using IEnumerator<TPredicted> columns = predicted.GetEnumerator();
        while (true)
        {
            (bool hasRow, bool hasColumn) = (rows.MoveNext(), columns.MoveNext());
            if (hasRow != hasColumn)
            {
                string shorter = DisplayText.Number(tally.Total),
                    longer = "more than " + shorter;
                throw UnequalLengths(hasRow ? longer : shorter, hasRow ? shorter : longer);
            }

            if (!hasRow)
            {
                return tally;
            }

            tally.AddLabels(rows.Current, columns.Current, 1);
        }
    }

    internal static ArgumentException UnequalLengths(string reference, string predicted) =>
        new(
            $"There are {reference} reference labels but {predicted} predicted labels. Give one of each for every object, in the same order."
        );
}
