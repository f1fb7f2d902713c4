namespace MLNet.ClusterAgreement;

/// <summary>How the rows that have a label were chosen.</summary>
public enum LabelSampling
{
    /// <summary>Rows at random within each cluster, in any number for each. It suits a few large clusters.</summary>
    Rows,

    /// <summary>
    /// Random rows, and with each all other rows of its class. It suits deduplication, where random rows hardly ever
    /// form a pair.
    /// </summary>
    WholeClasses,
}
