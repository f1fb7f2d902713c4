namespace MLNet.ClusterAgreement;

/// <summary>The dictionary of labels that fit in 64 bits. It holds them as ordinals: longs that sort as the labels do.</summary>
internal sealed class NumberDictionary(NumberStyle style) : LabelDictionary
{
    private readonly LongMap _codes = new();
    private readonly List<long> _ordinals = [0];

    internal override int Count => _ordinals.Count;

    /// <summary>The code of most known labels, and 0 for the rest and for new ones.</summary>
    internal int Peek(long ordinal) => (int)_codes.Peek(ordinal);

    internal int Encode(long ordinal)
    {
        ref long code = ref _codes.Slot(ordinal);
        if (code == 0)
        {
            TableLimits.CheckClusters(_ordinals.Count);
            code = _ordinals.Count;
            _ordinals.Add(ordinal);
        }

        return (int)code;
    }

    internal override string NameOf(int code) => style.Name(_ordinals[code]);

    internal override bool IsNoise(int code, CountingRules rules) => rules.IsNoise(NameOf(code), style.Kind);

    internal override int[] Absorb(LabelDictionary other) => [Missing, .. ((NumberDictionary)other)._ordinals.Skip(1).Select(Encode)];

    internal override (LabelSet Labels, int[] Ranks) Sort()
    {
        long[] ordinals = _ordinals.Skip(1).ToArray();
        int[] codes = NamedCodes();
        Array.Sort(ordinals, codes);
        return (style.ToLabels(ordinals), Ranks(codes));
    }
}
