using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>What the hashes of a table's ids tell, in little memory: whether they repeat, and whether another table has them too.</summary>
/// <remarks>It keeps every hash of a small table, and of a large one those with enough leading zeros.</remarks>
internal sealed class IdSketch
{
    /// <summary>The hash of an empty id.</summary>
    internal const ulong Empty = 0;

    private const int MaxKept = 1 << 16;

    private readonly HashSet<ulong> _kept = [];
    private ulong _highestKept = ulong.MaxValue;
    private ulong _sum;

    /// <summary>Whether no id was seen to be empty or to come twice.</summary>
    internal bool IsUnique { get; private set; } = true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(ReadOnlySpan<ulong> hashes)
    {
        for (int row = 0; row < hashes.Length && IsUnique; row++)
        {
            ulong hash = hashes[row];
            _sum += hash;
            IsUnique = hash > _highestKept || (hash != Empty && _kept.Add(hash));
        }

        if (_kept.Count > MaxKept)
        {
            _highestKept >>= 4;
            _kept.RemoveWhere(hash => hash > _highestKept);
        }
    }

    /// <summary>The sum is the same in any order of the rows.</summary>
    internal bool HasSameIds(IdSketch other) => IsUnique && other.IsUnique && _sum == other._sum;

    internal bool SharesIds(IdSketch other) => _kept.Overlaps(other._kept);
}
