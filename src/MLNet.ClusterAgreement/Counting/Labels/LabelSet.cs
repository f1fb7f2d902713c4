using System.Collections;
using System.Globalization;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The distinct labels of one partition in table order: the named clusters, then the group of missing labels if there
/// is one, then the singletons made of missing labels. Text is made only when it is asked for.
/// </summary>
internal sealed class LabelSet(
    LabelKind kind,
    int namedCount,
    Func<int, string> nameAt,
    Func<int, decimal>? keyAt = null
) : IReadOnlyList<string>
{
    private string? _missingPrefix;

    public int Count => namedCount + (HasMissingGroup ? 1 : 0) + SingletonCount;

    internal LabelKind Kind => kind;

    internal int NamedCount => namedCount;

    internal bool HasMissingGroup { get; init; }

    internal int SingletonCount { get; init; }

    /// <summary>Whether a label was a Single so large that neighbouring ids round to it.</summary>
    internal bool HasRoundedIds { get; init; }

    internal KeyNaming Keys { get; init; }

    public string this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            if (index < namedCount)
            {
                return nameAt(index);
            }

            string prefix = _missingPrefix ??= UnusedPrefix();
            int singleton = index - (Count - SingletonCount) + 1;
            return singleton < 1 ? prefix + ")" : string.Create(CultureInfo.InvariantCulture, $"{prefix} {singleton})");
        }
    }

    internal static LabelSet Consecutive(long first, int count, LabelKind kind = LabelKind.Integer) =>
        new(kind, count, position => (first + position).ToString(CultureInfo.InvariantCulture));

    /// <summary>Says why these can't be the labels of distinct clusters, or gives null.</summary>
    internal static string? FindFault(IEnumerable<string?> names)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (string? name in names)
        {
            if (string.IsNullOrEmpty(name))
            {
                return "A label is null or empty";
            }

            if (!seen.Add(name))
            {
                return $"The label '{DisplayText.Shorten(name)}' occurs twice";
            }
        }

        return null;
    }

    internal decimal KeyAt(int position) => keyAt?.Invoke(position) ?? 0;

    internal LabelSet WithMissing(bool hasGroup, int singletonCount, KeyNaming? keys = null) =>
        new(kind, namedCount, nameAt, keyAt)
        {
            HasMissingGroup = hasGroup,
            SingletonCount = singletonCount,
            HasRoundedIds = HasRoundedIds,
            Keys = keys ?? Keys,
        };

    /// <summary>The labels at these ascending positions, or all of them for null.</summary>
    internal LabelSet Keep(int[]? positions)
    {
        if (positions is null)
        {
            return this;
        }

        int found = Array.BinarySearch(positions, namedCount);
        int named = found < 0 ? ~found : found;
        bool hasGroup = HasMissingGroup && found >= 0;
        return new LabelSet(kind, named, i => nameAt(positions[i]), keyAt is null ? null : i => keyAt(positions[i]))
        {
            HasMissingGroup = hasGroup,
            SingletonCount = positions.Length - named - (hasGroup ? 1 : 0),
            HasRoundedIds = HasRoundedIds,
            Keys = Keys,
        };
    }

    public IEnumerator<string> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // A real label may itself read "(missing)", and must stay a cluster of its own.
    private string UnusedPrefix()
    {
        string prefix = "(missing";
        bool Clashes(int position) => nameAt(position).StartsWith(prefix, StringComparison.Ordinal);
        while (!kind.IsNumber() && Enumerable.Range(0, namedCount).Any(Clashes))
        {
            prefix += "*";
        }

        return prefix;
    }
}
