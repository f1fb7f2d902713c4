namespace MLNet.ClusterAgreement;

/// <summary>The F1 of one class in two clusterings, which may be of other rows.</summary>
/// <param name="Label">The class.</param>
/// <param name="Before">Its F1 in the baseline.</param>
/// <param name="After">Its F1 in the other clustering, or NaN if that does not have the class.</param>
internal readonly record struct ClassChange(string Label, double Before, double After)
{
    internal double Change => After - Before;

    /// <summary>Each class of the baseline, matched by name.</summary>
    internal static ClassChange[] Between(ClusterAgreementMetrics before, ClusterAgreementMetrics after)
    {
        Dictionary<string, double> f1After = after.F1ByClass().DistinctBy(entry => entry.Label).ToDictionary();
        return
        [
            .. before
                .F1ByClass()
                .Select(entry => new ClassChange(
                    entry.Label,
                    entry.F1,
                    f1After.GetValueOrDefault(entry.Label, double.NaN)
                )),
        ];
    }

    public override string ToString() =>
        $"{DisplayText.ClassName(Label)} ({DisplayText.Score(Before, 2)} to {DisplayText.Score(After, 2)})";
}
