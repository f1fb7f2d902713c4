namespace MLNet.ClusterAgreement;

/// <summary>
/// Rows of Doubles, which are held until it is known how to narrow them to Singles without losing their
/// differences.
/// </summary>
internal sealed class DoubleRows(int dimensions)
{
    private const int RowsProbed = 1001;
    private const double FarAgainstSpread = 100;
    private const int MaxExponent = 40;

    internal List<(double[] Values, int[]? Indices, long Weight)> Rows { get; } = [];

    /// <summary>
    /// For each dimension its middle, if that is far from 0 against its spread, and otherwise 0. Null if none is.
    /// </summary>
    internal double[]? FindOrigin()
    {
        if (Rows.Exists(row => row.Indices is not null))
        {
            return null;
        }

        int spacing = 1 + (Rows.Count / RowsProbed);
        double[][] probed = [.. Rows.Where((_, place) => place % spacing == 0).Select(row => row.Values)];
        double OriginOf(int dimension)
        {
            double[] values = [.. probed.Select(row => row[dimension]).Order()];
            int tail = values.Length / 4;
            double middle = values[values.Length / 2];
            double spread = values[^(tail + 1)] - values[tail];
            spread = spread > 0 ? spread : values[^1] - values[0];
            return Math.Abs(middle) > FarAgainstSpread * spread ? middle : 0;
        }

        double[] origin = [.. Enumerable.Range(0, dimensions).Select(OriginOf)];
        return origin.Any(value => value != 0) ? origin : null;
    }

    /// <summary>
    /// Subtracts the origin, divides by a power of two where the values would leave the range of a Single, and gives
    /// that unit.
    /// </summary>
    internal double MoveInto(PointsBuilder points, double[]? origin)
    {
        double Shifted(double value, int dimension) => value - (origin?[dimension] ?? 0);
        double largest = Rows.Max(row => row.Values.Select(Shifted).Select(Math.Abs).DefaultIfEmpty().Max());
        int exponent = largest == 0 ? 0 : Math.ILogB(largest);
        exponent = Math.Abs(exponent) <= MaxExponent ? 0 : exponent;
        for (int place = 0; place < Rows.Count; place++)
        {
            (double[] values, int[]? indices, long weight) = Rows[place];
            float[] narrowed = [.. values.Select(Shifted).Select(value => (float)Math.ScaleB(value, -exponent))];
            points.TryAdd(narrowed, indices, weight);
            Rows[place] = default;
        }

        return Math.ScaleB(1, exponent);
    }
}
