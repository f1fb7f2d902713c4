namespace MLNet.ClusterAgreement;

/// <summary>The weighted statistics of one column's values. NaN and infinite ones are missing.</summary>
internal sealed class NumberSummary
{
    internal const string LikeBlanks =
        "is 0 in some rows, far from all its other values. If those are blanks, they make clusters of their own. "
        + "Load them as NaN: set MissingRealsAsNaNs in the TextLoader's options, or call FillNulls(float.NaN) on a DataFrame's column.";

    private const int MinValuesBesideBlanks = 8;
    private const double MinDeviationsFromBlank = 2.5;

    private readonly double[] _values;
    private readonly double[] _weights;
    private readonly double _total;

    internal NumberSummary(double[] values, double[] weights)
    {
        int[] present =
        [
            .. Enumerable.Range(0, values.Length).Where(row => double.IsFinite(values[row]) && weights[row] > 0),
        ];
        (_values, _weights) = (
            Array.ConvertAll(present, row => values[row]),
            Array.ConvertAll(present, row => weights[row])
        );
        Array.Sort(_values, _weights);
        _total = _weights.Sum();
        MissingWeight = weights.Sum() - _total;
        Distinct = _values.Where((value, place) => place == 0 || value != _values[place - 1]).Count();
        Mean = Min + Average(value => value - Min);

        // In units of the range, so that the powers of huge values stay finite.
        double range = Max > Min ? Max - Min : 1;
        double variance = Average(value => Math.Pow((value - Mean) / range, 2));
        Deviation = Math.Sqrt(variance) * range;
        Skewness = variance > 0 ? Average(value => Math.Pow((value - Mean) / Deviation, 3)) : 0;
    }

    /// <summary>The number of rows that have a value.</summary>
    internal int Count => _values.Length;

    internal int Distinct { get; }

    internal double MissingWeight { get; }

    internal double Min => Count == 0 ? 0 : _values[0];

    internal double Max => Count == 0 ? 0 : _values[^1];

    internal double Mean { get; }

    internal double Deviation { get; }

    internal double Skewness { get; }

    internal double Median => Quantile(0.5);

    internal bool AreWhole => _values.All(double.IsInteger);

    /// <summary>The median alone, which is faster. There must be a value, and the values are sorted in place.</summary>
    internal static double MedianOf(double[] values, double[] weights)
    {
        double[] sortedWeights = [.. weights];
        Array.Sort(values, sortedWeights);
        return ValueAt(weights.Sum() / 2, values, sortedWeights);
    }

    /// <summary>Where the share lies on either side of two values, their mean.</summary>
    internal double Quantile(double share) => Count == 0 ? 0 : ValueAt(share * _total, _values, _weights);

    /// <summary>
    /// Whether a minority of the values are 0, and all others lie far to one side, as when blanks were read as 0.
    /// </summary>
    internal bool HasZerosLikeBlanks()
    {
        if (Distinct <= MinValuesBesideBlanks || (Min != 0 && Max != 0) || Median == 0)
        {
            return false;
        }

        var others = new NumberSummary(
            Array.ConvertAll(_values, value => value == 0 ? double.NaN : Math.Abs(value)),
            _weights
        );
        return others.Min > MinDeviationsFromBlank * others.Deviation;
    }

    /// <summary>
    /// The lowest or the highest value, if its gap to the next is over so many times the range of all values between them.
    /// </summary>
    internal double? FarEnd(double factor)
    {
        if (Distinct <= MinValuesBesideBlanks)
        {
            return null;
        }

        (double low, double high) = (
            Array.Find(_values, value => value > Min),
            Array.FindLast(_values, value => value < Max)
        );
        double reach = factor * (high - low);
        if (low - Min > reach)
        {
            return Min;
        }

        return Max - high > reach ? Max : null;
    }

    internal static AgreementWarning BlanksWarning(string column) =>
        new(AgreementWarningCode.BlanksAsZeros, $"{DisplayText.Shorten(column)} {LikeBlanks}");

    /// <summary>The value that has so much weight below it.</summary>
    private static double ValueAt(double weightBelow, double[] sorted, double[] weights)
    {
        double rest = weightBelow;
        for (int place = 0; place < sorted.Length - 1; place++)
        {
            rest -= weights[place];
            if (rest <= 0)
            {
                return rest == 0 ? (sorted[place] / 2) + (sorted[place + 1] / 2) : sorted[place];
            }
        }

        return sorted[^1];
    }

    private double Average(Func<double, double> term)
    {
        double sum = 0;
        for (int place = 0; place < Count; place++)
        {
            sum += _weights[place] * term(_values[place]);
        }

        return Count == 0 ? 0 : sum / _total;
    }
}
