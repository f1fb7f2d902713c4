using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A map from 64-bit keys to non-zero values, with open addressing: a look-up is one cache miss where
/// <see cref="Dictionary{TKey, TValue}"/> takes two, and keys packed from two equal halves do not collide.
/// </summary>
internal sealed class LongMap
{
    // Up to this size the table stays nearly empty, since a collision costs a mispredicted branch on every row.
    private const int RoomyLength = 1024;

    // A seed of its own keeps the order of one map from clustering in another that it is copied to.
    private readonly ulong _seed = (ulong)Random.Shared.NextInt64();
    private Entry[] _entries = new Entry[16];
    private int _growAt = 2;

    /// <summary>The number of times that <see cref="Slot"/> has given a new slot.</summary>
    internal int Count { get; private set; }

    /// <summary>The value of the key, 0 if it is new. The key is kept if the caller sets a value before the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref long Slot(long key)
    {
        Entry[] entries = _entries;
        ref Entry entry = ref entries[(int)Mix((ulong)key) & (entries.Length - 1)];
        return ref entry.Key == key && entry.Value != 0 ? ref entry.Value : ref Probe(key);
    }

    /// <summary>
    /// The value of the key if it is in one of its first two slots, and otherwise 0. With no branch to mispredict,
    /// the cache misses of a run of these overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long Peek(long key)
    {
        Entry[] entries = _entries;
        int mask = entries.Length - 1, slot = (int)Mix((ulong)key) & mask;
        (Entry first, Entry second) = (entries[slot], entries[(slot + 1) & mask]);
        return (first.Value & -(long)Unsafe.BitCast<bool, byte>(first.Key == key)) | (second.Value & -(long)Unsafe.BitCast<bool, byte>(second.Key == key));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong Mix(ulong value)
    {
        value = (value ^ _seed) * 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 32)) * 0xD6E8FEB86659FD93;
        return value ^ (value >> 32);
    }

    /// <summary>One key for two codes.</summary>
    internal static long Pack(int high, int low) => ((long)high << 32) | (uint)low;

    internal static (int High, int Low) Unpack(long key) => ((int)(key >> 32), (int)key);

    /// <summary>The entries, in an order that differs from run to run.</summary>
    internal IEnumerable<(long Key, long Value)> Entries()
    {
        foreach (Entry entry in _entries)
        {
            if (entry.Value != 0)
            {
                yield return (entry.Key, entry.Value);
            }
        }
    }

    private ref long Probe(long key)
    {
        ref Entry entry = ref Find(key);
        if (entry.Value == 0)
        {
            if (Count >= _growAt)
            {
                Grow();
                entry = ref Find(key);
            }

            Count++;
            entry.Key = key;
        }

        return ref entry.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Find(long key)
    {
        Entry[] entries = _entries;
        int mask = entries.Length - 1, slot = (int)Mix((ulong)key) & mask;
        while (entries[slot].Value != 0 && entries[slot].Key != key)
        {
            slot = (slot + 1) & mask;
        }

        return ref entries[slot];
    }

    private void Grow()
    {
        Entry[] old = _entries;
        _entries = new Entry[old.Length * (old.Length < RoomyLength ? 4 : 2)];
        _growAt = _entries.Length <= RoomyLength ? _entries.Length / 8 : _entries.Length / 8 * 5;
        foreach (Entry entry in old)
        {
            if (entry.Value != 0)
            {
                Find(entry.Key) = entry;
            }
        }
    }

    private struct Entry
    {
        public long Key;
        public long Value;
    }
}
