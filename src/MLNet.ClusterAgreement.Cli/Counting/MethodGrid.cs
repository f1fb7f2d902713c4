namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// One method's slices, with its mean of the index over them, and its mean place among the methods.
/// </summary>
internal sealed record Method(string Name, SlicedAgreement Sliced, double Mean, double MeanRank);

/// <summary>Several methods on the same slices, as papers compare methods over data sets.</summary>
internal sealed class MethodGrid
{
    private readonly Dictionary<string, double>[] _values;

    internal MethodGrid((string Name, SlicedAgreement Sliced)[] methods, AgreementIndex index)
    {
        Index = index;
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
                (method, place) => new Method(method.Name, method.Sliced, method.Sliced.GetMean(index), MeanRank(place))
            ),
        ];
    }

    internal AgreementIndex Index { get; }

    internal string[] SliceNames { get; }

    /// <summary>In the order of the results.</summary>
    internal Method[] Methods { get; }

    internal Method Best => Methods.MinBy(method => Index.Loss(method.Mean))!;

    internal double ValueOf(int method, string slice) => _values[method].GetValueOrDefault(slice, double.NaN);

    /// <summary>From 1. Equal methods share their places, and NaN comes last.</summary>
    private double RankOf(int method, string slice)
    {
        double[] losses = [.. _values.Select((_, other) => Index.Loss(ValueOf(other, slice)))];
        return losses.Count(loss => loss < losses[method]) + ((losses.Count(loss => loss == losses[method]) + 1) / 2.0);
    }
}
