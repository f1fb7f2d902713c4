using System.Globalization;

namespace MLNet.ClusterAgreement.Tests;

internal static class Expect
{
    /// <summary>The tolerance is relative where the magnitude is above 1, and NaN equals NaN.</summary>
    internal static void ShouldBeNear(
        this double actual,
        double expected,
        object? what = null,
        double tolerance = 1e-12
    ) =>
        Assert.True(
            double.IsNaN(expected)
                ? double.IsNaN(actual)
                : Math.Abs(actual - expected) <= tolerance * Math.Max(1, Math.Abs(expected)),
            $"{what} is {actual:R}, but should be {expected:R}."
        );

    internal static string[] Entries(this MatchingTable table) =>
        [
            .. table.Cells.Select(cell =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{table.ReferenceLabels[cell.Row]}/{table.PredictedLabels[cell.Column]}={cell.Count}"
                )
            ),
        ];

    /// <summary>The entries of the table by the plain loop, in table order.</summary>
    internal static string[] PlainEntries<TReference, TPredicted>(
        IEnumerable<TReference> reference,
        IEnumerable<TPredicted> predicted
    )
    {
        var counts = new Dictionary<(TReference, TPredicted), long>();
        foreach ((TReference, TPredicted) pair in reference.Zip(predicted))
        {
            counts[pair] = counts.GetValueOrDefault(pair) + 1;
        }

        return
        [
            .. counts
                .OrderBy(cell => cell.Key.Item1, Order<TReference>())
                .ThenBy(cell => cell.Key.Item2, Order<TPredicted>())
                .Select(cell =>
                    string.Create(CultureInfo.InvariantCulture, $"{cell.Key.Item1}/{cell.Key.Item2}={cell.Value}")
                ),
        ];
    }

    internal static void ShouldCount<TReference, TPredicted>(
        this MatchingTable table,
        IEnumerable<TReference> reference,
        IEnumerable<TPredicted> predicted
    ) => ShouldBeTheSame(PlainEntries(reference, predicted), table.Entries());

    /// <summary>xUnit is slow on long arrays, so it is asked only to describe a difference.</summary>
    internal static void ShouldBeTheSame(string[] expected, string[] actual)
    {
        if (!expected.AsSpan().SequenceEqual(actual))
        {
            Assert.Equal(expected, actual);
        }
    }

    internal static T InCulture<T>(string name, Func<T> work)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(name);
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    /// <summary>The warnings about a ranking itself, without those of its winner's metrics.</summary>
    internal static IEnumerable<AgreementWarning> OwnWarnings(this AgreementRanking ranking) =>
        ranking.Warnings.Except(ranking.Best.Metrics.Warnings);

    private static IComparer<T> Order<T>() => StringComparer.Ordinal as IComparer<T> ?? Comparer<T>.Default;
}

/// <summary>Unlike <see cref="Progress{T}"/>, it is told before the call goes on.</summary>
internal sealed class Listener<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
