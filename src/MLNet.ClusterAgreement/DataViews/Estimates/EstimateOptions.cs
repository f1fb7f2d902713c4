namespace MLNet.ClusterAgreement;

/// <summary>How rows are picked to be labelled, and how an estimate reads them. The values are read when a call starts.</summary>
public sealed class EstimateOptions
{
    /// <summary>How the labelled rows are chosen.</summary>
    public LabelSampling Sampling { get; set; }

    /// <summary>The column of known labels. A row has none if it holds key 0, NaN or empty text.</summary>
    public string LabelColumnName { get; set; } = "Label";

    /// <summary>The column of clusters.</summary>
    public string PredictedLabelColumnName { get; set; } = "PredictedLabel";

    /// <summary>
    /// The column that says how many rows a labelled one stands for, or null for none. Data without a column SamplingWeight
    /// needs no change here.
    /// </summary>
    public string? SamplingWeightColumnName { get; set; } = WeightWatch.ColumnName;

    /// <summary>One more label that counts as no cluster, such as "-1".</summary>
    public string? NoisePrediction { get; set; }

    /// <summary>Decides which rows are picked, and their order.</summary>
    public int Seed { get; set; }

    /// <summary>The most threads to use, or null for one a processor. The result does not depend on it.</summary>
    public int? NumberOfThreads { get; set; }

    internal EvaluationSettings ToSettings() =>
        Enum.IsDefined(Sampling)
            ? EvaluationSettings.From(
                new()
                {
                    LabelColumnName = LabelColumnName,
                    PredictedLabelColumnName = PredictedLabelColumnName,
                    NoisePrediction = NoisePrediction,
                    NumberOfThreads = NumberOfThreads,
                }
            )
            : throw new ArgumentException("Sampling must be Rows or WholeClasses.");
}
