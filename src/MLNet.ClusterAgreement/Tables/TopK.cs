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
        if (limit >= count / 8)
        {
            return [.. Enumerable.Range(0, count).OrderBy(keyAt).Take(limit)];
        }

        var kept = new PriorityQueue<int, (TKey Key, int Position)>(
            Comparer<(TKey, int)>.Create((x, y) => y.CompareTo(x))
        );
        (TKey Key, int Position) last = default;
        for (int position = 0; position < count; position++)
        {
            TKey key = keyAt(position);
            if (kept.Count < limit)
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
    internal static int[] Largest(long[] sizes, int limit) => Lowest(sizes.Length, limit, position => -sizes[position]);
}
