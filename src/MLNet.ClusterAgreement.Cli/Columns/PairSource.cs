using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// A list of matched ids, as a row for each id. Its label is the first id of its connected component.
/// </summary>
internal sealed partial class PairSource : RowSource
{
    private readonly RowSource _pairs;
    private readonly int[] _columns;
    private readonly CellDictionary _ids;
    private readonly List<int> _parents = [LabelEncoder.Missing];
    private readonly NumberCells? _scores;
    private readonly bool _hasTwoSides;
    private readonly SideWatch? _sides;

    /// <param name="pairs">The table.</param>
    /// <param name="request">The options.</param>
    /// <param name="reference">The first table, if this is the second.</param>
    internal PairSource(RowSource pairs, Request request, RowSource? reference)
        : base(pairs.File)
    {
        (string option, string? score) = reference is null ? ("--reference", null) : ("--predicted", request.Score);
        _hasTwoSides = request.LinksTwoTables;
        _sides = request is { HasOnlyPairs: true, LinksTwoTables: false } ? new SideWatch() : null;
        (string[] names, Spellings missing) = (File.Hints.Columns, File.Hints.Missing);
        _pairs = pairs;
        _ids = new CellDictionary(text => missing.Match(text) ? "" : null);
        _scores = score is null ? null : new NumberCells(pairs, pairs.Find(score));
        int[] named = [.. names.Select(pairs.Find).Where(column => column != _scores?.Column).Distinct()];
        _columns = named is [] ? pairs.FreeColumns(_scores?.Column) : named;
        if (_columns.Length != 2)
        {
            string scored =
                score is null && option == "--predicted"
                    ? " To choose a threshold for a column of scores, name it with --score."
                    : "";
            throw new LayoutException(
                Name,
                $"Pairs take two columns of ids, and every row is a match. Name them as {option} LEFT,RIGHT.{scored} {pairs.Listing()}"
            );
        }

        // Two files may have the same two columns in either order.
        if (
            _hasTwoSides
            && reference is PairSource first
            && CellText.SameName(first.NameOfSide(0), NameOfSide(1))
            && NameOfSide(1) != ""
            && CellText.SameName(first.NameOfSide(1), NameOfSide(0))
        )
        {
            Array.Reverse(_columns);
        }

        string sweep = option == "--predicted" ? "To judge every threshold of it, name it with --score. " : "";
        IEnumerable<int> others = score is null ? pairs.FreeColumns().Except(_columns) : [];
        foreach (
            int column in others
                .Where(column => pairs.Names[column].Length == 0 || ScoreName().IsMatch(pairs.Names[column]))
                .Take(1)
        )
        {
            File.Warn(
                $"Every pair counts as a link, whatever its '{DisplayText.Shorten(pairs.NameOf(column))}'. {sweep}If some are no matches, filter the rows by that column first."
            );
        }
    }

    internal override string Name => _pairs.Name;

    internal override string[] Names => ["id", ""];

    /// <summary>With a column of scores, every pair by the codes of its ids, once the rows have been read.</summary>
    internal List<(int Left, int Right, double Score)> Links { get; } = [];

    internal int CodeCount => _ids.Texts.Count;

    /// <summary>That of a missing label for an id that is in no pair.</summary>
    internal int CodeOf(string id) => _ids.Find(id);

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        JoinAll();
        var batch = new RowBatch([0, 1], _ => Name);
        for (int id = 1; id < _parents.Count; id++)
        {
            if (_ids.IsHandedOut(id))
            {
                int row = batch.AddRow(line: 0);
                batch[0][row] = batch.Append(_ids.Texts[id]);
                batch[1][row] = batch.Append(_ids.Texts[RootOf(id)]);
            }

            if (batch.Count == RowBatch.UsualCount || id == _parents.Count - 1)
            {
                yield return batch;
                batch.Clear();
            }
        }
    }

    private void JoinAll()
    {
        int[] left = new int[LabelEncoder.BlockLength],
            right = new int[LabelEncoder.BlockLength];
        foreach (RowBlock block in RowCursor.Blocks(_pairs, _scores is null ? _columns : [.. _columns, _scores.Column]))
        {
            Encode(block, 0, left);
            Encode(block, 1, right);
            _parents.AddRange(Enumerable.Range(_parents.Count, _ids.Texts.Count - _parents.Count));
            for (int row = 0; row < block.Length; row++)
            {
                if (left[row] == LabelEncoder.Missing || right[row] == LabelEncoder.Missing)
                {
                    continue;
                }

                Join(left[row], right[row]);
                _sides?.Add(left[row], right[row]);
                if (_scores is not null)
                {
                    Links.Add((left[row], right[row], ReadScore(block, row, _scores)));
                }
            }

            LinkList.CheckSize(_parents.Count, Links.Count);
        }

        _scores?.Review();
        if (_sides?.Doubt() is string doubt)
        {
            File.Warn(doubt);
        }
    }

    private string NameOfSide(int side) => _pairs.Names[_columns[side]];

    /// <summary>With two tables, the id 7 becomes left:7 or right:7.</summary>
    private void Encode(RowBlock block, int side, int[] codes)
    {
        if (!_hasTwoSides)
        {
            _ids.Encode(block, _columns[side], codes);
            return;
        }

        for (int row = 0; row < block.Length; row++)
        {
            ReadOnlySpan<char> id = block.TextAt(row, _columns[side]);
            bool isMissing = id.IsEmpty || File.Hints.Missing.Match(id);
            codes[row] = isMissing
                ? LabelEncoder.Missing
                : _ids.Encode(string.Concat(side == 0 ? "left:" : "right:", id));
        }
    }

    private static double ReadScore(RowBlock block, int row, NumberCells scores)
    {
        ReadOnlySpan<char> text = block.TextAt(row, scores.Column);
        double score = scores.Parse(text);
        return double.IsNaN(score)
            ? throw new LayoutException(
                block.PlaceOf(row),
                $"The score '{DisplayText.Shorten(text.ToString())}' is not a number. Give every pair a score, or remove it."
            )
            : score;
    }

    private void Join(int left, int right)
    {
        (left, right) = (RootOf(left), RootOf(right));
        _parents[Math.Max(left, right)] = Math.Min(left, right);
    }

    // Each step halves the path, for later searches.
    private int RootOf(int id)
    {
        while (_parents[id] != id)
        {
            id = _parents[id] = _parents[_parents[id]];
        }

        return id;
    }

    [GeneratedRegex("match|prob|score|weight|simil|confiden|dist|dup|same|label|predict|link", RegexOptions.IgnoreCase)]
    private static partial Regex ScoreName();
}
