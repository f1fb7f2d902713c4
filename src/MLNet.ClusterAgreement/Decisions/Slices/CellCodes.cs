namespace MLNet.ClusterAgreement;

/// <summary>Gives each pair of a class and a cluster a code from 1, as it is first seen. For one thread.</summary>
internal sealed class CellCodes
{
    private readonly NumberEncoder<long> _encoder = new(NumberStyle.Of<long>());
    private readonly long[] _keys = new long[LabelEncoder.BlockLength];

    /// <summary>The codes run from 1 to below this.</summary>
    internal int Count => _encoder.Count;

    /// <summary>The cells in the order of their codes.</summary>
    internal (int Class, int Cluster)[] Pairs() =>
        [.. Enumerable.Range(1, Count - 1).Select(code => CodePair.Unpack(_encoder.KeyOf(code)))];

    internal int Encode(int label, int cluster) => _encoder.Encode(CodePair.Pack(label, cluster));

    /// <summary>Fills in the codes of a block of rows.</summary>
    internal void Encode(ReadOnlySpan<int> classes, ReadOnlySpan<int> clusters, Span<int> codes)
    {
        Span<long> keys = _keys.AsSpan(0, codes.Length);
        for (int row = 0; row < keys.Length; row++)
        {
            keys[row] = CodePair.Pack(classes[row], clusters[row]);
        }

        _encoder.Encode(keys, codes);
    }
}
