using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>Gives each pair of a class and a cluster a code from 1, as it is first seen. For one thread.</summary>
internal sealed class CellCodes
{
    private const int SquareSide = 128;

    private readonly NumberEncoder<long> _encoder = new(NumberStyle.Of<long>());
    private readonly long[] _pairs = new long[LabelEncoder.BlockLength];

    // Most tables have few labels. Their codes are also kept in a square, which is faster to read than a hash map.
    private readonly int[] _square = new int[SquareSide * SquareSide];

    /// <summary>The codes run from 1 to below this.</summary>
    internal int Count => _encoder.Count;

    /// <summary>The cells in the order of their codes.</summary>
    internal (int Class, int Cluster)[] Pairs() =>
        [.. Enumerable.Range(1, Count - 1).Select(code => CodePair.Unpack(_encoder.KeyOf(code)))];

    internal int Encode(int label, int cluster)
    {
        int code = _encoder.Encode(CodePair.Pack(label, cluster));
        if (IsInSquare(label, cluster))
        {
            _square[(label * SquareSide) + cluster] = code;
        }

        return code;
    }

    /// <summary>Fills in the codes of a block of rows.</summary>
    internal void Encode(ReadOnlySpan<int> classes, ReadOnlySpan<int> clusters, Span<int> codes)
    {
        int row = ReadSquare(classes, clusters, codes);
        while (row < codes.Length && IsInSquare(classes[row], clusters[row]))
        {
            Encode(classes[row], clusters[row]);
            row += ReadSquare(classes[row..], clusters[row..], codes[row..]);
        }

        EncodeByHash(classes[row..], clusters[row..], codes[row..]);
    }

    private static bool IsInSquare(int label, int cluster) => (uint)(label | cluster) < SquareSide;

    /// <summary>Stops at the first row that the square has no code for, and gives the number of rows before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ReadSquare(ReadOnlySpan<int> classes, ReadOnlySpan<int> clusters, Span<int> codes)
    {
        int[] square = _square;
        classes = classes[..codes.Length];
        clusters = clusters[..codes.Length];
        for (int row = 0; row < codes.Length; row++)
        {
            int place = (classes[row] * SquareSide) + clusters[row];
            if (!IsInSquare(classes[row], clusters[row]) || square[place] == 0)
            {
                return row;
            }

            codes[row] = square[place];
        }

        return codes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EncodeByHash(ReadOnlySpan<int> classes, ReadOnlySpan<int> clusters, Span<int> codes)
    {
        Span<long> pairs = _pairs.AsSpan(0, codes.Length);
        for (int row = 0; row < pairs.Length; row++)
        {
            pairs[row] = CodePair.Pack(classes[row], clusters[row]);
        }

        _encoder.Encode(pairs, codes);
    }
}
