namespace MLNet.ClusterAgreement;

/// <summary>A predicted cluster and the reference cluster that it stands for. Immutable.</summary>
public sealed class ClusterMatch
{
    private readonly MatchingTable _table;
    private readonly int _row;
    private readonly int _column;

    internal ClusterMatch(MatchingTable table, int row, int column, long count) =>
        (_table, _row, _column, Count) = (table, row, column, count);

    /// <summary>The predicted cluster.</summary>
    public string PredictedLabel => _table.Predicted[_column];

    /// <summary>The reference cluster.</summary>
    public string ReferenceLabel => _table.Reference[_row];

    /// <summary>The number of objects in both.</summary>
    public long Count { get; }

    internal int Row => _row;

    internal int Column => _column;

    /// <summary>The pair as "predicted = reference".</summary>
    public override string ToString() =>
        $"{DisplayText.Shorten(PredictedLabel)} = {DisplayText.Shorten(ReferenceLabel)}";
}
