using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>One of a block of labels, which holds its text or knows its place in a buffer.</summary>
internal interface IText
{
    ReadOnlySpan<char> In(ReadOnlySpan<char> buffer);
}

/// <summary>Encodes text labels. It looks up spans, and makes a string only for a label that is shown.</summary>
internal sealed class TextEncoder : LabelEncoder
{
    // A value of the map is the place of a text, and then its code.
    private const int CodeBits = 26;
    private const int CodeMask = (1 << CodeBits) - 1;

    private readonly TextStore _store = new();
    private readonly List<long> _places = [0];
    private readonly KeyMap<WideKey> _codes = new();

    internal TextEncoder(LabelKind kind) => Kind = kind;

    internal bool HasRoundedIds { get; set; }

    /// <summary>The bits of a hash that are used. Tests take fewer, to make labels collide.</summary>
    internal ulong HashMask { get; init; } = ulong.MaxValue;

    /// <summary>Gives the codes in the ordinal order of their texts, or null where that takes a sort.</summary>
    internal Func<int[]?>? KnownOrder { get; init; }

    internal override int Count => _places.Count;

    internal ReadOnlySpan<char> this[int code] => code == Missing ? [] : _store[_places[code]];

    /// <summary>Empty text is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Encode(ReadOnlySpan<char> text)
    {
        WideKey key = KeyOf(text);
        long value = _codes.Peek(key);
        return IsMatch(value, key, text) ? CodeOf(value) : Insert(text, key);
    }

    /// <summary>Encodes a block of labels, one step at a time for all, so that their cache misses overlap.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Encode<TText>(ReadOnlySpan<TText> labels, ReadOnlySpan<char> buffer, Span<int> codes)
        where TText : struct, IText
    {
        Span<WideKey> keys = stackalloc WideKey[labels.Length];
        Span<long> values = stackalloc long[labels.Length];
        (ulong seed, ulong hashMask) = (_codes.Seed, HashMask);
        for (int i = 0; i < labels.Length; i++)
        {
            keys[i] = TextKey.Of(labels[i].In(buffer), seed, hashMask);
        }

        _codes.Peek(keys, values);
        if (_codes.IsLarge)
        {
            for (int i = 0; i < labels.Length; i++)
            {
                if (TextKey.IsHash(keys[i]))
                {
                    _store.Prefetch(values[i] >> CodeBits);
                }
            }
        }

        for (int i = 0; i < labels.Length; i++)
        {
            bool isKnown =
                values[i] != 0 && (!TextKey.IsHash(keys[i]) || IsMatch(values[i], keys[i], labels[i].In(buffer)));
            codes[i] = isKnown ? CodeOf(values[i]) : Insert(labels[i].In(buffer), keys[i]);
        }
    }

    /// <summary>Adds a new label that the caller will look up by other means. This encoder will not find it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal int AddUnlisted(ReadOnlySpan<char> text)
    {
        TableLimits.CheckClusters(Count);
        _places.Add(_store.Add(text));
        return Count - 1;
    }

    /// <summary>The code of a label, or <see cref="LabelEncoder.Missing"/> if there is none such.</summary>
    internal int Find(ReadOnlySpan<char> text)
    {
        for (WideKey key = KeyOf(text); ; key = TextKey.Next(key))
        {
            long value = _codes.Peek(key);
            if (value == 0 || IsMatch(value, key, text))
            {
                return CodeOf(value);
            }
        }
    }

    internal override string NameOf(int code) => this[code].ToString();

    internal override int[] Absorb(LabelEncoder other)
    {
        var source = (TextEncoder)other;
        Kind = LabelKindRules.Common(Kind, source.Kind);
        HasRoundedIds |= source.HasRoundedIds;
        return [.. Enumerable.Range(0, source.Count).Select(code => Encode(source[code]))];
    }

    internal override (LabelSet Labels, int[] Ranks) Sort()
    {
        int[] codes = Kind.IsNumber() ? SortByValue() : KnownOrder?.Invoke() ?? SortOrdinally();
        return Freeze(codes, Kind, null);
    }

    /// <summary>Like <see cref="Sort"/>, for labels that have a distinct key for each code.</summary>
    internal (LabelSet Labels, int[] Ranks) SortByKeys(IEnumerable<decimal> keyOfCode)
    {
        decimal[] keys = [.. keyOfCode.Skip(1)];
        int[] codes = NamedCodes();
        Array.Sort(keys, codes);
        return Freeze(codes, LabelKind.Key, i => keys[i]);
    }

    private static int CodeOf(long value) => (int)value & CodeMask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WideKey KeyOf(ReadOnlySpan<char> text) => TextKey.Of(text, _codes.Seed, HashMask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMatch(long value, WideKey key, ReadOnlySpan<char> text) =>
        value != 0 && (!TextKey.IsHash(key) || text.SequenceEqual(_store[value >> CodeBits]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Insert(ReadOnlySpan<char> text, WideKey key)
    {
        for (; !text.IsEmpty; key = TextKey.Next(key))
        {
            ref long value = ref _codes.Slot(key);
            if (value == 0)
            {
                int code = AddUnlisted(text);
                value = (_places[code] << CodeBits) | (uint)code;
            }

            if (IsMatch(value, key, text))
            {
                return CodeOf(value);
            }
        }

        return Missing;
    }

    private int[] SortByValue()
    {
        int[] codes = NamedCodes();
        double[] values = [.. Enumerable.Range(0, Count).Select(code => NumberText.Parse(NameOf(code)))];
        Array.Sort(codes, (x, y) => x == y ? 0
            : values[x] != values[y] ? values[x].CompareTo(values[y])
            : NumberText.CompareClose(NameOf(x), NameOf(y)));
        return codes;
    }

    /// <summary>Sorts by the first few characters, as one number. Then it sorts each tie by the next few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] SortOrdinally()
    {
        int[] codes = NamedCodes();
        long[] keys = new long[codes.Length];
        Stack<(int Start, int End, int Part)> runs = new([(0, codes.Length, 0)]);
        while (runs.TryPop(out (int Start, int End, int Part) run))
        {
            for (int i = run.Start; i < run.End; i++)
            {
                keys[i] = _store.KeyOfPart(_places[codes[i]], run.Part);
            }

            if (keys.AsSpan(run.Start..run.End).ContainsAnyExcept(keys.ElementAtOrDefault(run.Start)))
            {
                Array.Sort(keys, codes, run.Start, run.End - run.Start);
            }
            int start = run.Start;
            while (start < run.End)
            {
                int next = keys.AsSpan(start..run.End).IndexOfAnyExcept(keys[start]);
                int end = next < 0 ? run.End : start + next;
                if (end - start > 1)
                {
                    runs.Push((start, end, run.Part + 1));
                }

                start = end;
            }
        }

        return codes;
    }

    /// <summary>The labels keep the texts alive, but not the map. Later labels do not change them.</summary>
    private (LabelSet Labels, int[] Ranks) Freeze(int[] sortedCodes, LabelKind labelKind, Func<int, decimal>? keyAt)
    {
        (TextStore store, long[] places) = (_store, [.. _places]);
        var labels = new LabelSet(labelKind, sortedCodes.Length, i => store[places[sortedCodes[i]]].ToString(), keyAt)
        {
            HasMissingGroup = true,
            HasRoundedIds = HasRoundedIds,
        };
        return (labels, Ranks(sortedCodes));
    }
}
