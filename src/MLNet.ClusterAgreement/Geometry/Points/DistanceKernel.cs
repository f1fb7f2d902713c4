using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Squared distances from a panel of 32 points to four others. A panel holds its points dimension by dimension, so each
/// lane of a vector is one point and nothing is summed across lanes. Values are subtracted before they are squared: the
/// shorter |x|² - 2xy + |y|² loses every digit far from the origin.
/// </summary>
internal static class DistanceKernel
{
    internal const int PanelWidth = 32;
    internal const int TileHeight = 4;

    /// <summary>
    /// Zeros that start at a cache line. A vector that lies across two lines takes twice as long to load.
    /// </summary>
    internal static unsafe ArraySegment<T> Aligned<T>(int length)
        where T : unmanaged
    {
        const int Line = 64;
        T[] values = GC.AllocateArray<T>(length + (Line / sizeof(T)), pinned: true);
        int skipped = (int)(-(nint)Unsafe.AsPointer(ref values[0]) & (Line - 1)) / sizeof(T);
        return new ArraySegment<T>(values, skipped, length);
    }

    /// <summary>Adds a multiple of the roots of 32 squares to as many sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void AddRoots(Span<double> sums, ReadOnlySpan<float> squares, double factor)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            ReadOnlySpan<Vector512<float>> terms = MemoryMarshal.Cast<float, Vector512<float>>(squares[..PanelWidth]);
            Span<Vector512<double>> totals = MemoryMarshal.Cast<double, Vector512<double>>(sums[..PanelWidth]);
            for (int part = 0; part < terms.Length; part++)
            {
                Vector512<float> roots = Vector512.Sqrt(terms[part]);
                totals[2 * part] += Vector512.WidenLower(roots) * factor;
                totals[(2 * part) + 1] += Vector512.WidenUpper(roots) * factor;
            }
        }
        else
        {
            ReadOnlySpan<Vector<float>> terms = MemoryMarshal.Cast<float, Vector<float>>(squares[..PanelWidth]);
            Span<Vector<double>> totals = MemoryMarshal.Cast<double, Vector<double>>(sums[..PanelWidth]);
            for (int part = 0; part < terms.Length; part++)
            {
                Vector.Widen(Vector.SquareRoot(terms[part]), out Vector<double> low, out Vector<double> high);
                totals[2 * part] += low * factor;
                totals[(2 * part) + 1] += high * factor;
            }
        }
    }

    /// <summary>Writes a point into one lane of a panel.</summary>
    internal static void SetLane(Span<float> panel, int lane, ReadOnlySpan<float> values)
    {
        for (int dimension = 0; dimension < values.Length; dimension++)
        {
            panel[(dimension * PanelWidth) + lane] = values[dimension];
        }
    }

    /// <summary>Fills the tile with 32 distances for each of the four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Fill(
        Span<float> tile,
        ReadOnlySpan<float> panel,
        ReadOnlySpan<float> a,
        ReadOnlySpan<float> b,
        ReadOnlySpan<float> c,
        ReadOnlySpan<float> d
    )
    {
        if (
            tile.Length < TileHeight * PanelWidth
            || panel.Length != a.Length * PanelWidth
            || b.Length != a.Length
            || c.Length != a.Length
            || d.Length != a.Length
        )
        {
            throw new ArgumentException("The points of a tile differ in length.");
        }

        ref float target = ref MemoryMarshal.GetReference(tile);
        ref float lanes = ref MemoryMarshal.GetReference(panel);
        if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
        {
            Fill<Wide, Vector512<float>>(ref target, ref lanes, a, b, c, d);
        }
        else
        {
            Fill<Portable, Vector<float>>(ref target, ref lanes, a, b, c, d);
        }
    }

    // Eight sums are in flight, which keeps two multipliers busy and still fits 16 registers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill<TLanes, TVector>(
        ref float tile,
        ref float panel,
        ReadOnlySpan<float> a,
        ReadOnlySpan<float> b,
        ReadOnlySpan<float> c,
        ReadOnlySpan<float> d
    )
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        nint width = Unsafe.SizeOf<TVector>() / sizeof(float),
            dimensions = a.Length;
        for (nint lane = 0; lane < PanelWidth; lane += 2 * width)
        {
            TVector a0 = default,
                a1 = default,
                b0 = default,
                b1 = default,
                c0 = default,
                c1 = default,
                d0 = default,
                d1 = default;
            for (nint i = 0; i < dimensions; i++)
            {
                TVector low = At<TVector>(ref panel, (i * PanelWidth) + lane);
                TVector high = At<TVector>(ref panel, (i * PanelWidth) + lane + width);
                TVector other = TLanes.Repeat(At<float>(ref MemoryMarshal.GetReference(a), i));
                a0 = TLanes.AddSquare(a0, low, other);
                a1 = TLanes.AddSquare(a1, high, other);
                other = TLanes.Repeat(At<float>(ref MemoryMarshal.GetReference(b), i));
                b0 = TLanes.AddSquare(b0, low, other);
                b1 = TLanes.AddSquare(b1, high, other);
                other = TLanes.Repeat(At<float>(ref MemoryMarshal.GetReference(c), i));
                c0 = TLanes.AddSquare(c0, low, other);
                c1 = TLanes.AddSquare(c1, high, other);
                other = TLanes.Repeat(At<float>(ref MemoryMarshal.GetReference(d), i));
                d0 = TLanes.AddSquare(d0, low, other);
                d1 = TLanes.AddSquare(d1, high, other);
            }

            Store(ref Unsafe.Add(ref tile, lane), a0, a1);
            Store(ref Unsafe.Add(ref tile, lane + PanelWidth), b0, b1);
            Store(ref Unsafe.Add(ref tile, lane + (2 * PanelWidth)), c0, c1);
            Store(ref Unsafe.Add(ref tile, lane + (3 * PanelWidth)), d0, d1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T At<T>(ref float start, nint offset) =>
        Unsafe.ReadUnaligned<T>(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref start, offset)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TVector>(ref float place, TVector low, TVector high)
    {
        ref byte bytes = ref Unsafe.As<float, byte>(ref place);
        Unsafe.WriteUnaligned(ref bytes, low);
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref bytes, Unsafe.SizeOf<TVector>()), high);
    }

    private interface ILanes<TVector>
    {
        static abstract TVector Repeat(float value);

        /// <summary>sum + (x - y)²</summary>
        static abstract TVector AddSquare(TVector sum, TVector x, TVector y);
    }

    private readonly struct Wide : ILanes<Vector512<float>>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector512<float> Repeat(float value) => Vector512.Create(value);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector512<float> AddSquare(Vector512<float> sum, Vector512<float> x, Vector512<float> y)
        {
            Vector512<float> difference = x - y;
            return Avx512F.FusedMultiplyAdd(difference, difference, sum);
        }
    }

    private readonly struct Portable : ILanes<Vector<float>>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<float> Repeat(float value) => new(value);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<float> AddSquare(Vector<float> sum, Vector<float> x, Vector<float> y)
        {
            Vector<float> difference = x - y;
            return Fma.IsSupported && Vector<float>.Count == Vector256<float>.Count
                ? Fma.MultiplyAdd(difference.AsVector256(), difference.AsVector256(), sum.AsVector256()).AsVector()
                : sum + (difference * difference);
        }
    }
}
