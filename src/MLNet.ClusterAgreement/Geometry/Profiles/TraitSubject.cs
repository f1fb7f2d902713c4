using System.Globalization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>What the values of a trait are. Times are in ticks.</summary>
internal enum TraitUnit
{
    Plain,
    Date,
    Duration,
}

/// <summary>What a trait is about.</summary>
/// <param name="Column">The column that it comes from.</param>
/// <param name="Name">The name by which programs look it up.</param>
internal sealed record TraitSubject(string Column, string Name)
{
    private const int MaxDetail = 13;

    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd",
        "yyyy-MM-dd HH:mm",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-dd HH:mm:ss.fff",
    ];

    internal TraitUnit Unit { get; init; }

    /// <summary>What was subtracted from its values.</summary>
    internal decimal Origin { get; init; }

    /// <summary>Whether its name is that of a slot, which does not tell its column.</summary>
    internal bool IsSlot { get; init; }

    /// <summary>The value of the column that it stands for, if it is a category.</summary>
    internal string? Category { get; init; }

    /// <summary>The word that it counts, if it comes from a text. Empty for what is not one word.</summary>
    internal string? Words { get; init; }

    /// <summary>Whether it is that the column has no value.</summary>
    internal bool IsBlank { get; init; }

    /// <summary>What a report calls it.</summary>
    internal string Shown =>
        this switch
        {
            { Words: { Length: > 0 } words } => $"\"{Shorten(words)}\"",
            { IsBlank: true } => $"blank {Shorten(Column)}",
            { Category: string category } => $"{Shorten(Column)} = {Shorten(category)}",
            { IsSlot: true } => $"{Shorten(Column)}.{Shorten(Name)}",
            _ => Shorten(Name, 60),
        };

    /// <summary>Values of the trait, with enough digits that the lowest and the highest differ.</summary>
    internal string[] Show(params double[] values)
    {
        double[] known = Array.FindAll(values, double.IsFinite);
        int detail = 0;
        while (
            known.Length > 0
            && known.Min() < known.Max()
            && Show(known.Min(), detail) == Show(known.Max(), detail)
            && detail < MaxDetail
        )
        {
            detail++;
        }

        return Array.ConvertAll(values, value => double.IsNaN(value) ? "" : Show(value, detail));
    }

    /// <summary>One time, to the second where it is not a whole day.</summary>
    internal string ShowInFull(double ticks) =>
        double.IsNaN(ticks) ? "" : Show(ticks, detail: ticks % TimeSpan.TicksPerDay == 0 ? 0 : 2);

    private string Show(double value, int detail) =>
        Unit switch
        {
            TraitUnit.Date => DateOf(value)
                .ToString(DateFormats[Math.Min(detail, DateFormats.Length - 1)], CultureInfo.InvariantCulture),
            TraitUnit.Duration => TimeSpan.FromTicks((long)value).ToString("c", CultureInfo.InvariantCulture),

            _ when Origin != 0 => (Origin + (decimal)value).ToString("N0", CultureInfo.InvariantCulture),
            _ when detail == MaxDetail => Exactly(value),

            // A separator would hide that it is a year.
            _ when value is >= 1000 and < 10_000 => Amount(value, 3 + detail)
                .Replace(",", "", StringComparison.Ordinal),
            _ => Amount(value, 3 + detail),
        };

    internal static DateTime DateOf(double ticks) =>
        new(Math.Min((long)ticks, DateTime.MaxValue.Ticks), DateTimeKind.Unspecified);

    /// <summary>Whether a cluster that has the one trait is bound to have less of the other.</summary>
    internal bool IsRivalOf(TraitSubject other) =>
        Category is not null && other.Category is not null && Column == other.Column;
}
