using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Whole numbers that lie close together need no encoder: a label's code is its distance from the lowest.
/// </summary>
internal abstract unsafe class IntegerColumn : CodeSource
{
    internal const int MinLengthToSample = 1 << 16;

    private const int SampleLength = 512;
    private const int MaxCodeCount = 1 << 27;

    // A sample misses rare clusters, whose numbers lie just outside its range.
    private const int MinMargin = 8;

    // Between the cache misses of a large grid, the processor does not load the next labels by itself.
    private const int BytesAhead = 2048;

    private protected long First { get; set; }

    /// <summary>The pinned labels at this address, or null if the type is no primitive number.</summary>
    internal static IntegerColumn? Over<T>(void* start, int length) =>
        Type.GetTypeCode(typeof(T)) switch
        {
            _ when typeof(T).IsEnum => null,
            TypeCode.SByte => new Typed<sbyte>(start, length),
            TypeCode.Byte => new Typed<byte>(start, length),
            TypeCode.Int16 => new Typed<short>(start, length),
            TypeCode.UInt16 => new Typed<ushort>(start, length),
            TypeCode.Int32 => new Typed<int>(start, length),
            TypeCode.UInt32 => new Typed<uint>(start, length),
            TypeCode.Int64 => new Typed<long>(start, length),
            TypeCode.UInt64 => new Typed<ulong>(start, length),
            TypeCode.Single => new Typed<float>(start, length),
            TypeCode.Double => new Typed<double>(start, length),
            _ => null,
        };

    /// <summary>Sets a range that probably holds all labels, from a sample. False if it would be too wide.</summary>
    internal abstract bool TryGuessRange();

    /// <summary>Sets the narrowest range that holds all labels. False if it would be too wide.</summary>
    internal abstract bool TryFindRange(int threads);

    internal abstract LabelSet Labels();

    /// <summary>The label of each code, as an array of the column's own type.</summary>
    internal abstract Array Values();

    private sealed class Typed<T>(void* address, int length) : IntegerColumn
        where T : unmanaged, INumber<T>, IMinMaxValue<T>
    {
        private int _codeCount;

        internal override int Length => length;

        internal override int CodeCount => _codeCount;

        private static bool IsReal => typeof(T) == typeof(float) || typeof(T) == typeof(double);

        private ReadOnlySpan<T> All => new(address, length);

        internal override LabelSet Labels() =>
            LabelSet.Consecutive(First, CodeCount, IsReal ? LabelKind.Real : LabelKind.Integer);

        internal override Array Values() =>
            Enumerable.Range(0, CodeCount).Select(code => T.CreateTruncating(First + code)).ToArray();

        internal override bool TryGuessRange()
        {
            Span<T> sample = stackalloc T[SampleLength];
            for (int i = 0; i < SampleLength; i++)
            {
                sample[i] = All[(int)((length - 1L) * i / (SampleLength - 1))];
            }

            // The range must stay inside the type, or a distance that wraps around could pass for a code.
            (Int128 min, Int128 max) = RangeOf(sample);
            Int128 margin = MinMargin + (max / 64) - (min / 64);
            return TrySetRange(min, max)
                && TrySetRange(
                    Int128.Max(min - margin, Widen(T.MinValue)),
                    Int128.Min(max + margin, Widen(T.MaxValue))
                );
        }

        internal override bool TryFindRange(int threads)
        {
            var ranges = new (Int128 Min, Int128 Max)[threads];
            Workers.Run(threads, worker =>
            {
                (int start, int end) = Workers.PartOf(length, worker, threads);
                ranges[worker] = RangeOf(All[start..end]);
            });
            return TrySetRange(ranges.Min(range => range.Min), ranges.Max(range => range.Max));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        internal override bool TryRead(int start, Span<int> codes)
        {
            ReadOnlySpan<T> labels = All.Slice(start, codes.Length);
            bool allFit = true;
            int done = 0;
            if (Vector.IsHardwareAccelerated && !IsReal && sizeof(T) == sizeof(uint))
            {
                ReadOnlySpan<Vector<uint>> source = MemoryMarshal.Cast<T, Vector<uint>>(labels);
                Span<Vector<uint>> target = MemoryMarshal.Cast<int, Vector<uint>>(codes);
                var firsts = new Vector<uint>((uint)First);
                Vector<uint> highest = default;
                for (int i = 0; i < source.Length; i++)
                {
                    CacheHint.Load(ref Unsafe.AsRef(in source[i]), BytesAhead);
                    Vector<uint> distances = source[i] - firsts;
                    target[i] = distances;
                    highest = Vector.Max(highest, distances);
                }

                allFit = Vector.LessThanAll(highest, new Vector<uint>((uint)_codeCount));
                done = source.Length * Vector<uint>.Count;
            }

            (long first, ulong codeCount) = (First, (ulong)_codeCount);
            for (int i = done; i < labels.Length; i++)
            {
                long whole = IsReal ? (long)double.CreateTruncating(labels[i]) : long.CreateTruncating(labels[i]);
                allFit &=
                    (ulong)(whole - first) < codeCount && (!IsReal || whole == double.CreateTruncating(labels[i]));
                codes[i] = (int)(whole - first);
            }

            return allFit;
        }

        private static Int128 Widen(T value) => Int128.CreateSaturating(value);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static (Int128 Min, Int128 Max) RangeOf(ReadOnlySpan<T> labels)
        {
            Vector<T> lows = new(labels[0]);
            Vector<T> highs = lows;
            foreach (Vector<T> vector in MemoryMarshal.Cast<T, Vector<T>>(labels))
            {
                lows = Vector.Min(lows, vector);
                highs = Vector.Max(highs, vector);
            }

            (T min, T max) = (labels[0], labels[0]);
            for (int lane = 0; lane < Vector<T>.Count; lane++)
            {
                // The last labels may have been in no vector.
                T last = labels[Math.Max(0, labels.Length - 1 - lane)];
                min = T.Min(min, T.Min(lows[lane], last));
                max = T.Max(max, T.Max(highs[lane], last));
            }

            return (Widen(min), Widen(max));
        }

        private bool TrySetRange(Int128 min, Int128 max)
        {
            // Larger reals may be ids that were rounded, which their encoder notes.
            long limit = IsReal ? (long)NumberText.FirstRoundedSingle - 1 : long.MaxValue;
            if (min < -limit || max > limit || max - min >= MaxCodeCount)
            {
                return false;
            }

            (First, _codeCount) = ((long)min, (int)(max - min) + 1);
            return true;
        }
    }
}
