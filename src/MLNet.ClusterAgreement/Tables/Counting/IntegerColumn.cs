using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Pinned integer labels. Valid only while they are pinned.</summary>
internal abstract unsafe class IntegerColumn(int length) : OffsetColumn(length)
{
    internal const int MinLengthToSample = 1 << 16;
    private const int SampleLength = 512;
    private const int MaxWidth = 1 << 27;

    /// <summary>The column at this address, or null if the type is not a primitive integer.</summary>
    internal static IntegerColumn? Over<T>(void* start, int length) =>
        typeof(T) == typeof(int) ? new Typed<int>(start, length)
        : typeof(T) == typeof(uint) ? new Typed<uint>(start, length)
        : typeof(T) == typeof(long) ? new Typed<long>(start, length)
        : typeof(T) == typeof(ulong) ? new Typed<ulong>(start, length)
        : typeof(T) == typeof(short) ? new Typed<short>(start, length)
        : typeof(T) == typeof(ushort) ? new Typed<ushort>(start, length)
        : typeof(T) == typeof(byte) ? new Typed<byte>(start, length)
        : typeof(T) == typeof(sbyte) ? new Typed<sbyte>(start, length)
        : null;

    /// <summary>A value from a window, as the primitive integer type that it was read from.</summary>
    internal static T ToLabel<T>(long value) =>
        Unsafe.ReadUnaligned<T>((byte*)&value + (BitConverter.IsLittleEndian ? 0 : sizeof(long) - Unsafe.SizeOf<T>()));

    /// <summary>A window that probably holds all labels, or null if it would be too wide.</summary>
    internal abstract Window? GuessWindow();

    /// <summary>The narrowest window that holds all labels, or null if it would be too wide.</summary>
    internal abstract Window? FindWindow(int workers);

    private static Window? Between(Int128 min, Int128 max) =>
        max <= long.MaxValue && max - min < MaxWidth ? new Window((long)min, (int)(max - min) + 1) : null;

    private sealed class Typed<T>(void* address, int length) : IntegerColumn(length)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        private ReadOnlySpan<T> Labels => new(address, Length);

        internal override Window? GuessWindow()
        {
            ReadOnlySpan<T> labels = Labels;
            (T min, T max) = (labels[^1], labels[^1]);
            for (int i = 0; i < SampleLength; i++)
            {
                T label = labels[(int)((long)i * labels.Length / SampleLength)];
                (min, max) = (T.Min(min, label), T.Max(max, label));
            }

            // The window must stay inside the type, or an offset that wraps around could pass for one inside it.
            (Int128 low, Int128 high) = (Int128.CreateTruncating(min), Int128.CreateTruncating(max));
            Int128 margin = 2 + ((high - low) / 64);
            return Between(
                Int128.Max(low - margin, Int128.CreateTruncating(T.MinValue)),
                Int128.Min(high + margin, Int128.CreateTruncating(T.MaxValue))
            );
        }

        internal override Window? FindWindow(int workers)
        {
            var ranges = new (T Min, T Max)[workers];
            Workers.Run(workers, worker =>
            {
                (int start, int end) = Workers.Share(Length, worker, workers);
                ranges[worker] = Range(Labels[start..end]);
            });
            (T min, T max) = ranges[0];
            foreach ((T low, T high) in ranges)
            {
                (min, max) = (T.Min(min, low), T.Max(max, high));
            }

            return Between(Int128.CreateTruncating(min), Int128.CreateTruncating(max));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        internal override bool TryRead(int start, Window window, Span<uint> offsets)
        {
            ReadOnlySpan<T> labels = Labels.Slice(start, offsets.Length);
            Span<Vector<uint>> target = MemoryMarshal.Cast<uint, Vector<uint>>(offsets);
            int done = 0;
            bool inside = true;
            if (Vector.IsHardwareAccelerated && sizeof(T) == sizeof(uint))
            {
                ReadOnlySpan<Vector<uint>> source = MemoryMarshal.Cast<T, Vector<uint>>(labels);
                Vector<uint> first = new((uint)window.First),
                    highest = default;
                for (int i = 0; i < target.Length; i++)
                {
                    highest = Vector.Max(highest, target[i] = source[i] - first);
                }

                (done, inside) = (
                    target.Length * Vector<uint>.Count,
                    Vector.LessThanAll(highest, new Vector<uint>((uint)window.Width))
                );
            }
            else if (Vector.IsHardwareAccelerated && sizeof(T) == sizeof(ulong))
            {
                ReadOnlySpan<Vector<ulong>> source = MemoryMarshal.Cast<T, Vector<ulong>>(labels);
                Vector<ulong> first = new((ulong)window.First),
                    allBits = default;
                Vector<uint> highest = default;
                for (int i = 0; i < target.Length; i++)
                {
                    Vector<ulong> low = source[2 * i] - first,
                        high = source[(2 * i) + 1] - first;
                    allBits |= low | high;
                    highest = Vector.Max(highest, target[i] = Vector.Narrow(low, high));
                }

                done = target.Length * Vector<uint>.Count;
                inside =
                    allBits >>> 32 == Vector<ulong>.Zero
                    && Vector.LessThanAll(highest, new Vector<uint>((uint)window.Width));
            }

            for (int i = done; i < labels.Length; i++)
            {
                ulong offset = (ulong)(long.CreateTruncating(labels[i]) - window.First);
                inside &= offset < (ulong)window.Width;
                offsets[i] = (uint)offset;
            }

            return inside;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static (T Min, T Max) Range(ReadOnlySpan<T> labels)
        {
            (T min, T max) = (T.MaxValue, T.MinValue);
            if (Vector.IsHardwareAccelerated)
            {
                Vector<T> lows = new(min),
                    highs = new(max);
                foreach (Vector<T> vector in MemoryMarshal.Cast<T, Vector<T>>(labels))
                {
                    lows = Vector.Min(lows, vector);
                    highs = Vector.Max(highs, vector);
                }

                for (int lane = 0; lane < Vector<T>.Count; lane++)
                {
                    (min, max) = (T.Min(min, lows[lane]), T.Max(max, highs[lane]));
                }

                labels = labels[^(labels.Length % Vector<T>.Count)..];
            }

            foreach (T label in labels)
            {
                (min, max) = (T.Min(min, label), T.Max(max, label));
            }

            return (min, max);
        }
    }
}
