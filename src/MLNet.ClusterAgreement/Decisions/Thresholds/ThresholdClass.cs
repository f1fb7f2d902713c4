using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>One labelled class of a <see cref="ThresholdSweep"/>, with its best cluster in any cut. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ThresholdClass
{
    internal ThresholdClass(string label, int size, double bestF1, double threshold) =>
        (Label, Size, BestF1, Threshold) = (label, size, bestF1, threshold);

    /// <summary>The class.</summary>
    public string Label { get; }

    /// <summary>Its number of labelled rows.</summary>
    public int Size { get; }

    /// <summary>How well that cluster matches it, from 0 to 1. If this is low, no threshold finds the class.</summary>
    public double BestF1 { get; }

    /// <summary>The threshold at which that cluster forms. NaN if it is a row alone.</summary>
    public double Threshold { get; }

    /// <summary>The label, the size and the best F1. The wording may change.</summary>
    public override string ToString() => $"{ClassName(Label)} ({Quantity(Size, "row")}, best F1 {Score(BestF1, 2)})";
}
