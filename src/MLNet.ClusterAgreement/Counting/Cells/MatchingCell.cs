namespace MLNet.ClusterAgreement;

/// <summary>A non-zero cell of a <see cref="MatchingTable"/>.</summary>
/// <param name="Row">The position of the reference cluster in <see cref="MatchingTable.ReferenceLabels"/>.</param>
/// <param name="Column">The position of the predicted cluster in <see cref="MatchingTable.PredictedLabels"/>.</param>
/// <param name="Count">The number of objects in both clusters.</param>
public readonly record struct MatchingCell(int Row, int Column, long Count);
