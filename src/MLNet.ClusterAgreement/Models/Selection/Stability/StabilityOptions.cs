namespace MLNet.ClusterAgreement;

/// <summary>How stability is measured. The values are read when a call starts.</summary>
public sealed class StabilityOptions
{
    /// <summary>How many subsamples a model is fitted on, 2 or more.</summary>
    public int NumberOfSubsamples { get; set; } = 10;

    /// <summary>
    /// The chance of a row to be in a subsample, between 0 and 1. Near 1, the subsamples are so alike that every model
    /// looks stable.
    /// </summary>
    public double SubsampleFraction { get; set; } = 0.5;

    /// <summary>
    /// In a sweep, how far a k may fall short of the best mean and still be among the most stable, in units of the
    /// index.
    /// </summary>
    public double Tolerance { get; set; } = 0.01;

    /// <summary>Decides the subsamples, and the restarts of a KMeans sweep.</summary>
    public int Seed { get; set; }

    /// <summary>The column in which the models give their clusters.</summary>
    public string PredictedLabelColumnName { get; set; } = "PredictedLabel";

    /// <summary>
    /// The rows on which the models are compared, or null for all the data that the subsamples are drawn from.
    /// </summary>
    public Microsoft.ML.IDataView? ValidationData { get; set; }
}
