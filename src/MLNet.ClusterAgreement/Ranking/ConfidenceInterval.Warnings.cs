namespace MLNet.ClusterAgreement;

public sealed partial record ConfidenceInterval
{
    /// <summary>For a result of <c>CompareAgreement</c>, the rows that were skipped or that the two do not share. Equality ignores them.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; internal init; } = [];

    /// <summary>The estimate and its bounds as invariant text, and any warnings.</summary>
    public override string ToString() =>
        string.Join(
            ". ",
            [
                $"{DisplayText.Score(Estimate)} ({DisplayText.Level(Level)} interval {DisplayText.Bounds(Lower, Upper)})",
                .. Warnings.Select(warning => warning.Message.TrimEnd('.')),
            ]
        );
}
