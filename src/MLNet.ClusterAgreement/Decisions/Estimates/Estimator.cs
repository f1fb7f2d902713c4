namespace MLNet.ClusterAgreement;

/// <summary>Estimates the pair counts of all rows from one kind of sample. docs/estimates.md has the formulas.</summary>
internal abstract class Estimator
{
    // Clusters that are guessed at may hold up to this share of the joined pairs without a warning.
    private protected const double MaxShareUnseen = 0.1;

    internal abstract EstimatedPairs Value { get; }

    internal abstract EstimateDoubt FindDoubt();

    internal abstract IEnumerable<AgreementWarning> Warnings();

    /// <summary>The number of all rows that are taken to be in a cell.</summary>
    internal abstract double SizeOf(SampledCell cell);

    internal static double PairsIn(long rows) => rows * (rows - 1.0) / 2;
}
