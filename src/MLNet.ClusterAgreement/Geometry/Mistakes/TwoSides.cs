using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Two clusters of some rows, compared with each other and with no other row.</summary>
internal sealed class TwoSides
{
    private const int Second = 0;
    private const int First = 1;

    // The points at which a side's values are shown. The middle one is the median.
    private static readonly double[] Quantiles = [0.1, 0.5, 0.9];

    private readonly int[] _oldRows;
    private readonly int[] _newRows;
    private readonly WeightedRows _rows;
    private readonly Dictionary<MissingRows, MissingRows> _missing = [];
    private readonly TraitValues[] _traits;
    private readonly StrongestTraits _strongest;

    internal TwoSides(TraitValues[] traits, WeightedRows all, int first, int second, Parallelism parallelism)
    {
        _oldRows =
        [
            .. Enumerable
                .Range(0, all.ClusterOf.Length)
                .Where(row => all.ClusterOf[row] == first || all.ClusterOf[row] == second),
        ];
        _newRows = new int[all.ClusterOf.Length];
        Array.Fill(_newRows, -1);
        for (int row = 0; row < _oldRows.Length; row++)
        {
            _newRows[_oldRows[row]] = row;
        }

        _rows = new WeightedRows(
            Array.ConvertAll(_oldRows, row => all.ClusterOf[row] == second ? Second : First),
            Array.ConvertAll(_oldRows, row => all.Weights[row]),
            ClusterCount: 2
        );
        _traits = [.. traits.Select(Within).Where(CouldTell)];
        _strongest = new StrongestTraits(_traits, _rows, clustersInGrid: 0, parallelism, isStrict: true);
        Traits = [.. _strongest.Of(Second).Where(trait => trait.IsClear)];
    }

    /// <summary>What sets the second apart from the first, beyond luck. The strongest comes first.</summary>
    internal ClusterTrait[] Traits { get; }

    internal TellingWord[] WordsOfFirst => _strongest.WordsOf(First);

    internal TellingWord[] WordsOfSecond => _strongest.WordsOf(Second);

    /// <summary>The rows of the second, by their numbers among all rows.</summary>
    internal int[] RowsOfSecond => [.. _oldRows.Where((_, row) => _rows.ClusterOf[row] == Second)];

    /// <summary>The values of a number that a tenth, half, and nine tenths of each side's rows do not pass.</summary>
    internal (double[] First, double[] Second) RangesOf(ClusterTrait trait)
    {
        double[] values = ValuesOf(trait);
        return (QuantilesOf(values, First), QuantilesOf(values, Second));
    }

    /// <summary>The rows of the second that are nearest to its usual value of a trait, by their numbers among all rows.</summary>
    internal int[] TypicalIn(ClusterTrait trait, int count)
    {
        double[] values = ValuesOf(trait);
        double median = QuantilesOf(values, Second)[1];
        return
        [
            .. RowsWithValue(values, Second)
                .OrderBy(row => Math.Abs(values[row] - median))
                .Take(count)
                .Select(row => _oldRows[row]),
        ];
    }

    private IEnumerable<int> RowsWithValue(double[] values, int side) =>
        Enumerable.Range(0, values.Length).Where(row => _rows.ClusterOf[row] == side && !double.IsNaN(values[row]));

    private double[] QuantilesOf(double[] values, int side)
    {
        RowValue[] sorted = [.. RowsWithValue(values, side).Select(row => new RowValue(values[row], row))];
        ValueSort.Ascending(sorted);
        double sum = 0;
        double[] below = Array.ConvertAll(sorted, entry => sum += _rows.Weights[entry.Row]);

        // Where a share ends between two values, their mean is taken, as for the medians of traits.
        double At(double share) =>
            (sorted[Array.FindIndex(below, weight => weight >= share * sum)].Value / 2)
            + (sorted[Array.FindIndex(below, weight => weight > share * sum)].Value / 2);
        return Array.ConvertAll(Quantiles, At);
    }

    private double[] ValuesOf(ClusterTrait trait)
    {
        double[] values = new double[_oldRows.Length];
        foreach ((double value, int row) in EntriesOf(_traits[trait.Number]))
        {
            values[row] = value;
        }

        return values;
    }

    private static List<RowValue> EntriesOf(TraitValues trait)
    {
        List<RowValue> entries = [];
        trait.AddTo(entries);
        return entries;
    }

    /// <summary>A word in too few rows to tell either side would only make the test of the others harder.</summary>
    private bool CouldTell(TraitValues trait) =>
        trait.Use == TraitUse.Trait
        || EntriesOf(trait).Sum(entry => _rows.Weights[entry.Row]) >= TraitTest.MinShareOfWord * _rows.Sizes.Min();

    private TraitValues Within(TraitValues trait) =>
        trait with
        {
            AddTo = entries =>
            {
                trait.AddTo(entries);
                KeepOwn(entries);
            },
            MissingOfCategory = trait.MissingOfCategory is { } missing ? Within(missing) : null,
            Use = trait.Use == TraitUse.Trait ? TraitUse.Trait : TraitUse.Word,
        };

    private MissingRows Within(MissingRows missing)
    {
        if (!_missing.TryGetValue(missing, out MissingRows? own))
        {
            own = new MissingRows([.. missing.Rows.Select(row => _newRows[row]).Where(row => row >= 0)], _rows);
            _missing[missing] = own;
        }

        return own;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepOwn(List<RowValue> entries)
    {
        Span<RowValue> all = CollectionsMarshal.AsSpan(entries);
        int kept = 0;
        foreach (RowValue entry in all)
        {
            int row = _newRows[entry.Row];
            all[kept] = entry with { Row = row };
            kept += row >= 0 ? 1 : 0;
        }

        CollectionsMarshal.SetCount(entries, kept);
    }
}
