namespace MLNet.ClusterAgreement;

/// <summary>What became of a class.</summary>
public enum ClassStatus
{
    /// <summary>
    /// It has a cluster of its own: more than half of the class is in it, and makes more than half of it.
    /// </summary>
    Matched,

    /// <summary>No cluster holds more than half of the class.</summary>
    Split,

    /// <summary>Most of the class is in one cluster, but makes no more than half of it.</summary>
    Merged,
}
