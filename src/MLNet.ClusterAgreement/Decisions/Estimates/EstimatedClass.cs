using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>One labelled class of an <see cref="AgreementEstimate"/>. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class EstimatedClass
{
    internal EstimatedClass(string label) => Label = label;

    /// <summary>The class.</summary>
    public string Label { get; }

    /// <summary>Its estimated number of rows, with a label or without.</summary>
    public double Size { get; internal init; }

    /// <summary>Its number of labelled rows.</summary>
    public int LabelledCount { get; internal init; }

    /// <summary>How well the cluster that holds the most of it matches it, from 0 to 1.</summary>
    public double F1 { get; internal init; }

    /// <summary>Its part of the distance of AdjustedRand from 1.</summary>
    public double Cost { get; internal init; }

    /// <summary>The label, the size and the cost. The wording may change.</summary>
    public override string ToString() =>
        $"{ClassName(Label)} (about {Quantity((long)Math.Round(Size), "row")}) costs {Loss(Cost)}";
}
