using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>What an <see cref="AgreementObjective"/> makes of one model. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class AgreementScore
{
    private readonly IReadOnlyList<AgreementWarning> _warningsOfModel;

    internal AgreementScore(
        AgreementIndex index,
        ClusterAgreementMetrics metrics,
        IReadOnlyList<AgreementWarning> warningsOfModel
    )
    {
        (Index, Metrics, _warningsOfModel) = (index, metrics, warningsOfModel);
        Metric = metrics[index];
        Loss = Math.Min(index.Loss(Metric), double.MaxValue);
    }

    /// <summary>The value of the index, which may be NaN.</summary>
    public double Metric { get; }

    /// <summary>
    /// Always finite, and lower for a better model: the metric, negated if higher is better. For NaN it is
    /// <see cref="double.MaxValue"/>.
    /// </summary>
    public double Loss { get; }

    /// <summary>All of the model's metrics.</summary>
    public ClusterAgreementMetrics Metrics { get; }

    /// <summary>What the model did to the rows or the labels, then the warnings of <see cref="Metrics"/>.</summary>
    public IReadOnlyList<AgreementWarning> Warnings => [.. _warningsOfModel, .. Metrics.Warnings];

    /// <summary>The index and its value, then any warnings.</summary>
    public override string ToString() => ResultText.Of(this);

    internal AgreementIndex Index { get; }
}
