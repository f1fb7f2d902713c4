namespace MLNet.ClusterAgreement;

/// <summary>Whether a candidate model agrees better with the labels than the current one. Immutable.</summary>
public sealed class ModelComparison
{
    internal ModelComparison(
        AgreementIndex index,
        ClusterAgreementMetrics current,
        ClusterAgreementMetrics candidate,
        ConfidenceInterval difference,
        IReadOnlyList<AgreementWarning> warnings
    )
    {
        (Index, Current, Candidate, Difference, Warnings) = (index, current, candidate, difference, warnings);
        if (difference.Lower > 0 || difference.Upper < 0)
        {
            Verdict = difference.Lower > 0 == index.HigherIsBetter ? ComparisonVerdict.Better : ComparisonVerdict.Worse;
        }
    }

    /// <summary>
    /// <see cref="ComparisonVerdict.Tied"/> unless <see cref="Difference"/> lies wholly on one side of 0.
    /// </summary>
    public ComparisonVerdict Verdict { get; }

    /// <summary>The index that the models are compared by.</summary>
    public AgreementIndex Index { get; }

    /// <summary>The candidate's value minus the current model's, with its interval.</summary>
    public ConfidenceInterval Difference { get; }

    /// <summary>The metrics of the current model, on all labelled rows.</summary>
    public ClusterAgreementMetrics Current { get; }

    /// <summary>The metrics of the candidate, on the same rows.</summary>
    public ClusterAgreementMetrics Candidate { get; }

    /// <summary>What to know before trusting the verdict.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    /// <summary>Whether the two put the same rows together.</summary>
    internal bool AreSame { get; init; }

    /// <summary>The verdict in a sentence, and the classes that gain and lose. The wording may change.</summary>
    public override string ToString() => ResultText.Of(this);
}
