using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>A key of 128 bits.</summary>
internal readonly record struct WideKey(ulong High, ulong Low) : IComparable<WideKey>
{
    public int CompareTo(WideKey other) => High == other.High ? Low.CompareTo(other.Low) : High.CompareTo(other.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(WideKey other) => ((High ^ other.High) | (Low ^ other.Low)) == 0;

    public override int GetHashCode() => HashCode.Combine(High, Low);

    /// <summary>Mixes two numbers by folding their product of 128 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong Fold(ulong x, ulong y) => Math.BigMul(x, y, out ulong low) ^ low;
}

/// <summary>
/// A map from a <see cref="long"/> or a <see cref="WideKey"/> to a non-zero value, with open addressing. A look-up is
/// one cache miss where <see cref="Dictionary{TKey, TValue}"/> takes two, and the misses of a block of keys overlap.
/// </summary>
internal sealed class KeyMap<TKey>
    where TKey : unmanaged, IEquatable<TKey>
{
    // Up to this size the table stays nearly empty, since a collision costs a mispredicted branch on every row.
    private const int RoomyLength = 1 << 14;

    // Up to this size it grows fourfold, which leaves fewer outgrown tables behind.
    private const int LargeLength = 1 << 21;

    private Entry[] _entries = new Entry[16];
    private int _count;
    private int _growAt = 2;

    /// <summary>A seed of its own keeps the order of one map from clustering in another that it is copied to.</summary>
    internal ulong Seed { get; } = (ulong)Random.Shared.NextInt64();

    /// <summary>Whether it has outgrown the cache.</summary>
    internal bool IsLarge => _entries.Length > RoomyLength;

    /// <summary>The key's value, or 0. A new key is kept if the caller sets its value before the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref long Slot(TKey key)
    {
        ref Entry entry = ref Find(_entries, key, Seed);
        return ref entry.Value != 0 ? ref entry.Value : ref Claim(key);
    }

    /// <summary>The value of the key, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long Peek(TKey key) => Find(_entries, key, Seed).Value;

    /// <summary>The value of each key of a block, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Peek<TValue>(ReadOnlySpan<TKey> keys, Span<TValue> values)
        where TValue : IBinaryInteger<TValue>
    {
        (Entry[] entries, ulong seed) = (_entries, Seed);

        // In a loop of their own, without a branch to mispredict, the most misses are under way at once.
        if (IsLarge)
        {
            foreach (TKey key in keys)
            {
                CacheHint.Load(ref entries[HashOf(key, seed) & (entries.Length - 1)], reach: 47);
            }
        }

        for (int i = 0; i < keys.Length; i++)
        {
            values[i] = TValue.CreateTruncating(Find(entries, keys[i], seed).Value);
        }
    }

    /// <summary>The entries, in an order that differs from run to run.</summary>
    internal IEnumerable<(TKey Key, long Value)> Entries() =>
        _entries.Where(entry => entry.Value != 0).Select(entry => (entry.Key, entry.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HashOf(TKey key, ulong seed)
    {
        const ulong Odd = 0x9E3779B97F4A7C15;
        ulong bits =
            typeof(TKey) == typeof(long)
                ? Unsafe.BitCast<TKey, ulong>(key)
                : WideKey.Fold(Unsafe.BitCast<TKey, WideKey>(key).High ^ seed, Odd)
                    + Unsafe.BitCast<TKey, WideKey>(key).Low;
        bits = (bits ^ seed) * Odd;
        return (int)(((bits ^ (bits >> 32)) * Odd) >> 33);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Entry Find(Entry[] entries, TKey key, ulong seed)
    {
        for (int slot = HashOf(key, seed); ; slot++)
        {
            ref Entry entry = ref entries[slot & (entries.Length - 1)];
            if (entry.Key.Equals(key) || entry.Value == 0)
            {
                return ref entry;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ref long Claim(TKey key)
    {
        if (_count++ >= _growAt)
        {
            Grow();
        }

        ref Entry entry = ref Find(_entries, key, Seed);
        entry.Key = key;
        return ref entry.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        int length = _entries.Length * (_entries.Length is RoomyLength or >= LargeLength ? 2 : 4);
        var entries = new Entry[length];
        foreach (Entry entry in _entries)
        {
            if (entry.Value != 0)
            {
                Find(entries, entry.Key, Seed) = entry;
            }
        }

        _entries = entries;
        _growAt = length <= RoomyLength ? length / 8 : length / 8 * 5;
    }

    private struct Entry
    {
        public TKey Key;
        public long Value;
    }
}
