namespace MLNet.ClusterAgreement;

/// <summary>Picks the first few of very many clusters or cells.</summary>
internal static class TopK
{
    /// <summary>
    /// The positions below <paramref name="count"/> that have the lowest keys, lowest first. Equal ones keep their
    /// order. A few of very many take one pass, which neither sorts nor copies the rest.
    /// </summary>
    internal static int[] Lowest<TKey>(int count, int limit, Func<int, TKey> keyAt)
        where TKey : struct, IComparable<TKey>
    {
        if (limit == 0)
        {
            return [];
        }

        if (IsWorthSorting(count, limit))
        {
            return Sorted(count, keyAt)[..Math.Min(limit, count)];
        }

        // The heap holds positions alone, so its code is compiled once for all types of key. Its top is the last kept.
        int LastFirst(int x, int y) => keyAt(y).CompareTo(keyAt(x)) is int order and not 0 ? order : y.CompareTo(x);
        var kept = new PriorityQueue<int, int>(Comparer<int>.Create(LastFirst));
        TKey last = default;
        for (int position = 0; position < count; position++)
        {
            if (kept.Count < limit)
            {
                kept.Enqueue(position, position);
                last = keyAt(kept.Peek());
            }
            else if (keyAt(position).CompareTo(last) < 0)
            {
                kept.DequeueEnqueue(position, position);
                last = keyAt(kept.Peek());
            }
        }

        int[] lowest = new int[kept.Count];
        while (kept.Count > 0)
        {
            int position = kept.Dequeue();
            lowest[kept.Count] = position;
        }

        return lowest;
    }

    /// <summary>The positions of the largest sizes, largest first.</summary>
    internal static int[] Largest(long[] sizes, int limit) => Lowest(sizes.Length, limit, position => -sizes[position]);

    /// <summary>The positions that have the highest values, highest first. Equal ones keep their order.</summary>
    internal static int[] Highest(int count, int limit, Func<int, double> valueAt)
    {
        if (!IsWorthSorting(count, limit))
        {
            return Lowest(count, limit, position => -valueAt(position));
        }

        RowValue[] entries = GC.AllocateUninitializedArray<RowValue>(count);
        for (int position = 0; position < count; position++)
        {
            entries[position] = new RowValue(-valueAt(position), position);
        }

        ValueSort.Ascending(entries);
        return Array.ConvertAll(limit < count ? entries[..limit] : entries, entry => entry.Row);
    }

    private static bool IsWorthSorting(int count, int limit) => limit >= count / 8;

    /// <summary>
    /// An unstable sort of plain keys, and then of each run of equal ones, is several times as fast as a stable one.
    /// </summary>
    private static int[] Sorted<TKey>(int count, Func<int, TKey> keyAt)
        where TKey : struct, IComparable<TKey>
    {
        int[] positions = Positions.Identity(count);
        TKey[] keys = Array.ConvertAll(positions, position => keyAt(position));
        Array.Sort(keys, positions);
        int start = 0;
        for (int end = 1; end <= count; end++)
        {
            if (end == count || keys[end].CompareTo(keys[start]) != 0)
            {
                positions.AsSpan(start..end).Sort();
                start = end;
            }
        }

        return positions;
    }
}
