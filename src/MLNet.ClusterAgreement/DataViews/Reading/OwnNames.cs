using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement;

/// <summary>The names of the columns that this library makes for itself, which users should not have to read.</summary>
internal static partial class OwnNames
{
    /// <summary>A column of a feature plan has this, a number, and the name of the user's column that it comes from.</summary>
    internal const string StepPrefix = "FeaturePlan.";

    internal static bool IsOwn(string name) =>
        name.StartsWith(StepPrefix, StringComparison.Ordinal)
        || name.StartsWith("ClusterAgreement.", StringComparison.Ordinal)
        || name.StartsWith("KMeansSearch.", StringComparison.Ordinal);

    /// <summary>ML.NET names a slot after each column that it was joined from, and this leaves the user's part of that.</summary>
    internal static string WithoutSteps(string name) =>
        name.Contains(StepPrefix, StringComparison.Ordinal) ? Step().Replace(name, "") : name;

    [GeneratedRegex(@"FeaturePlan\.\d+\**\.")]
    private static partial Regex Step();
}
