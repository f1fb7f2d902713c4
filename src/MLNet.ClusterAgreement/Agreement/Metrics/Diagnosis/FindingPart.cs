namespace MLNet.ClusterAgreement;

/// <summary>One cell of an <see cref="AgreementFinding"/>.</summary>
/// <param name="Label">
/// For a split, a cluster that the class is in. For a merge, a class that is in the cluster.
/// </param>
/// <param name="Count">The number of objects in both.</param>
public readonly record struct FindingPart(string Label, long Count);
