namespace MLNet.ClusterAgreement;

/// <summary>
/// The entropy-based indices, in nats. All are built from sums of non-negative terms, so nothing cancels when one
/// cluster holds nearly everything or nearly all clusters are singletons.
/// </summary>
internal sealed class Entropies
{
    private readonly double _reference;
    private readonly double _predicted;
    private readonly double _referenceGivenPredicted;
    private readonly double _predictedGivenReference;
    private readonly Lazy<double> _adjusted;

    internal Entropies(SparseCounts table, int threads)
    {
        long n = table.Total;
        var surprises = new Surprises();
        _reference = CompensatedSum.Of(table.RowSizes.Select(size => Surprise(size, n))) / n;
        _predicted = CompensatedSum.Of(table.ColumnSizes.Select(size => Surprise(size, n))) / n;
        CompensatedSum inColumns = default,
            inRows = default;
        for (int row = 0; row < table.RowCount; row++)
        {
            for (int cell = table.RowStarts[row]; cell < table.RowStarts[row + 1]; cell++)
            {
                inColumns.Add(surprises.Of(table.Counts[cell], table.ColumnSizes[table.Columns[cell]]));
                inRows.Add(surprises.Of(table.Counts[cell], table.RowSizes[row]));
            }
        }

        _referenceGivenPredicted = inColumns.Value / n;
        _predictedGivenReference = inRows.Value / n;
        LostNats = (inRows.Value, inColumns.Value);

        // Since mean(H(U), H(Z)) - MI = VI / 2, the usual (MI - E[MI]) / (mean - E[MI]) is 1 - VI / E[VI].
        // With one cluster or all singletons on a side, every permutation gives the same MI.
        _adjusted = new Lazy<double>(() =>
            table.IsOneToOne ? 1
            : Math.Min(table.RowCount, table.ColumnCount) == 1 || Math.Max(table.RowCount, table.ColumnCount) == n ? 0
            : 1 - (VariationOfInformation / ExpectedVariation.Of(table, threads))
        );
    }

    /// <summary>n · H(Z|U) and n · H(U|Z).</summary>
    internal (double ToSplits, double ToMerges) LostNats { get; }

    // The smaller entropy carries the smaller rounding error.
    internal double MutualInformation =>
        _reference <= _predicted ? _reference - _referenceGivenPredicted : _predicted - _predictedGivenReference;

    internal double VariationOfInformation => _referenceGivenPredicted + _predictedGivenReference;

    internal double NormalizedMutualInformation => Explained(VariationOfInformation, _reference + _predicted);

    internal double AdjustedMutualInformation => _adjusted.Value;

    internal double Homogeneity => Explained(_referenceGivenPredicted, _reference);

    internal double Completeness => Explained(_predictedGivenReference, _predicted);

    /// <summary>part · ln(whole / part).</summary>
    internal static double Surprise(long part, long whole) => part == 0 ? 0 : part * LogRatio(whole, part);

    /// <summary>ln(whole / part), accurate also where the two are nearly equal.</summary>
    internal static double LogRatio(long whole, long part)
    {
        // .NET's LogP1 is only Log(x + 1). Scaling by x over the x that survived the addition makes up for the
        // rounding.
        double x = (double)(whole - part) / part,
            rounded = 1 + x;
        return rounded == 1 ? x : Math.Log(rounded) * (x / (rounded - 1));
    }

    // As in scikit-learn, no entropy counts as fully explained.
    internal static double Explained(double left, double entropy) => entropy == 0 ? 1 : 1 - (left / entropy);

    /// <summary>Remembers the terms of small clusters, which a large table has again and again.</summary>
    private sealed class Surprises
    {
        private const int Side = 32;

        private readonly double[] _known = new double[Side * Side];

        internal double Of(long part, long whole)
        {
            if (whole >= Side)
            {
                return Surprise(part, whole);
            }

            ref double known = ref _known[(whole * Side) + part];
            return known != 0 ? known : known = Surprise(part, whole);
        }
    }
}
