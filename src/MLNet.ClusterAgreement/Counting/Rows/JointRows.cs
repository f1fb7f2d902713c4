using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts the rows of one reference and several predictions as they stream by. It keeps each distinct combination of
/// labels once, with its count, so its memory follows the combinations and not the rows.
/// </summary>
internal sealed class JointRows : IEqualityComparer<int>
{
    // Stands for the row that is being looked up.
    private const int Pending = -1;

    private readonly List<int>[] _columns;

    private readonly HashSet<int>? _known;
    private long _total;

    // Null while every row is one object.
    private List<long>? _weights;

    /// <param name="width">The number of columns, of which the reference is the first.</param>
    /// <param name="keepsEveryRow">Whether equal rows stay apart, as those without a sampling key must.</param>
    internal JointRows(int width, bool keepsEveryRow)
    {
        _columns = [.. Enumerable.Range(0, width).Select(_ => new List<int>())];
        _known = keepsEveryRow ? null : new HashSet<int>(this);
        _weights = keepsEveryRow ? null : [];
        Codes = new int[width];
    }

    /// <summary>Where the caller puts the codes of the next row.</summary>
    internal int[] Codes { get; }

    /// <summary>Counts the row in <see cref="Codes"/>.</summary>
    internal void Add(long count)
    {
        _total = TableLimits.AddObjects(_total, count);
        if (_known is not null && _known.TryGetValue(Pending, out int found))
        {
            CollectionsMarshal.AsSpan(_weights)[found] += count;
            return;
        }

        int row = _columns[0].Count;
        TableLimits.CheckCells(row + 1);
        for (int column = 0; column < _columns.Length; column++)
        {
            _columns[column].Add(Codes[column]);
        }

        if (count != 1)
        {
            _weights ??= [.. Enumerable.Repeat(1L, row)];
        }

        _weights?.Add(count);
        _known?.Add(row);
    }

    /// <summary>The rows of the reference and of one other column.</summary>
    internal CodedRows Pair(LabelEncoder reference, int column, LabelEncoder predicted, CountingRules rules) =>
        new(Column(0, reference), Column(column, predicted), _weights, rules);

    internal CodedColumn Column(int column, LabelEncoder encoder) => new(encoder, _columns[column]);

    bool IEqualityComparer<int>.Equals(int x, int y)
    {
        for (int column = 0; column < _columns.Length; column++)
        {
            if (CodeAt(x, column) != CodeAt(y, column))
            {
                return false;
            }
        }

        return true;
    }

    int IEqualityComparer<int>.GetHashCode(int row)
    {
        HashCode hash = default;
        for (int column = 0; column < _columns.Length; column++)
        {
            hash.Add(CodeAt(row, column));
        }

        return hash.ToHashCode();
    }

    private int CodeAt(int row, int column) => row == Pending ? Codes[column] : _columns[column][row];
}
