namespace MLNet.ClusterAgreement;

/// <summary>Notices a cluster -1, which DBSCAN and its kin give to the rows that are in no cluster.</summary>
internal static class NoiseMark
{
    /// <param name="clusters">The clusters that were taken as such.</param>
    internal static AgreementWarning[] Warnings(IEnumerable<string> clusters)
    {
        // A column of -1 and 1, or one with other negative values, is a scale.
        double[] numbers = [.. clusters.Select(NumberText.Parse)];
        bool isMark =
            numbers.Where(number => number < 0).SequenceEqual([-1]) && (numbers.Length > 2 || numbers.Contains(0));
        const string Message =
            "The cluster -1 is taken as a cluster like the others. If it marks the rows that are in none, set NoisePrediction to \"-1\", or it distorts every figure.";
        return isMark ? [new(AgreementWarningCode.PlaceholderLabel, Message)] : [];
    }
}
