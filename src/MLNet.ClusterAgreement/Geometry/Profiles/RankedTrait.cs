using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The values of one trait at a time in ascending order, from which every cluster's contrast follows in one scan. The
/// zeros of a cluster are one item, so the work follows the other values. For one thread.
/// </summary>
internal sealed class RankedTrait(WeightedRows rows, (int Cluster, double Weight)[] kinds, int[] kindOfRow)
{
    private const double MinLiftOfWord = 2.5;

    private readonly double[] _sizes = new double[rows.ClusterCount];
    private readonly double[] _nonZeros = new double[rows.ClusterCount];
    private readonly double[] _leads = new double[rows.ClusterCount];

    private readonly ClusterMedians _medians = new(rows.ClusterCount);
    private readonly List<RowValue> _entries = [];
    private RankedItem[] _items = [];
    private int _count;
    private double _total;
    private double _totalNonZero;
    private TraitKind _kind;
    private ulong _rowsKey;
    private int _number;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Rank(TraitValues trait, int number)
    {
        _number = number;
        _entries.Clear();
        trait.AddTo(_entries);
        Span<RowValue> entries = CollectionsMarshal.AsSpan(_entries);
        for (int cluster = 0; cluster < _sizes.Length; cluster++)
        {
            _sizes[cluster] = rows.Sizes[cluster] - (trait.MissingOfCategory?.Sizes[cluster] ?? 0);
        }

        Array.Clear(_nonZeros);
        bool isFlag = true;
        foreach ((double value, int row) in entries)
        {
            (int cluster, double weight) = kinds[kindOfRow[row]];
            if (double.IsNaN(value))
            {
                _sizes[cluster] -= weight;
                continue;
            }

            _nonZeros[cluster] += weight;
            isFlag &= value == 1;
        }

        (_total, _totalNonZero) = (_sizes.Sum(), _nonZeros.Sum());
        _kind = trait switch
        {
            { MissingOfCategory: not null } => TraitKind.Category,
            _ when isFlag => TraitKind.Flag,
            _ => _totalNonZero < _total / 2 ? TraitKind.Rare : TraitKind.Number,
        };
        _rowsKey = isFlag ? KeyOf(entries, trait) : (ulong)number;
        Sort(entries);
        Scan();
        if (_kind == TraitKind.Number)
        {
            _medians.Find(_items.AsSpan(0, _count), _sizes, _total);
        }
    }

    /// <summary>Cliff's delta. NaN if the cluster, or all others, have no value.</summary>
    internal double Contrast(int cluster)
    {
        double pairs = _sizes[cluster] * (_total - _sizes[cluster]);
        return pairs > 0 ? Math.Clamp(_leads[cluster] / pairs, -1, 1) : double.NaN;
    }

    internal ClusterTrait ToTrait(TraitSubject subject, int cluster, TraitTest test)
    {
        (double inside, double outside) =
            _kind == TraitKind.Number ? (_medians.Inside[cluster], _medians.Outside[cluster]) : Shares(cluster);
        bool isClear = 2 * _sizes[cluster] >= rows.Sizes[cluster] && IsBeyondLuck(cluster, test);
        return new ClusterTrait(subject, _kind, Contrast(cluster), inside, outside)
        {
            IsClear = isClear,
            Number = _number,
            RowsKey = _rowsKey,
        };
    }

    internal TraitFigures ToFigures(TraitSubject subject) =>
        _kind == TraitKind.Number
            ? new(subject, _kind, [.. _medians.Inside], _medians.OfAll) { RowsKey = _rowsKey }
            : new(subject, _kind, [.. _nonZeros.Zip(_sizes, (part, size) => part / size)], _totalNonZero / _total)
            {
                RowsKey = _rowsKey,
            };

    /// <summary>The share of the rows in which it is not 0, in the cluster and outside it.</summary>
    internal (double Inside, double Outside) Shares(int cluster) =>
        (_nonZeros[cluster] / _sizes[cluster], (_totalNonZero - _nonZeros[cluster]) / (_total - _sizes[cluster]));

    /// <summary>
    /// How well a word tells the cluster: its share there, times the logarithm of how much commoner it is than
    /// outside. 0 unless it is clearly commoner.
    /// </summary>
    internal double Telling(int cluster, TraitTest test)
    {
        (double inside, double outside) = Shares(cluster);
        double lift = inside / (outside + (1 / _total));
        bool isClear =
            lift >= MinLiftOfWord && test.PassesWord((inside, outside), _sizes[cluster], _total - _sizes[cluster]);
        return isClear ? inside * Math.Log(lift) * (1 - outside) : 0;
    }

    private bool IsBeyondLuck(int cluster, TraitTest test)
    {
        (double inside, double outside) = (_sizes[cluster], _total - _sizes[cluster]);
        return test.Passes(Contrast(cluster), inside, outside)
            || (_kind is TraitKind.Flag or TraitKind.Category && test.PassesExactly(Shares(cluster), inside, outside));
    }

    /// <summary>The rows that have a flag and those that lack it give one key.</summary>
    private ulong KeyOf(ReadOnlySpan<RowValue> entries, TraitValues trait)
    {
        (ulong having, ulong missing) = (0, trait.MissingOfCategory?.Key ?? 0);
        foreach ((double value, int row) in entries)
        {
            having += value == 1 ? TraitValues.KeyOf(row) : 0;
            missing += value == 1 ? 0 : TraitValues.KeyOf(row);
        }

        return Math.Min(having, rows.KeyOfAll - missing - having);
    }

    /// <summary>Makes the items, without the missing values and with the zeros in their place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(Span<RowValue> entries)
    {
        int length = entries.Length;
        _items =
            _items.Length >= length + _sizes.Length
                ? _items
                : new RankedItem[Math.Max(2 * _items.Length, length + _sizes.Length)];
        _count = 0;

        // The kinds are looked up while the rows are still in order.
        foreach (ref RowValue entry in entries)
        {
            entry = entry with { Row = kindOfRow[entry.Row] };
        }

        ValueSort.Ascending(entries);
        bool hasZeros = false;
        foreach ((double value, int kind) in entries)
        {
            Add(value, kind, ref hasZeros);
        }

        if (!hasZeros)
        {
            AddZeros();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(double value, int kind, ref bool hasZeros)
    {
        if (!hasZeros && value > 0)
        {
            AddZeros();
            hasZeros = true;
        }

        if (!double.IsNaN(value))
        {
            _items[_count++] = new RankedItem(value, kinds[kind].Weight, kinds[kind].Cluster);
        }
    }

    private void AddZeros()
    {
        for (int cluster = 0; cluster < _sizes.Length; cluster++)
        {
            _items[_count++] = new RankedItem(0, _sizes[cluster] - _nonZeros[cluster], cluster);
        }
    }

    /// <summary>
    /// Adds up, for the rows of each cluster, the rows below less the rows above. Pairs within the cluster cancel.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan()
    {
        ReadOnlySpan<RankedItem> items = _items.AsSpan(0, _count);
        Array.Clear(_leads);
        double below = 0;
        int start = 0;
        while (start < items.Length)
        {
            double tied = 0;
            int end = start;
            for (; end < items.Length && items[end].Value == items[start].Value; end++)
            {
                tied += items[end].Weight;
            }

            double above = _total - below - tied;
            foreach (RankedItem item in items[start..end])
            {
                _leads[item.Cluster] += item.Weight * (below - above);
            }

            below += tied;
            start = end;
        }
    }
}
