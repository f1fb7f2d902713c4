using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Pairs two tables by their ids, each of which may be in a table once. It keeps the ids in memory.</summary>
internal sealed class IdPairing(ComparedColumns columns, Request request)
{
    private readonly RowSource _first = columns.First;
    private readonly RowSource _second = columns.Second;
    private readonly CellDictionary _ids = new();
    private readonly int[] _codes = new int[PairedRows.Capacity];
    private readonly PairedRows _rows = columns.NewRows();

    // By the code of an id.
    private readonly List<Presence> _presence = [];
    private readonly List<int> _labels = [];
    private readonly List<long> _counts = [];
    private readonly List<int>[] _attributes = Array.ConvertAll(columns.Attributes, _ => new List<int>());

    [Flags]
    private enum Presence : byte
    {
        None = 0,
        InFirst = 1,
        InSecond = 2,
        InBoth = InFirst | InSecond,
    }

    /// <summary>Lists of ids match only where they are the same list, so leaving the others out would flatter the score.</summary>
    private string WayOut => ListDoubt() ?? "If the files need not have the same ids, pass --allow-unmatched.";

    /// <summary>The objects in the order of the second table, and then those that it lacks.</summary>
    internal IEnumerable<PairedRows> Pair()
    {
        _rows.IdOf = row => _ids.Texts.NameOf(_codes[row]);
        foreach (RowBlock block in RowCursor.Blocks(_first, columns.OfFirst))
        {
            ReadIds(block, _first, columns.FirstId!, Presence.InFirst);
            columns.ReadFirst(block, _rows);
            Remember(block.Length);
        }

        foreach (RowBlock block in RowCursor.Blocks(_second, columns.OfSecond))
        {
            ReadIds(block, _second, columns.SecondId!, Presence.InSecond);
            columns.ReadSecond(block, _rows);
            Recall(block);
            yield return _rows;
        }

        CheckUnmatched();
        foreach (int[] ids in IdsThatAre(Presence.InFirst).Chunk(PairedRows.Capacity))
        {
            AddUnpredicted(ids);
            yield return _rows;
        }
    }

