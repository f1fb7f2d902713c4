namespace MLNet.ClusterAgreement;

/// <summary>Where a row belongs.</summary>
/// <param name="Stratum">The rows that are sampled at one rate, from 1. A row of stratum 0 is not held.</param>
/// <param name="Class">The position of its class in a table, or -1.</param>
internal readonly record struct RowPlace(int Stratum, int Class = -1);

/// <summary>Sorts the rows of a cursor into strata, by their labels.</summary>
internal abstract class Strata
{
    internal const int None = 0;

    /// <summary>The columns of labels. The first is that of the clusters.</summary>
    internal abstract string[] LabelColumns { get; }

    /// <summary>The place of the current row, from a reader for each of those columns.</summary>
    internal abstract RowPlace Read(LabelReader[] readers);
}

/// <summary>A stratum for each cluster, which is its code.</summary>
internal sealed class ClusterStrata(string columnName, CountingRules rules) : Strata
{
    private readonly List<int> _strata = [None];

    internal override string[] LabelColumns => [columnName];

    internal override RowPlace Read(LabelReader[] readers)
    {
        int code = readers[0].Read();
        while (_strata.Count <= code)
        {
            _strata.Add(rules.IsNoise(readers[0].Encoder, _strata.Count) ? None : _strata.Count);
        }

        return new RowPlace(_strata[code]);
    }
}
