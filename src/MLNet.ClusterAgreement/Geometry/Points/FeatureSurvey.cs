namespace MLNet.ClusterAgreement;

/// <summary>
/// What a sample of points shows of each feature's values. It finds nothing in very wide points, whose features are
/// words or the like.
/// </summary>
internal sealed class FeatureSurvey
{
    private const int MaxPoints = 2000;
    private const int MaxDimensions = 1000;
    private const int MaxValuesOfRating = 10;
    private const int MaxRatings = 100;
    private const double StrongSkewness = 2;

    private readonly double[][] _values = [];
    private readonly double[] _weights;
    private readonly NumberSummary?[] _summaries;

    internal FeatureSurvey(Points points)
    {
        int spacing = 1 + (points.Count / MaxPoints);
        int[] sample = [.. Enumerable.Range(0, points.Count).Where(point => point % spacing == 0)];
        _weights = Array.ConvertAll(sample, point => (double)points.Weights[point]);
        if (points.Dimensions <= MaxDimensions)
        {
            float[][] rows = Array.ConvertAll(sample, points.ToDense);
            _values =
            [
                .. Enumerable
                    .Range(0, points.Dimensions)
                    .Select(feature => Array.ConvertAll(rows, row => (double)row[feature])),
            ];
        }

        _summaries = new NumberSummary?[_values.Length];
        LikeBlanks =
        [
            .. Enumerable
                .Range(0, _summaries.Length)
                .Where(feature =>
                    points.Origin is null && _values[feature].Contains(0) && SummaryOf(feature).HasZerosLikeBlanks()
                ),
        ];
        HasLengthOne = sample.All(point => points.SquaredLength(point) is 0 or (> 0.999 and < 1.001));
    }

    /// <summary>The features whose zeros may be blanks.</summary>
    internal int[] LikeBlanks { get; }

    internal bool HasLengthOne { get; }

    internal bool AreFlags => _summaries.Length > 0 && AllHaveAtMost(2);

    /// <summary>
    /// Whether a logarithm would end a feature's skew. It can't where the feature has few values, or one in most
    /// rows.
    /// </summary>
    internal bool LogarithmHelps(int feature)
    {
        if (feature >= _summaries.Length || SummaryOf(feature).Distinct <= MaxValuesOfRating || HasLengthOne)
        {
            return false;
        }

        (double lowest, double offset) = (
            SummaryOf(feature).Min,
            (SummaryOf(feature).Median - SummaryOf(feature).Min) / 10
        );
        double[] logged = Array.ConvertAll(_values[feature], value => Math.Log(value - lowest + offset));
        return offset > 0 && new NumberSummary(logged, _weights).Skewness < StrongSkewness;
    }

    /// <summary>
    /// Whether there are several features, each with few values, that have nothing to do with each other. Such points
    /// lie on a grid, whose gaps mean nothing.
    /// </summary>
    internal bool AreUnrelatedRatings()
    {
        if (!AllHaveAtMost(MaxValuesOfRating))
        {
            return false;
        }

        int[] varying = [.. Enumerable.Range(0, _summaries.Length).Where(feature => SummaryOf(feature).Distinct > 1)];
        if (varying.Length is < 3 or > MaxRatings)
        {
            return false;
        }

        // Without any relation, n r² summed over the pairs is chi-squared.
        double[] correlations =
        [
            .. from first in varying from second in varying where first < second select Correlation(first, second),
        ];
        double chiSquared = _weights.Sum() * correlations.Sum(correlation => correlation * correlation);
        return chiSquared < correlations.Length + (4 * Math.Sqrt(2.0 * correlations.Length));
    }

    private NumberSummary SummaryOf(int feature) =>
        _summaries[feature] ??= new NumberSummary(_values[feature], _weights);

    private bool AllHaveAtMost(int values) => _values.All(feature => !feature.Distinct().Skip(values).Any());

    private double Correlation(int first, int second)
    {
        double Standardized(int feature, int point) =>
            (_values[feature][point] - SummaryOf(feature).Mean) / SummaryOf(feature).Deviation;
        return _weights
                .Select((weight, point) => weight * Standardized(first, point) * Standardized(second, point))
                .Sum() / _weights.Sum();
    }
}
