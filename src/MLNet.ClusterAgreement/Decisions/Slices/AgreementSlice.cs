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
    /// rows, which is how the model is served. Where several mappings are equally good, the objects that any of them gets right
    /// share the credit.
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

    /// <summary>Works out the accuracy below which it is worse by more than luck.</summary>
    internal Func<double> LowestByLuck { get; init; } = () => 0;

    internal bool IsOneClass => Metrics is null || Metrics.Table.Reference.Count == 1;

    /// <summary>A slice of one class, or without two rows of a class, scores 1 far too easily, or not at all.</summary>
    internal bool HasTellingLabels => !IsOneClass && Metrics!.Table.Reference.Count < Size;

    /// <summary>The name, the size, and the accuracy beside the expected one. The wording may change.</summary>
    public override string ToString() =>
        $"{Shorten(Name)} ({Quantity(Size, "row")}): {Percent(Accuracy)} are right, where its classes would give {Percent(ExpectedAccuracy)}";

    /// <summary>The index of the slice alone, or NaN.</summary>
    internal double ValueOf(AgreementIndex index) => Metrics?[index] ?? double.NaN;
}
