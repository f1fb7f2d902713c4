namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Notices parts that share no class but reuse the numbers of clusters, as separate data sets do.
/// </summary>
internal sealed class PartWatch(PartsSource source)
{
    private const int MaxLabels = 100_000;

    private readonly Dictionary<int, int> _partOfClass = [];
    private readonly Dictionary<int, int> _partOfCluster = [];
    private readonly HashSet<int> _sharedClusters = [];
    private bool _isOneDataSet;

    internal void Add(PairedRows rows)
    {
        int part = source.CurrentPart;
        bool WasInOtherPart(Dictionary<int, int> partOf, int code) =>
            code != LabelEncoder.Missing && !partOf.TryAdd(code, part) && partOf[code] != part;

        // With so many labels they are ids of entities, and watching them would be slow.
        _isOneDataSet |= _partOfClass.Count + _partOfCluster.Count > MaxLabels;
        for (int row = 0; row < rows.Length && !_isOneDataSet; row++)
        {
            _isOneDataSet = WasInOtherPart(_partOfClass, rows.Reference[row]);
            if (WasInOtherPart(_partOfCluster, rows.Predicted[0][row]))
            {
                _sharedClusters.Add(rows.Predicted[0][row]);
            }
        }
    }

    internal IEnumerable<string> Warnings()
    {
        // Parts of one class each are one table that was split by its labels.
        int partsWithClasses = _partOfClass.GroupBy(entry => entry.Value).Count(classes => classes.Skip(1).Any());
        if (!_isOneDataSet && partsWithClasses > 1 && _sharedClusters.Count > 1)
        {
            yield return $"{source.Name}: The parts share no class but reuse the numbers of clusters, so they look like separate data sets. "
                + "They were pooled into one table. Compare each alone, or add a column that names the data set and pass --by.";
        }
    }
}
