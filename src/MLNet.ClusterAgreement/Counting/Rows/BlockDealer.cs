namespace MLNet.ClusterAgreement;

/// <summary>The sampling key of some rows.</summary>
/// <param name="GroupOfRow">A number for each row's key.</param>
/// <param name="BlockOfRow">The block that each row is left out with.</param>
internal sealed record RowGroups(int[] GroupOfRow, int[] BlockOfRow);

/// <summary>
/// Deals the groups of a sampling key out to blocks, like cards. So each is a block of its own while they are
/// few. A key keeps its block from call to call. Thread-safe.
/// </summary>
internal sealed class BlockDealer
{
    internal const int BlockCount = 200;

    private readonly Dictionary<string, int> _blockOfKey = [];

    // A row without a key belongs with no other.
    private readonly Dictionary<int, int> _blockOfKeylessRow = [];

    /// <summary>For rows that are read only once, whose keys need not be remembered.</summary>
    internal static RowGroups DealOnce(CodedColumn keys)
    {
        int dealt = 0;
        int NextBlock(int _) => dealt++ % BlockCount;
        return Deal(keys, NextBlock, NextBlock);
    }

    internal RowGroups Deal(CodedColumn keys)
    {
        lock (_blockOfKey)
        {
            return Deal(
                keys,
                code => BlockOf(_blockOfKey, keys.Encoder.NameOf(code)),
                row => BlockOf(_blockOfKeylessRow, row)
            );
        }
    }

    private static RowGroups Deal(CodedColumn keys, Func<int, int> blockOfKey, Func<int, int> blockOfKeylessRow)
    {
        // Sorted first, so that the blocks do not depend on the order of the rows.
        int[] codes = Positions.Inverse(keys.Encoder.Sort().Ranks)[..^1];
        new Random(0).Shuffle(codes);
        int[] blockOfCode = new int[keys.Encoder.Count];
        foreach (int code in codes)
        {
            blockOfCode[code] = blockOfKey(code);
        }

        int[] groupOfRow = new int[keys.Codes.Count];
        int[] blockOfRow = new int[keys.Codes.Count];
        for (int row = 0; row < groupOfRow.Length; row++)
        {
            (groupOfRow[row], blockOfRow[row]) = keys[row] switch
            {
                CodedColumn.Absent => (0, 0),
                LabelEncoder.Missing => (blockOfCode.Length + row, blockOfKeylessRow(row)),
                int code => (code, blockOfCode[code]),
            };
        }

        return new RowGroups(groupOfRow, blockOfRow);
    }

    private int BlockOf<TKey>(Dictionary<TKey, int> dealt, TKey key)
        where TKey : notnull
    {
        int next = (_blockOfKey.Count + _blockOfKeylessRow.Count) % BlockCount;
        return dealt.TryAdd(key, next) ? next : dealt[key];
    }
}
