namespace MLNet.ClusterAgreement;

/// <summary>One class in two clusterings, which may be of other rows.</summary>
/// <param name="Old">In the baseline.</param>
/// <param name="New">In the other, or null if that has no row of it.</param>
internal readonly record struct ClassChange(ClassOverlap Old, ClassOverlap? New)
{
    internal string Label => Old.Label;

    internal double Before => Old.F1;

    internal double After => New?.F1 ?? double.NaN;

    internal double Change => After - Before;

    /// <summary>Each class of the baseline, matched by name.</summary>
    internal static ClassChange[] Between(ClusterAgreementMetrics before, ClusterAgreementMetrics after)
    {
        Dictionary<string, ClassOverlap?> now = ClassOverlap
            .Of(after)
            .DistinctBy(one => one.Label)
            .ToDictionary(one => one.Label, one => (ClassOverlap?)one);
        return [.. ClassOverlap.Of(before).Select(one => new ClassChange(one, now.GetValueOrDefault(one.Label)))];
    }

    public override string ToString() =>
        $"{DisplayText.ClassName(Label)} ({DisplayText.Score(Before, 2)} to {DisplayText.Score(After, 2)})";
}
