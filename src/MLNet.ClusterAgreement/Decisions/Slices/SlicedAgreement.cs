namespace MLNet.ClusterAgreement;

/// <summary>
/// How well a clustering agrees with the labels in each slice of the rows. Immutable and thread-safe.
/// </summary>
public sealed class SlicedAgreement
{
    internal SlicedAgreement(
        string column,
        ClusterAgreementMetrics overall,
        IReadOnlyList<AgreementSlice> slices,
        IReadOnlyList<AgreementWarning> warnings
    ) => (Column, Overall, Slices, Warnings) = (column, overall, slices, warnings);

    /// <summary>The metrics of all rows together.</summary>
    public ClusterAgreementMetrics Overall { get; }

    /// <summary>The slices, lowest accuracy first. One without a judged row is named in a warning instead.</summary>
    public IReadOnlyList<AgreementSlice> Slices { get; }

    /// <summary>What to know before trusting the numbers.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    /// <summary>The column whose values are the slices.</summary>
    internal string Column { get; }

    internal bool MayBeSeparateProblems =>
        Warnings.Any(warning => warning.Code == AgreementWarningCode.SeparateProblems);

    /// <summary>
    /// The mean of an index over the slices judged alone, weighted by their size. That is the score of a table of
    /// separate problems. It leaves out a slice of one object, and one whose index is NaN.
    /// </summary>
    /// <param name="index">The index, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    public double GetMean(AgreementIndex? index = null) => MeanOf(Slices, index ?? AgreementIndex.AdjustedRand);

    /// <summary>
    /// The slices that do worse than their classes explain, then a table of slices. The wording may change.
    /// </summary>
    public override string ToString() => ResultText.Of(this);

    internal static double MeanOf(IEnumerable<AgreementSlice> slices, AgreementIndex index)
    {
        AgreementSlice[] defined = [.. slices.Where(slice => !double.IsNaN(slice.ValueOf(index)))];
        return CompensatedSum.Of(defined.Select(slice => slice.Size * slice.ValueOf(index)))
            / defined.Sum(slice => slice.Size);
    }
}
