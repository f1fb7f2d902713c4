using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The rows that share one value of a column, such as a region or a month. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class AgreementSlice
{
    internal AgreementSlice(string name, long size, ClusterAgreementMetrics? metrics) =>
        (Name, Size, Metrics) = (name, size, metrics);

    /// <summary>The column's value. Missing values form the slice "(missing)".</summary>
    public string Name { get; }

    /// <summary>The number of its objects that were judged.</summary>
    public long Size { get; }

    /// <summary>
    /// The share of its objects that are right under the <see cref="ClusterAgreementMetrics.BestMapping"/> of all
    /// rows, which is how the model is served.
    /// </summary>
    public double Accuracy { get; internal init; }

    /// <summary>
    /// The accuracy that it would have if each of its classes did as well here as in all rows. It tells a hard slice
    /// from one that merely holds a hard class.
    /// </summary>
    public double ExpectedAccuracy { get; internal init; }

    /// <summary>
    /// Whether <see cref="Accuracy"/> is below <see cref="ExpectedAccuracy"/> by more than luck. The chance that any
    /// slice is flagged wrongly is at most 5%.
    /// </summary>
    public bool IsWorse { get; internal init; }

    /// <summary>The slice judged alone, as a problem of its own. Null below two objects.</summary>
    public ClusterAgreementMetrics? Metrics { get; }

    /// <summary>The number of independent objects that it is worth.</summary>
    internal double EffectiveSize { get; init; }

    internal bool IsOneClass => Metrics is null || Metrics.Table.Reference.Count == 1;

    /// <summary>The 95% interval of the accuracy, after Wilson (1927).</summary>
    internal (double Lower, double Upper) AccuracyBounds
    {
        get
        {
            double pull = Math.Pow(NormalDistribution.CentralQuantile(0.95), 2) / EffectiveSize;
            double middle = (Accuracy + (pull / 2)) / (1 + pull);
            double reach = Math.Sqrt((pull * Accuracy * (1 - Accuracy)) + (pull * pull / 4)) / (1 + pull);
            return (Math.Max(0, middle - reach), Math.Min(1, middle + reach));
        }
    }

    /// <summary>The name, the size, and the accuracy beside the expected one. The wording may change.</summary>
    public override string ToString() =>
        $"{Shorten(Name)} ({Quantity(Size, "row")}): {Percent(Accuracy)} are right, where its classes would give {Percent(ExpectedAccuracy)}";

    /// <summary>The index of the slice alone, or NaN.</summary>
    internal double ValueOf(AgreementIndex index) => Metrics?[index] ?? double.NaN;
}
