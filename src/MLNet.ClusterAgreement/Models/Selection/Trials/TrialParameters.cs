using System.Collections.ObjectModel;

namespace MLNet.ClusterAgreement;

/// <summary>Checks the parameters of a trial, and names it after them.</summary>
internal static class TrialParameters
{
    /// <summary>A copy in the order of the names, so that repeats of one setting read alike.</summary>
    internal static ReadOnlyDictionary<string, object> Copy(IReadOnlyDictionary<string, object> parameters)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        var copy = new SortedDictionary<string, object>(StringComparer.Ordinal);
        foreach ((string name, object? value) in parameters)
        {
            if (value is null || LabelText.Describe(value) is null)
            {
                string found = value is null ? "null" : $"of type {value.GetType().Name}";
                throw new ArgumentException(
                    $"The parameter '{DisplayText.Shorten(name)}' is {found}, but it must be a number, a boolean or text.",
                    nameof(parameters)
                );
            }

            copy[name] = value;
        }

        return new ReadOnlyDictionary<string, object>(copy);
    }

    /// <summary>Null where there are none.</summary>
    internal static string? NameOf(IReadOnlyDictionary<string, object> parameters) =>
        parameters.Count == 0
            ? null
            : string.Join(
                ", ",
                parameters.Select(parameter => $"{parameter.Key} = {LabelText.Of(parameter.Value).Text}")
            );
}
