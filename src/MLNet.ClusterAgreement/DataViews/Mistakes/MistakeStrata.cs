namespace MLNet.ClusterAgreement;

/// <summary>A stratum for each side of some mistakes, and one for the other rows of each merging cluster.</summary>
internal sealed class MistakeStrata : Strata
{
    private const int Other = -1;

    private readonly Dictionary<(int Class, int Cluster), int> _strata = [];
    private readonly List<int> _clusterOf = [Other];
    private readonly PositionsOfCodes _classes;
    private readonly PositionsOfCodes _clusters;

    internal MistakeStrata(Mistake[] mistakes, MatchingTable table, EvaluationSettings settings)
    {
        LabelColumns = [settings.PredictedColumn, settings.LabelColumn];
        (_classes, _clusters) = (new PositionsOfCodes(table.Reference), new PositionsOfCodes(table.Predicted));
        foreach (Mistake mistake in mistakes)
        {
            Add(mistake.First.Row, mistake.First.Column);
            Add(mistake.Second.Row, mistake.Second.Column);
            if (mistake.IsMerge)
            {
                Add(Other, mistake.First.Column);
            }
        }
    }

    internal override string[] LabelColumns { get; }

    /// <summary>One more than the highest stratum.</summary>
    internal int Count => _clusterOf.Count;

    internal int Of(MatchingCell side) => _strata[(side.Row, side.Column)];

    internal int ClusterOf(int stratum) => _clusterOf[stratum];

    internal override RowPlace Read(LabelReader[] readers)
    {
        (int cluster, int label) = (_clusters.Read(readers[0]), _classes.Read(readers[1]));
        int stratum = _strata.TryGetValue((label, cluster), out int side)
            ? side
            : _strata.GetValueOrDefault((Other, cluster), None);
        return new RowPlace(stratum, label);
    }

    private void Add(int label, int cluster)
    {
        if (_strata.TryAdd((label, cluster), Count))
        {
            _clusterOf.Add(cluster);
        }
    }

    /// <summary>Finds the labels that a cursor reads in a table, by their names.</summary>
    private sealed class PositionsOfCodes(LabelSet labels)
    {
        private readonly ILookup<string, int> _ofNames = Enumerable
            .Range(0, labels.NamedCount)
            .ToLookup(position => labels[position]);
        private readonly List<int> _ofCodes = [Other];

        internal int Read(LabelReader reader)
        {
            int code = reader.Read();
            while (_ofCodes.Count <= code)
            {
                _ofCodes.Add(_ofNames[reader.Encoder.NameOf(_ofCodes.Count)].FirstOrDefault(Other));
            }

            return _ofCodes[code];
        }
    }
}
