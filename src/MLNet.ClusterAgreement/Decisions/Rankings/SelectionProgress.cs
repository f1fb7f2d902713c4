namespace MLNet.ClusterAgreement;

/// <summary>Reported when a candidate, fold or subsample has finished or failed.</summary>
/// <param name="Completed">How many are done.</param>
/// <param name="Total">How many there are.</param>
/// <param name="Name">The one that was just done.</param>
public readonly record struct SelectionProgress(int Completed, int Total, string Name);
