namespace MLNet.ClusterAgreement;

/// <summary>
/// Accumulates the delete-one-object jackknife from groups of objects whose removal has the same effect.
/// </summary>
internal struct Jackknife
{
    private double _objects;
    private double _mean;
    private double _squares;

    internal readonly double StandardError => Math.Sqrt((_objects - 1) / _objects * _squares);

    internal static double StandardErrorOf(SparseCounts table, ObjectInfluence index)
    {
        Jackknife jackknife = default;
        CellKind.Visit(table, kind =>
            jackknife.Add(index.OfRemoving(kind.Count, kind.RowSize, kind.ColumnSize), kind.Objects)
        );
        return jackknife.StandardError;
    }

    internal void Add(double change, long objects)
    {
        double before = _objects,
            distance = change - _mean;
        _objects += objects;
        double share = objects / _objects;
        _mean += distance * share;
        _squares += distance * distance * before * share;
    }
}
