using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>
/// An estimate with its jackknife standard error, and an interval that also allows for one object that the sample
/// happened to miss. It covers the sampling of rows, not the randomness of training. The error and the bounds are NaN
/// where the index is undefined, also after the removal of one object. Immutable.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record ConfidenceInterval
{
    internal ConfidenceInterval(double estimate, Doubt doubt, double level, double minimum, double maximum)
    {
        (double standardError, MissedObject missed, _) = doubt;
        double z = doubt.Reach(level);
        (Estimate, StandardError, Level) = (estimate, standardError, level);
        Lower = Math.Max(estimate - (z * double.Hypot(standardError, missed.Fall)), minimum);
        Upper = Math.Min(estimate + (z * double.Hypot(standardError, missed.Rise)), maximum);
    }

    /// <summary>The value on all rows.</summary>
    public double Estimate { get; }

    /// <summary>The jackknife's standard error: from leaving out each object, or each group of a sampling key.</summary>
    public double StandardError { get; }

    /// <summary>The lower bound, cut to the range of the index.</summary>
    public double Lower { get; }

    /// <summary>The upper bound, cut to the range of the index.</summary>
    public double Upper { get; }

    /// <summary>The confidence level, such as 0.95.</summary>
    public double Level { get; }

    /// <summary>
    /// For a result of <c>CompareAgreement</c>, the rows that were skipped or that the two do not share. Equality
    /// ignores them.
    /// </summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; internal init; } = [];

    private (double, double, double, double, double) Figures => (Estimate, StandardError, Lower, Upper, Level);

    /// <summary>Whether all figures are the same.</summary>
    public bool Equals(ConfidenceInterval? other) => other is not null && Figures.Equals(other.Figures);

    /// <inheritdoc/>
    public override int GetHashCode() => Figures.GetHashCode();

    /// <summary>The estimate and its bounds as invariant text, and any warnings.</summary>
    public override string ToString()
    {
        string figures =
            $"{DisplayText.Score(Estimate)} ({DisplayText.Level(Level)} interval {DisplayText.Bounds(Lower, Upper)})";
        return Warnings.Count == 0
            ? figures
            : $"{figures}. {string.Join(' ', Warnings.Select(warning => warning.Message))}";
    }

    internal static void CheckLevel(double level)
    {
        if (level is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(level),
                level,
                "The confidence level must lie between 0 and 1, such as 0.95."
            );
        }
    }
}
