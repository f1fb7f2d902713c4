using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>One cluster of an <see cref="AgreementEstimate"/>. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class EstimatedCluster
{
    internal EstimatedCluster(string label) => Label = label;

    /// <summary>The cluster. The rows that have none are listed together as "(missing)".</summary>
    public string Label { get; }

    /// <summary>Its number of rows, with a label or without.</summary>
    public long Size { get; internal init; }

    /// <summary>Its number of labelled rows.</summary>
    public int LabelledCount { get; internal init; }

    /// <summary>
    /// The share of its pairs that are of one class. NaN without two labelled rows, and with
    /// <see cref="LabelSampling.WholeClasses"/> unless all its rows have a label.
    /// </summary>
    public double Wallace { get; internal init; }

    /// <summary>
    /// Its part of the distance of AdjustedRand from 1. With <see cref="LabelSampling.WholeClasses"/>, that of its
    /// labelled rows alone.
    /// </summary>
    public double Cost { get; internal init; }

    /// <summary>Its share of the joined pairs.</summary>
    internal double Weight { get; init; }

    internal int Position { get; init; }

    /// <summary>The label, the size and the cost. The wording may change.</summary>
    public override string ToString() =>
        $"Cluster {Shorten(Label)} ({Quantity(Size, "row")}, {Number(LabelledCount)} labelled) costs {Loss(Cost)}";
}
