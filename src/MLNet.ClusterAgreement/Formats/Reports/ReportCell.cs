using System.ComponentModel;

namespace MLNet.ClusterAgreement;

/// <summary>One cell of a <see cref="ReportBlock"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ReportCell
{
    internal ReportCell(string text, double? value = null) => (Text, Value) = (text, value);

    /// <summary>Plain text on one line, without control characters.</summary>
    public string Text { get; }

    /// <summary>
    /// The number that the text shows, or null for words. It is NaN for figures that are not one number.
    /// </summary>
    public double? Value { get; }

    internal static ReportCell Words(string text) => new(text);

    internal static ReportCell Label(string label, int maxLength = 40) => new(DisplayText.Shorten(label, maxLength));

    internal static ReportCell Figures(string text) => new(text, double.NaN);

    internal static ReportCell Count(long count) => new(DisplayText.Number(count), count);

    internal static ReportCell Score(double value, int decimals = 3) => new(DisplayText.Score(value, decimals), value);

    internal static ReportCell Percent(double share) => new(DisplayText.Percent(share), share);

    internal static ReportCell Loss(double cost) => new(DisplayText.Loss(cost), cost);

    internal static ReportCell Mark(bool isMarked) => new(isMarked ? "yes" : "no", isMarked ? 1 : 0);
}
