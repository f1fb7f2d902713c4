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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void AddTo(List<TraitEntry> entries)
    {
        ReadOnlySpan<T> values = CollectionsMarshal.AsSpan(_values);
        entries.EnsureCapacity(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            entries.Add(new TraitEntry(double.CreateTruncating(values[i]), _rows?[i] ?? i));
        }
    }
}