    private static LayoutException Duplicate(RowSource source, string place, string id) =>
        source switch
        {
            GroupSource => new(
                place,
                $"The id '{Shorten(id)}' is in two groups, or twice in one. Overlapping clusters are not taken: give each id one group."
            ),
            { Layout.IsIdAndLabel: true } => new(
                place,
                $"The id '{Shorten(id)}' occurs twice, so these are no ids and labels. {WholeLines.OtherForms} For matched ids, pass --form pairs."
            ),
            _ => new(
                place,
                $"The id '{Shorten(id)}' occurs twice. Give every row an id of its own. If that takes several columns, name them with commas, as in --id FIRST,SECOND."
            ),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadIds(RowBlock block, RowSource source, int[] id, Presence side)
    {
        if (_ids.Texts.Count + block.Length > TableLimits.MaxClusters)
        {
            throw new BadInputException(
                block.PlaceOf(0),
                $"The ids reach the limit of {Number(TableLimits.MaxClusters)}. Join the files first."
            );
        }

        Encode(block, id);
        CollectionsMarshal.SetCount(_presence, _ids.Texts.Count);
        for (int row = 0; row < block.Length; row++)
        {
            int code = _codes[row];
            if (code == LabelEncoder.Missing)
            {
                throw new LayoutException(block.PlaceOf(row), "The id is empty. Give every row one.");
            }

            _presence[code] =
                (_presence[code] & side) == 0
                    ? _presence[code] | side
                    : throw Duplicate(source, block.PlaceOf(row), _ids.Texts.NameOf(code));
        }
    }

    private void Encode(RowBlock block, int[] id)
    {
        if (id is [int only])
        {
            _ids.Encode(block, only, _codes);
            return;
        }

        for (int row = 0; row < block.Length; row++)
        {
            _codes[row] = _ids.Encode(block.IdAt(row, id));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remember(int length)
    {
        CollectionsMarshal.SetCount(_labels, _presence.Count);
        CollectionsMarshal.SetCount(_counts, columns.HasCounts ? _presence.Count : 0);
        for (int row = 0; row < length; row++)
        {
            _labels[_codes[row]] = _rows.Reference[row];
            if (_rows.Counts is long[] counts)
            {
                _counts[_codes[row]] = counts[row];
            }
        }

        foreach ((List<int> remembered, int[] codes) in _attributes.Zip(_rows.Attributes))
        {
            CollectionsMarshal.SetCount(remembered, _presence.Count);
            for (int row = 0; row < length; row++)
            {
                remembered[_codes[row]] = codes[row];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recall(RowBlock block)
    {
        for (int row = 0; row < block.Length; row++)
        {
            if (_presence[_codes[row]] == Presence.InBoth)
            {
                RecallRow(row);
            }
            else
            {
                AddUnlabelled(block, row);
            }
        }
    }

    private void RecallRow(int row)
    {
        _rows.Reference[row] = _labels[_codes[row]];
        for (int place = 0; place < _attributes.Length; place++)
        {
            _rows.Attributes[place][row] = _attributes[place][_codes[row]];
        }

        if (_rows.Counts is long[] counts)
        {
            counts[row] = _counts[_codes[row]];
        }
    }

    private void AddUnlabelled(RowBlock block, int row)
    {
        ReadOnlySpan<char> id = _ids.Texts[_codes[row]];
        if (!request.AllowsUnmatched && request.Sampling is null && _first is not PairSource)
        {
            throw new LayoutException(
                block.PlaceOf(row),
                $"The id '{Shorten(id.ToString())}' is not in {_first.Name}. {WayOut} If only a few rows have labels, pass --estimate."
            );
        }

        _rows.Reference[row] = columns.Reference.OfAbsent(id);
        foreach (int[] codes in _rows.Attributes)
        {
            codes[row] = LabelEncoder.Missing;
        }

        if (_rows.Counts is long[] counts)
        {
            counts[row] =
                request.Policies.MissingLabels == MissingLabelPolicy.Skip
                    ? 1
                    : throw new LayoutException(
                        block.PlaceOf(row),
                        $"The id '{Shorten(id.ToString())}' is not in {_first.Name}, so it has no count. Pass --missing-labels skip, or add it there."
                    );
        }
    }

    private void AddUnpredicted(int[] ids)
    {
        ids.CopyTo(_codes, 0);
        _rows.Length = ids.Length;
        for (int row = 0; row < ids.Length; row++)
        {
            RecallRow(row);
            for (int place = 0; place < columns.Predicted.Length; place++)
            {
                _rows.Predicted[place][row] = columns.Predicted[place].OfAbsent(_ids.Texts[ids[row]]);
            }
        }
    }

    private void CheckUnmatched()
    {
        if (!request.AllowsUnmatched && Absence(_second, Presence.InFirst, _first) is string absent)
        {
            throw new LayoutException(_second.Name, $"{absent}. {WayOut}");
        }

        if (
            !_presence.Contains(Presence.InBoth)
            && _presence.Contains(Presence.InFirst)
            && _presence.Contains(Presence.InSecond)
            && (request.AllowsUnmatched || request.Sampling is not null)
        )
        {
            throw new LayoutException(
                $"{_first.Name} and {_second.Name}",
                "No id is in both files. Check that the columns hold the same kind of id, spelled alike."
            );
        }

        bool areAllMatched = !_presence.Contains(Presence.InFirst) && !_presence.Contains(Presence.InSecond);
        if ((!areAllMatched || _first is GroupSource || _second is GroupSource) && ListDoubt() is string doubt)
        {
            _first.File.Notes.Warnings.Add(doubt);
        }

        Tell(_second, Absence(_second, Presence.InFirst, _first), "Their clusters count as missing.");
        if (request.Sampling is null)
        {
            Tell(_first, Absence(_first, Presence.InSecond, _second), "Their labels count as missing.");
        }
        else if (_second is PairSource && _presence.Contains(Presence.InSecond))
        {
            Tell(
                _first,
                "It lacks ids that have no label, so such an id is counted only if it is in a pair",
                "To count all rows, list the others with an empty label."
            );
        }

        if (_first is PairSource && _second is PairSource)
        {
            Tell(
                _first,
                "Both files hold pairs, so an object that is in no pair of either is not counted",
                "To count it, list it with an empty partner."
            );
        }
    }

    private string? ListDoubt() => IdLists.Doubt(_first, columns.FirstId!) ?? IdLists.Doubt(_second, columns.SecondId!);

    private string? Absence(RowSource lacking, Presence presence, RowSource having)
    {
        int count = lacking is PairSource ? 0 : IdsThatAre(presence).Count();
        string examples = Enumeration(
            IdsThatAre(presence).Take(Math.Min(count, 3)).Select(id => $"'{Shorten(_ids.Texts.NameOf(id))}'"),
            count
        );
        return count == 0 ? null : $"There is no row for {Quantity(count, "id")} of {having.Name}: {examples}";
    }

    private IEnumerable<int> IdsThatAre(Presence presence) =>
        Enumerable.Range(0, _presence.Count).Where(id => _presence[id] == presence);

    private static void Tell(RowSource source, string? finding, string consequence)
    {
        if (finding is not null)
        {
            source.File.Notes.Warnings.Add($"{source.Name}: {finding}. {consequence}");
        }
    }
}
