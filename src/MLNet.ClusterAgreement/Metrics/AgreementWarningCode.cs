namespace MLNet.ClusterAgreement;

/// <summary>The kinds of <see cref="AgreementWarning"/>.</summary>
public enum AgreementWarningCode
{
    /// <summary>Rows with a missing label were left out.</summary>
    SkippedRows,

    /// <summary>Some indices are NaN, because a partition is one cluster or all singletons.</summary>
    UndefinedIndex,

    /// <summary>A label has a fraction, so the column probably holds scores or features.</summary>
    FractionalLabels,

    /// <summary>A label is a Single of 2^24 or more, where neighbouring ids round to the same value.</summary>
    RoundedIds,

    /// <summary>The adjusted Rand index is more than 0.2 above its macro form: small clusters do much worse than large ones.</summary>
    HiddenClusters,

    /// <summary>The candidates of a ranking were not judged on the same rows.</summary>
    DifferentRows,

    /// <summary>The best number of clusters is at an edge of those tried.</summary>
    BestAtEdgeOfRange,

    /// <summary>A model put every row in one cluster, which is stable but says nothing.</summary>
    SingleCluster,
}
