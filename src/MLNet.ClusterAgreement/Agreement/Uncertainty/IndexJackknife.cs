namespace MLNet.ClusterAgreement;

/// <summary>How one index of one table changes when objects are left out or added.</summary>
internal abstract class IndexJackknife
{
    private MissedObject? _missed;

    internal MissedObject Missed => _missed ??= FindMissed();

    /// <summary>The standard error from leaving out each object in turn.</summary>
    internal abstract double StandardError();

    /// <summary>
    /// For each cell of the same table in other codes, the change without one of its objects. It is 0 for an empty
    /// cell.
    /// </summary>
    internal abstract double[] Changes(CodedTable table);

    /// <summary>The index of any table.</summary>
    internal abstract double ValueOf(CodedTable table);

    private protected abstract MissedObject FindMissed();
}
