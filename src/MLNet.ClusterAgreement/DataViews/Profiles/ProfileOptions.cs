namespace MLNet.ClusterAgreement;

/// <summary>How clusters are described. The values are read when a call starts.</summary>
public sealed class ProfileOptions
{
    /// <summary>The column of clusters or of known classes: a key, text, a boolean or a number.</summary>
    public string PredictedLabelColumnName { get; set; } = "PredictedLabel";

    /// <summary>
    /// The vector that gives the centroids, the typical rows and the map. By default it is "Features", where the data
    /// has that.
    /// </summary>
    public string? FeatureColumnName { get; set; }

    /// <summary>The column that says how many objects each row stands for, or null for one each.</summary>
    public string? CountColumnName { get; set; }

    /// <summary>One more label that counts as no cluster, such as "-1".</summary>
    public string? NoisePrediction { get; set; }

    /// <summary>
    /// The most values that are held, zeros aside, at 4 to 12 bytes each. Past that, the largest clusters are sampled.
    /// </summary>
    public long MaximumValueCount { get; set; } = 100_000_000;

    /// <summary>Decides that sample, and the rows on the map.</summary>
    public int Seed { get; set; }

    /// <summary>The most threads to use, or null for one a processor. The result does not depend on it.</summary>
    public int? NumberOfThreads { get; set; }
}
