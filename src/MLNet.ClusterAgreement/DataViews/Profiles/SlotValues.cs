using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The values of one slot that are not 0, with their rows. The rows take no memory until one is left out.
/// </summary>
internal sealed class SlotValues<T>(int capacity)
    where T : struct, INumber<T>
{
    private const double MaxExactInDouble = 1L << 53;

    private List<T> _values = new(capacity);
    private List<int>? _rows;

    internal int Count => _values.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Add(T value, int row)
    {
        if (_rows is not null || row != _values.Count)
        {
            _rows ??= [.. Positions.Identity(_values.Count)];
            _rows.Add(row);
        }

        _values.Add(value);
    }

    /// <summary>Gives each row a new number, or drops it where that is negative.</summary>
    internal void Renumber(int[] newRows)
    {
        (List<T> values, List<int>? rows) = (_values, _rows);
        (_values, _rows) = ([], null);
        for (int i = 0; i < values.Count; i++)
        {
            int row = newRows[rows?[i] ?? i];
            if (row >= 0)
            {
                Add(values[i], row);
            }
        }
    }

    internal int[] RowsOfNaN() =>
        !_values.Exists(T.IsNaN)
            ? []
            :
            [
                .. Enumerable
                    .Range(0, Count)
                    .Where(place => T.IsNaN(_values[place]))
                    .Select(place => _rows?[place] ?? place),
            ];

    internal T ValueAt(int row)
    {
        int place = _rows?.BinarySearch(row) ?? row;
        return place >= 0 && place < Count ? _values[place] : T.Zero;
    }

    internal bool AreOnes() => _values.TrueForAll(value => value == T.One);

    /// <summary>What to subtract from whole numbers that a Double would round together, and otherwise 0.</summary>
    internal T Origin()
    {
        if (typeof(T) != typeof(long) && typeof(T) != typeof(ulong))
        {
            return T.Zero;
        }

        // The lowest then becomes 2, so that nothing looks like a zero or a flag.
        T lowest = _values.Min();
        return double.CreateTruncating(lowest) > MaxExactInDouble ? lowest - T.One - T.One : T.Zero;
    }

    internal void AddTo(List<RowValue> entries) => AddTo(entries, T.Zero);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void AddTo(List<RowValue> entries, T origin)
    {
        ReadOnlySpan<T> values = CollectionsMarshal.AsSpan(_values);
        entries.EnsureCapacity(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            entries.Add(new RowValue(double.CreateTruncating(values[i] - origin), _rows?[i] ?? i));
        }
    }
}
