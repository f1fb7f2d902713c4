namespace MLNet.ClusterAgreement;

/// <summary>How two models are compared against labels. The values are read when a call starts.</summary>
public sealed class ModelComparisonOptions
{
    /// <summary>
    /// The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>. It must have an interval.
    /// </summary>
    public AgreementIndex? Index { get; set; }

    /// <summary>The confidence level of the interval.</summary>
    public double Level { get; set; } = 0.95;

    /// <summary>The column of known labels in the data. Rows without a label are left out.</summary>
    public string LabelColumnName { get; set; } = "Label";

    /// <summary>The column in which both models write their clusters.</summary>
    public string PredictedLabelColumnName { get; set; } = "PredictedLabel";

    /// <inheritdoc cref="ClusterAgreementEvaluator.Options.CountColumnName"/>
    public string? CountColumnName { get; set; }

    /// <inheritdoc cref="ClusterAgreementEvaluator.Options.SamplingKeyColumnName"/>
    public string? SamplingKeyColumnName { get; set; }

    /// <summary>One more label that counts as no cluster, such as "-1".</summary>
    public string? NoisePrediction { get; set; }

    /// <inheritdoc cref="MatchingTableOptions.NumberOfThreads"/>
    public int? NumberOfThreads { get; set; }

    internal EvaluationSettings ToSettings() =>
        EvaluationSettings.From(
            new()
            {
                LabelColumnName = LabelColumnName,
                PredictedLabelColumnName = PredictedLabelColumnName,
                CountColumnName = CountColumnName,
                SamplingKeyColumnName = SamplingKeyColumnName,
                NoisePrediction = NoisePrediction,
                NumberOfThreads = NumberOfThreads,
                MissingPredictions = MissingLabelPolicy.Separate,
            }
        );
}
