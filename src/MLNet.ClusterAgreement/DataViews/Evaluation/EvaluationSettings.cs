namespace MLNet.ClusterAgreement;

/// <summary>A checked copy of <see cref="ClusterAgreementEvaluator.Options"/>.</summary>
internal sealed record EvaluationSettings(
    string LabelColumn,
    string PredictedColumn,
    string? CountColumn,
    CountingRules Rules,
    IProgress<long>? Progress
)
{
    internal string? SamplingKeyColumn { get; init; }

    internal static EvaluationSettings From(ClusterAgreementEvaluator.Options? options, string? labelColumnName = null)
    {
        options ??= new ClusterAgreementEvaluator.Options();
        labelColumnName ??= options.LabelColumnName;
        if (labelColumnName is null || options.PredictedLabelColumnName is null)
        {
            throw new ArgumentException(
                "The names of the label column and the predicted column must not be null.",
                nameof(options)
            );
        }

        return new EvaluationSettings(
            labelColumnName,
            options.PredictedLabelColumnName,
            options.CountColumnName,
            new CountingRules(options),
            options.Progress
        )
        {
            SamplingKeyColumn = options.SamplingKeyColumnName,
        };
    }
}
