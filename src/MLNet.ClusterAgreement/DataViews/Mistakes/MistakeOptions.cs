namespace MLNet.ClusterAgreement;

/// <summary>How mistakes are described. The values are read when a call starts.</summary>
public sealed class MistakeOptions
{
    /// <summary>The column of known classes. A row without one is not judged, but helps to divide its cluster.</summary>
    public string LabelColumnName { get; set; } = "Label";

    /// <summary>The column of clusters.</summary>
    public string PredictedLabelColumnName { get; set; } = "PredictedLabel";

    /// <summary>The vector that divides a cluster and gives the typical rows. By default it is "Features", where the data has that.</summary>
    public string? FeatureColumnName { get; set; }

    /// <inheritdoc cref="ProfileOptions.CountColumnName"/>
    public string? CountColumnName { get; set; }

    /// <inheritdoc cref="ProfileOptions.NoisePrediction"/>
    public string? NoisePrediction { get; set; }

    /// <summary>Any index that <c>Explain</c> takes, or null for AdjustedRand.</summary>
    public AgreementIndex? Index { get; set; }

    /// <inheritdoc cref="ProfileOptions.MaximumValueCount"/>
    public long MaximumValueCount { get; set; } = new ProfileOptions().MaximumValueCount;

    /// <summary>Decides that sample, and the starts of KMeans.</summary>
    public int Seed { get; set; }

    /// <inheritdoc cref="ProfileOptions.NumberOfThreads"/>
    public int? NumberOfThreads { get; set; }
}
