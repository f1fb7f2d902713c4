namespace MLNet.ClusterAgreement;

/// <summary>Arrays of positions in other arrays.</summary>
internal static class Positions
{
    internal static int[] Identity(int count) => Enumerable.Range(0, count).ToArray();

    /// <summary>For each position, the index that has it.</summary>
    internal static int[] Inverse(int[] positions)
    {
        int[] inverse = new int[positions.Length];
        for (int index = 0; index < positions.Length; index++)
        {
            inverse[positions[index]] = index;
        }

        return inverse;
    }

    /// <summary>Replaces each count by the sum of those before it, and gives the sum of all.</summary>
    internal static int CountsToStarts(Span<int> counts)
    {
        int start = 0;
        foreach (ref int place in counts)
        {
            int count = place;
            place = start;
            start += count;
        }

        return start;
    }

    /// <summary>
    /// The positions below <paramref name="count"/> that have the lowest keys, lowest first. Equal ones keep their order.
    /// A few of very many take one pass, which neither sorts nor copies the rest.
    /// </summary>
    internal static int[] Lowest<TKey>(int count, int most, Func<int, TKey> keyAt)
        where TKey : struct, IComparable<TKey>
    {
        if (most >= count / 8)
        {
            return [.. Enumerable.Range(0, count).OrderBy(keyAt).Take(most)];
        }

        var kept = new PriorityQueue<int, (TKey Key, int Position)>(
            Comparer<(TKey, int)>.Create((x, y) => y.CompareTo(x))
        );
        (TKey Key, int Position) last = default;
        for (int position = 0; position < count; position++)
        {
            TKey key = keyAt(position);
            if (kept.Count < most)
            {
                kept.Enqueue(position, (key, position));
                kept.TryPeek(out _, out last);
            }
            else if (key.CompareTo(last.Key) < 0)
            {
                kept.EnqueueDequeue(position, (key, position));
                kept.TryPeek(out _, out last);
            }
        }

        return [.. kept.UnorderedItems.OrderBy(item => item.Priority).Select(item => item.Element)];
    }

    /// <summary>The positions of the largest sizes, largest first.</summary>
    internal static int[] Largest(long[] sizes, int most) => Lowest(sizes.Length, most, position => -sizes[position]);
}
