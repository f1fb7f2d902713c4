namespace MLNet.ClusterAgreement;

/// <summary>How clusters are judged without labels. The values are read when a call starts.</summary>
public class GeometryOptions
{
    /// <summary>The column of features: a vector of Single, dense or sparse.</summary>
    public string FeatureColumnName { get; set; } = "Features";

    /// <summary>The column of clusters: a key, text, a boolean or a number.</summary>
    public string PredictedLabelColumnName { get; set; } = "PredictedLabel";

    /// <summary>The column that says how many objects each row stands for, or null for one each.</summary>
    public string? CountColumnName { get; set; }

    /// <summary>One more label that counts as no cluster, such as "-1".</summary>
    public string? NoisePrediction { get; set; }

    /// <summary>The distance of the silhouette.</summary>
    public SilhouetteDistance Distance { get; set; }

    /// <summary>
    /// Whether the Euclidean silhouette is exact above 20,000 rows too, at a cost that grows with their square.
    /// </summary>
    public bool ExactSilhouette { get; set; }

    /// <summary>Decides the sample of the silhouette, and the starts of a sweep.</summary>
    public int Seed { get; set; }

    /// <summary>The most threads to use, or null for one a processor. The result does not depend on it.</summary>
    public int? NumberOfThreads { get; set; }

    /// <summary>Told the share of a silhouette that is done, up to 1, from any thread but one call at a time.</summary>
    public IProgress<double>? Progress { get; set; }
}
