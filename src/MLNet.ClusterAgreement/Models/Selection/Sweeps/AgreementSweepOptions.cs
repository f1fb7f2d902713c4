namespace MLNet.ClusterAgreement;

/// <summary>How a sweep with labels trains and judges.</summary>
public sealed class AgreementSweepOptions : KMeansSweepOptions
{
    /// <summary>The column of known labels: a key, text, a boolean or a number.</summary>
    public string LabelColumnName { get; set; } = "Label";

    /// <summary>What to do with a row that has no label. By default it is trained on, but not judged.</summary>
    public MissingLabelPolicy MissingLabels { get; set; }

    /// <summary>What to do with a row that gets no cluster, as for a NaN feature. The default is to skip it.</summary>
    public MissingLabelPolicy MissingPredictions { get; set; }

    /// <summary>The confidence level of the intervals.</summary>
    public double Level { get; set; } = 0.95;

    /// <inheritdoc cref="ClusterAgreementEvaluator.Options.SamplingKeyColumnName"/>
    public string? SamplingKeyColumnName { get; set; }
}
