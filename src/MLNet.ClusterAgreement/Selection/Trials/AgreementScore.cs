namespace MLNet.ClusterAgreement;

/// <summary>What an <see cref="AgreementObjective"/> makes of one model. Immutable.</summary>
public sealed class AgreementScore
{
    internal AgreementScore(AgreementIndex index, ClusterAgreementMetrics metrics)
    {
        (Metric, Metrics) = (metrics[index], metrics);
        Loss = Math.Min(index.Loss(Metric), double.MaxValue);
    }

    /// <summary>The value of the index, which may be NaN.</summary>
    public double Metric { get; }

    /// <summary>
    /// Always finite, and lower for a better model: the metric, negated if higher is better. For NaN it is
    /// <see cref="double.MaxValue"/>, which is what AutoML gives a failed trial.
    /// </summary>
    public double Loss { get; }

    /// <summary>All of the model's metrics.</summary>
    public ClusterAgreementMetrics Metrics { get; }
}
