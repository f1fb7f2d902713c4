namespace MLNet.ClusterAgreement;

/// <summary>How a <see cref="FeaturePlan"/> treats a column.</summary>
public enum FeatureKind
{
    /// <summary>
    /// Standardized, after a logarithm if it is skewed. Missing and infinite values take the median.
    /// </summary>
    Number,

    /// <summary>Two values, as 0 and 1.</summary>
    Flag,

    /// <summary>One-hot. Rare, missing and unseen values are all zeros.</summary>
    Category,

    /// <summary>A point in time, as a standardized number. The years 1 and 9999 count as missing.</summary>
    Date,

    /// <summary>Its words, each weighed by how rare it is.</summary>
    Text,

    /// <summary>
    /// An embedding, which gets length 1, or slots with units of their own, which are each a number.
    /// </summary>
    Vector,

    /// <summary>Not used.</summary>
    LeftOut,
}
