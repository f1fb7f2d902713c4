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

    /// <param name="pairs">The list.</param>
    /// <param name="option">The option that names its two columns of ids, if it has more.</param>
    /// <param name="score">The column of scores to keep, or null.</param>
    internal PairSource(RowSource pairs, string option, string? score)
        : base(pairs.File)
    {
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
            _ids.Encode(block, _columns[0], left);
            _ids.Encode(block, _columns[1], right);
            _parents.AddRange(Enumerable.Range(_parents.Count, _ids.Texts.Count - _parents.Count));
            for (int row = 0; row < block.Length; row++)
            {
                if (left[row] == LabelEncoder.Missing || right[row] == LabelEncoder.Missing)
                {
                    continue;
                }

                Join(left[row], right[row]);
                if (_scores is not null)
                {
                    Links.Add((left[row], right[row], ReadScore(block, row, _scores)));
                }
            }

            LinkList.CheckSize(_parents.Count, Links.Count);
        }

        _scores?.Review();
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
