using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Watches the columns that could be ids in two tables that are paired by row, since their orders may differ.</summary>
internal sealed class IdWatch
{
    private readonly ComparedColumns _columns;
    private readonly Side _first = new();
    private readonly Side _second = new();
    private readonly Watched[] _watched;

    internal IdWatch(ComparedColumns columns)
    {
        _columns = columns;
        IdCandidate[] candidates = IdColumns.Candidates(
            columns.First,
            columns.OfFirst,
            columns.Second,
            columns.OfSecond
        );
        if (columns.First.File.Hints.Fallback == Fallback.ComparedColumnsOnly)
        {
            candidates = [];
            columns.Second.File.Warn(
                "The files were paired by row. A column that could hold ids can't be read, so their order was not checked."
            );
        }
        else if (candidates is not [])
        {
            columns.First.File.Notes.Fallbacks.Add(Fallback.ComparedColumnsOnly);
        }

        _watched = Array.ConvertAll(candidates, id => new Watched(
            id,
            _first.Watch(id.InFirst),
            _second.Watch(id.InSecond)
        ));
    }

    internal IEnumerable<int> OfFirst => _first.Columns;

    internal IEnumerable<int> OfSecond => _second.Columns;

    internal void Compare(RowBlock one, RowBlock other)
    {
        _first.Read(one);
        _second.Read(other);
        foreach (Watched id in _watched.Where(id => id.FirstDifference is null))
        {
            id.FirstIds ??= (one.IdAt(0, id.Columns.InFirst), other.IdAt(0, id.Columns.InSecond));
            int same = id.InFirst.Hashes.AsSpan(0, one.Length).CommonPrefixLength(id.InSecond.Hashes);
            id.FirstDifference = same == one.Length ? null : other.PlaceOf(same);
        }
    }

    /// <summary>After the last row, warns of the likeliest ids that differ.</summary>
    internal void Warn()
    {
        (RowSource first, RowSource second) = (_columns.First, _columns.Second);
        bool isInOrder = _watched.Any(id => id.FirstDifference is null && id.AreUnique && AreNamedAsIds(id));
        Watched[] differing = Array.FindAll(_watched, id => id.FirstDifference is not null);
        Watched? found = Array.Find(differing, id => id.AreSame && AreNamedAsIds(id));
        found ??= isInOrder ? null : Array.Find(differing, id => id.AreSame);
        found ??= Array.Find(differing, AreNamedAsIds);
        if (found is not null)
        {
            string column = DisplayText.Shorten(IdColumns.NameOf(second, found.Columns.InSecond));
            second.File.Notes.Warnings.Add(
                $"{found.FirstDifference}: Column '{column}' differs from that of {first.Name}, but the files were paired by row. {Remedy(found)}"
            );
        }
    }

    /// <summary>It names only options that would be accepted.</summary>
    private string Remedy(Watched id)
    {
        string arguments = IdColumns.Arguments(_columns.First, _columns.Second, id.Columns);
        return id switch
        {
            { AreSame: true } => $"It has the same ids in another order. To pair them by it, pass {arguments}.",
            { AreUnique: false } =>
                "It can't pair them, since it is empty or repeats in some rows. If the orders differ, give each row an id of its own.",
            _ when id.InFirst.Sketch.SharesIds(id.InSecond.Sketch) =>
                $"Some ids are in one file only. To pair the others, pass {arguments} --allow-unmatched.",
            _ => "The files share no id in it. Check that they describe the same objects, in the same order.",
        };
    }

    /// <summary>Whether two columns have the same name of ids, or are the first of each text and named alike.</summary>
    private bool AreNamedAsIds(Watched id)
    {
        if (id.Columns is not ([int one], [int other]))
        {
            return false;
        }

        (RowSource first, RowSource second) = (_columns.First, _columns.Second);
        string name = first.Names[one];
        bool leadTexts = one == 0 && other == 0 && first.Layout is not null && second.Layout is not null;

        // R numbers rows from 1, and pandas from 0.
        bool areRowNumbers =
            id.FirstIds is ("0", "1") or ("1", "0") && name.Length == 0 && first.Layout is { HasHeader: true };
        return CellText.SameName(name, second.Names[other])
            && (IdColumns.EndsInId(name) || leadTexts)
            && !areRowNumbers;
    }

    private sealed record Watched(IdCandidate Columns, Key InFirst, Key InSecond)
    {
        internal (string, string)? FirstIds { get; set; }

        /// <summary>The place in the second table where the two first differ.</summary>
        internal string? FirstDifference { get; set; }

        internal bool AreUnique => InFirst.Sketch.IsUnique && InSecond.Sketch.IsUnique;

        internal bool AreSame => InFirst.Sketch.HasSameIds(InSecond.Sketch);
    }

    /// <summary>Some columns of one table, with their hashes in the rows that were read last.</summary>
    private sealed record Key(int[] Columns)
    {
        internal ulong[] Hashes { get; } = new ulong[PairedRows.Capacity];

        internal IdSketch Sketch { get; } = new();
    }

    /// <summary>The keys of one table. A column is hashed once, however many of them it is in.</summary>
    private sealed class Side
    {
        private readonly List<Key> _keys = [];
        private readonly Dictionary<int, ulong[]> _hashes = [];

        internal IEnumerable<int> Columns => _hashes.Keys;

        internal Key Watch(int[] columns)
        {
            if (_keys.Find(key => key.Columns.SequenceEqual(columns)) is { } known)
            {
                return known;
            }

            Array.ForEach(columns, column => _hashes.TryAdd(column, new ulong[PairedRows.Capacity]));
            _keys.Add(new Key(columns));
            return _keys[^1];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        internal void Read(RowBlock block)
        {
            foreach ((int column, ulong[] hashes) in _hashes)
            {
                Hash(block, column, hashes);
            }

            foreach (Key key in _keys)
            {
                Span<ulong> joint = key.Hashes.AsSpan(0, block.Length);
                _hashes[key.Columns[0]].AsSpan(0, joint.Length).CopyTo(joint);
                foreach (ulong[] part in key.Columns.Skip(1).Select(column => _hashes[column]))
                {
                    for (int row = 0; row < joint.Length; row++)
                    {
                        joint[row] = Scrambler.Mix(joint[row]) + part[row];
                    }
                }

                key.Sketch.Add(joint);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Hash(RowBlock block, int column, ulong[] hashes)
        {
            ReadOnlySpan<Cell> cells = block.Cells(column);
            ReadOnlySpan<char> text = block.Batch.Text.Span;
            for (int row = 0; row < cells.Length; row++)
            {
                hashes[row] = cells[row].IsNumber
                    ? Scrambler.Mix((ulong)cells[row].Start + 1)
                    : HashOf(cells[row].In(text));
            }
        }

        /// <summary>FNV-1a, mixed so that its leading bits are even too.</summary>
        private static ulong HashOf(ReadOnlySpan<char> text)
        {
            ulong hash = 0xCBF29CE484222325;
            foreach (char letter in text)
            {
                hash = (hash ^ letter) * 0x100000001B3;
            }

            return text.IsEmpty ? IdSketch.Empty : Scrambler.Mix(hash);
        }
    }
}
