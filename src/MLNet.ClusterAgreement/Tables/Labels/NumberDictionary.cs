namespace MLNet.ClusterAgreement;

/// <summary>The dictionary of labels that fit in 64 bits. It holds them as ordinals: longs that sort as the labels do.</summary>
internal sealed class NumberDictionary(NumberStyle style) : KeyDictionary<long>
{
    internal override string NameOf(int code) => style.Name(Keys[code - 1]);

    internal override bool IsNoise(int code, CountingRules rules) => rules.IsNoise(NameOf(code), style.Kind);

    internal override (LabelSet Labels, int[] Ranks) Sort()
    {
        long[] ordinals = LargeArray.Copy(Keys, Keys.Length);
        int[] codes = NamedCodes();
        KeySort.Sort(ordinals, codes);
        return (style.ToLabels(ordinals), Ranks(codes));
    }
}
