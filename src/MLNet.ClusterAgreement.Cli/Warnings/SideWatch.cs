using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Notices pairs that link two tables, each of which numbers its own rows. Their ids hardly repeat within a column, yet many are in both.</summary>
internal sealed class SideWatch
{
    private const int MinShared = 3;
    private const double MinShareOfPairs = 0.05;

    // Within one table, an id comes again in its own column about as often as in the other.
    private const double MaxRepeatsPerShared = 0.25;

    // By the code of an id: its partner where it was last on the left, and whether it was on the right.
    private readonly List<(int Partner, bool IsRight)> _ids = [];
    private long _pairs;
    private long _repeats;

    internal void Add(int left, int right)
    {
        CollectionsMarshal.SetCount(_ids, Math.Max(_ids.Count, Math.Max(left, right) + 1));
        Span<(int Partner, bool IsRight)> ids = CollectionsMarshal.AsSpan(_ids);
        bool isReversed = ids[right].Partner == left;
        _repeats += ids[left].Partner != LabelEncoder.Missing || ids[right].IsRight || isReversed ? 1 : 0;
        _pairs++;
        (ids[left].Partner, ids[right].IsRight) = (right, true);
    }

    /// <summary>After the last pair, the sentences to say, or null.</summary>
    internal string? Doubt()
    {
        int shared = _ids.Count(id => id is { Partner: not LabelEncoder.Missing, IsRight: true });
        return shared >= Math.Max(MinShared, MinShareOfPairs * _pairs) && _repeats <= MaxRepeatsPerShared * shared
            ? $"{DisplayText.Number(shared)} ids are in both columns, and each counts as one object. If the columns are the ids of two tables, pass --two-tables."
            : null;
    }
}
