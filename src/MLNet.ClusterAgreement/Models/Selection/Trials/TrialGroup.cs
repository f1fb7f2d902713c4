using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The trials of one name, such as the repeats of one setting. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class TrialGroup
{
    internal TrialGroup(string name, double[] values)
    {
        (Name, Count) = (name, values.Length);
        Mean = values.DefaultIfEmpty(double.NaN).Average();
        StandardDeviation = values.Length < 2 ? double.NaN : Spread.StandardDeviation(values);
    }

    /// <summary>The name that they share.</summary>
    public string Name { get; }

    /// <summary>How many of them finished.</summary>
    public int Count { get; }

    /// <summary>The mean of their index. NaN if none finished, or if the index is NaN for one.</summary>
    public double Mean { get; }

    /// <summary>The sample standard deviation of their index. NaN for a single trial.</summary>
    public double StandardDeviation { get; }

    /// <summary>The name, the mean and the spread.</summary>
    public override string ToString() =>
        $"{Shorten(Name, 100)}: mean {Score(Mean)} over {Quantity(Count, "trial")}"
        + (Count > 1 ? $", standard deviation {Score(StandardDeviation)}" : "");
}
