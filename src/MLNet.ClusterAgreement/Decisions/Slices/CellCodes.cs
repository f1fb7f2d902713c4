using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>Gives each pair of a class and a cluster a code from 1, as it is first seen. For one thread.</summary>
internal sealed class CellCodes
{
    // A key holds the cluster's low bits, then the class, then the cluster's other bits. So few labels give small keys.
    private const int LowBits = 7;
    private const int LowMask = (1 << LowBits) - 1;
    private const int ClassBits = 32;

    private readonly NumberEncoder<long> _encoder = new(NumberStyle.Of<long>());
    private readonly SmallKeys _small;
    private readonly long[] _keys = new long[LabelEncoder.BlockLength];

    internal CellCodes() => _small = new SmallKeys(_encoder);

    /// <summary>The codes run from 1 to below this.</summary>
    internal int Count => _encoder.Count;

    /// <summary>The cells in the order of their codes.</summary>
    internal (int Class, int Cluster)[] Pairs() =>
        [.. Enumerable.Range(1, Count - 1).Select(code => PairOf(_encoder.KeyOf(code)))];

    internal int Encode(int label, int cluster) => _encoder.Encode(KeyOf(label, cluster));

    /// <summary>Fills in the codes of a block of rows.</summary>
    internal void Encode(ReadOnlySpan<int> classes, ReadOnlySpan<int> clusters, Span<int> codes)
    {
        Span<long> keys = _keys.AsSpan(0, codes.Length);
        FillKeys(classes, clusters, keys);
        if (!_small.TryEncode<long>(keys, codes))
        {
            _encoder.Encode(keys, codes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillKeys(ReadOnlySpan<int> classes, ReadOnlySpan<int> clusters, Span<long> keys)
    {
        int row = 0;
        for (; row + Vector<int>.Count <= keys.Length; row += Vector<int>.Count)
        {
            var someClasses = new Vector<int>(classes[row..]);
            var someClusters = new Vector<int>(clusters[row..]);
            KeysOf(Vector.WidenLower(someClasses), Vector.WidenLower(someClusters)).CopyTo(keys[row..]);
            KeysOf(Vector.WidenUpper(someClasses), Vector.WidenUpper(someClusters))
                .CopyTo(keys[(row + Vector<long>.Count)..]);
        }

        for (; row < keys.Length; row++)
        {
            keys[row] = KeyOf(classes[row], clusters[row]);
        }
    }

    private static long KeyOf(int label, int cluster) => KeysOf(new Vector<long>(label), new Vector<long>(cluster))[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> KeysOf(Vector<long> classes, Vector<long> clusters)
    {
        Vector<long> low = clusters & new Vector<long>(LowMask);
        return ((clusters - low) << ClassBits) + (classes << LowBits) + low;
    }

    private static (int Class, int Cluster) PairOf(long key) =>
        ((int)(key >> LowBits), ((int)(key >> ClassBits) & ~LowMask) + (int)(key & LowMask));
}
