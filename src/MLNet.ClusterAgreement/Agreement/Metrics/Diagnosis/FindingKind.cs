namespace MLNet.ClusterAgreement;

/// <summary>The two ways in which a clustering can differ from the labels.</summary>
public enum FindingKind
{
    /// <summary>A class lies in several clusters.</summary>
    Split,

    /// <summary>A cluster holds several classes.</summary>
    Merge,
}
