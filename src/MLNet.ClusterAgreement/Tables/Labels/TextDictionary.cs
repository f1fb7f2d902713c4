using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The dictionary of labels held as text. It looks up spans, which .NET 8's own dictionary can't, so only a new label allocates.
/// </summary>
internal sealed class TextDictionary(LabelKind kind) : LabelDictionary
{
    private const int MostPackedChars = 7;

    private readonly List<string> _names = [""];

    // Short Latin-1 labels are their own keys. Others are keyed by a hash with the top bit set, and compared on a hit.
    private readonly LongMap _codes = new();

    internal LabelKind Kind { get; set; } = kind;

    internal bool HasRoundedIds { get; set; }

    internal override int Count => _names.Count;

    internal string this[int code] => _names[code];

    /// <param name="text">The label. Empty text is missing.</param>
    /// <param name="instance">The same text as a string, where the caller has one to keep.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Encode(ReadOnlySpan<char> text, string? instance = null)
    {
        if ((uint)(text.Length - 1) < MostPackedChars)
        {
            long key = text.Length;
            int allBits = 0;
            foreach (char c in text)
            {
                key = (key << 8) | c;
                allBits |= c;
            }

            if (allBits <= byte.MaxValue)
            {
                ref long code = ref _codes.Slot(key);
                return (int)(code != 0 ? code : code = Add(text, instance));
            }
        }

        return text.IsEmpty ? Missing : EncodeHashed(text, instance);
    }

    internal override string NameOf(int code) => _names[code];

    internal override bool IsNoise(int code, CountingRules rules) => rules.IsNoise(_names[code], Kind);

    internal override int[] Absorb(LabelDictionary other)
    {
        var source = (TextDictionary)other;
        Kind = LabelKinds.Common(Kind, source.Kind);
        HasRoundedIds |= source.HasRoundedIds;
        return [.. source._names.Select(name => Encode(name, name))];
    }

    internal override (LabelSet Labels, int[] Ranks) Sort()
    {
        int[] codes = NamedCodes();
        if (Kind.IsNumber())
        {
            double[] values = [.. _names.Select(NumberText.Parse)];
            Array.Sort(codes, (x, y) => x == y ? 0 : values[x] != values[y] ? values[x].CompareTo(values[y]) : NumberText.CompareClose(_names[x], _names[y]));
        }
        else
        {
            Array.Sort(_names.Skip(1).ToArray(), codes, StringComparer.Ordinal);
        }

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

    private (LabelSet Labels, int[] Ranks) Freeze(int[] sortedCodes, LabelKind labelKind, Func<int, decimal>? keyAt)
    {
        string[] names = Array.ConvertAll(sortedCodes, code => _names[code]);
        return (new LabelSet(labelKind, names.Length, i => names[i], keyAt) { HasMissingGroup = true, HasRoundedIds = HasRoundedIds }, Ranks(sortedCodes));
    }

    private int EncodeHashed(ReadOnlySpan<char> text, string? instance)
    {
        // Two labels with one hash take neighbouring keys.
        for (long key = Hash(text) | long.MinValue; ; key = (key + 1) | long.MinValue)
        {
            ref long code = ref _codes.Slot(key);
            if (code == 0)
            {
                return (int)(code = Add(text, instance));
            }

            if (text.SequenceEqual(_names[(int)code]))
            {
                return (int)code;
            }
        }
    }

    private long Hash(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(text);
        ulong hash = _codes.Mix((ulong)text.Length);
        if (bytes.Length < sizeof(ulong))
        {
            foreach (char c in text)
            {
                hash = _codes.Mix(hash ^ c);
            }

            return (long)hash;
        }

        for (int start = 0; start < bytes.Length - sizeof(ulong); start += sizeof(ulong))
        {
            hash = _codes.Mix(hash ^ MemoryMarshal.Read<ulong>(bytes[start..]));
        }

        return (long)(hash ^ MemoryMarshal.Read<ulong>(bytes[^sizeof(ulong)..]));
    }

    private int Add(ReadOnlySpan<char> text, string? instance)
    {
        TableLimits.CheckClusters(_names.Count);
        _names.Add(instance ?? text.ToString());
        return _names.Count - 1;
    }
}
