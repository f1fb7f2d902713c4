using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>What one class adds to the difference in adjusted Rand between two clusterings. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClassGain
{
    internal ClassGain(double gain, ClassScores before, ClassScores after) =>
        (Gain, Before, After) = (gain, before, after);

    /// <summary>The class.</summary>
    public string Label => After.Label;

    /// <summary>
    /// Its part of the difference: positive where the candidate does better, and exactly 0 if its clusters did not
    /// change.
    /// </summary>
    public double Gain { get; }

    /// <summary>What became of the class in the baseline.</summary>
    public ClassScores Before { get; }

    /// <summary>What became of it in the candidate.</summary>
    public ClassScores After { get; }

    /// <summary>The class, its gain, and its F1 before and after. The wording may change.</summary>
    public override string ToString() =>
        $"{Shorten(Label)} ({Number(After.Size)}) {(Gain < 0 ? "loses" : "gains")} {Loss(Math.Abs(Gain))}: its F1 goes from {Score(Before.F1, 2)} to {Score(After.F1, 2)}";
}
