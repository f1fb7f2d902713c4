namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// One method's slices, with its mean of the index over them, and its mean place among the methods.
/// </summary>
internal sealed record Method(string Name, SlicedAgreement Sliced, double Mean, double MeanRank);

/// <summary>Several methods on the same slices, as papers compare methods over data sets.</summary>
internal sealed class MethodGrid
{
    internal const string RuleForUndefined =
        "Where a method's clusters leave the index undefined on a slice, it gets the worst value that the index can have.";

    private readonly Dictionary<string, double>[] _values;
    private readonly ILookup<string, AgreementSlice> _slices;

    internal MethodGrid((string Name, SlicedAgreement Sliced)[] methods, AgreementIndex index)
    {
        Index = index;
        _slices = methods.SelectMany(method => method.Sliced.Slices).ToLookup(slice => slice.Name);
        _values = Array.ConvertAll(methods, method =>
            method.Sliced.Slices.ToDictionary(slice => slice.Name, slice => slice.ValueOf(index))
        );
        SliceNames = [.. _values.SelectMany(values => values.Keys).Distinct().Order(StringComparer.Ordinal)];
        string[] ranked = Array.FindAll(SliceNames, slice =>
            methods.Where((_, method) => !double.IsNaN(ValueOf(method, slice))).Any()
        );
        double MeanRank(int method) =>
            ranked.Select(slice => RankOf(method, slice)).DefaultIfEmpty(double.NaN).Average();
        Methods =
        [
            .. methods.Select(
                (method, place) => new Method(method.Name, method.Sliced, MeanOf(method.Sliced, index), MeanRank(place))
            ),
        ];
    }

    internal AgreementIndex Index { get; }

    internal string[] SliceNames { get; }

    /// <summary>In the order of the results.</summary>
    internal Method[] Methods { get; }

    internal Method Best => Methods.MinBy(method => Index.Loss(method.Mean))!;

    internal double ValueOf(int method, string slice) => _values[method].GetValueOrDefault(slice, double.NaN);

    /// <summary>The mean that is reported. A method that stands alone has that of the library.</summary>
    internal double MeanOf(SlicedAgreement method, AgreementIndex index) =>
        _values.Length == 1 ? method.GetMean(index) : FairMean(method, index);

    /// <summary>The mean over the same slices for all methods, with the same weights, in which none gains by being undefined.</summary>
    internal double FairMean(SlicedAgreement method, AgreementIndex index)
    {
        double worst = index.HigherIsBetter ? index.Minimum : index.Maximum;
        (long Size, double Value)[] slices = [.. ValuesOnSharedSlices(method, index)];
        if (!double.IsFinite(worst) && IsEverUndefined(method, index))
        {
            return double.NaN;
        }

        return CompensatedSum.Of(slices.Select(slice => slice.Size * (double.IsNaN(slice.Value) ? worst : slice.Value)))
            / slices.Sum(slice => slice.Size);
    }

    internal bool IsEverUndefined(SlicedAgreement method, AgreementIndex index) =>
        ValuesOnSharedSlices(method, index).Any(slice => double.IsNaN(slice.Value));

    /// <summary>A slice is left out only if no method has a value there, and its labels are to blame for that.</summary>
    private IEnumerable<(long Size, double Value)> ValuesOnSharedSlices(SlicedAgreement method, AgreementIndex index)
    {
        Dictionary<string, double> own = method.Slices.ToDictionary(slice => slice.Name, slice => slice.ValueOf(index));
        return from same in _slices
            where same.Any(slice => slice.HasTellingLabels || !double.IsNaN(slice.ValueOf(index)))
            select (same.Max(slice => slice.Size), own.GetValueOrDefault(same.Key, double.NaN));
    }

    /// <summary>From 1. Equal methods share their places, and NaN comes last.</summary>
    private double RankOf(int method, string slice)
    {
        double[] losses = [.. _values.Select((_, other) => Index.Loss(ValueOf(other, slice)))];
        return losses.Count(loss => loss < losses[method]) + ((losses.Count(loss => loss == losses[method]) + 1) / 2.0);
    }
}
