namespace MLNet.ClusterAgreement;

/// <summary>What to do with a row whose label is missing: key 0, NaN, null or empty text.</summary>
public enum MissingLabelPolicy
{
    /// <summary>Leave the row out, count it and warn.</summary>
    Skip,

    /// <summary>Throw an <see cref="ArgumentException"/>.</summary>
    Throw,

    /// <summary>Put all such rows in one cluster.</summary>
    Group,

    /// <summary>Make each such row a cluster of its own.</summary>
    Separate,
}
