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

    /// <param name="pairs">The list.</param>
    /// <param name="option">The option that names its two columns of ids, if it has more.</param>
    internal PairSource(RowSource pairs, string option)
        : base(pairs.File)
    {
        (string[] names, Spellings missing) = (File.Hints.Columns, File.Hints.Missing);
        _pairs = pairs;
        _ids = new CellDictionary(text => missing.Match(text) ? "" : null);
        _columns = names is [] ? pairs.FreeColumns() : [.. names.Select(pairs.Find).Distinct()];
        if (_columns.Length != 2)
        {
            throw new LayoutException(
                Name,
                $"Pairs take two columns of ids, and every row is a match. Name them as {option} LEFT,RIGHT. {pairs.Listing()}"
            );
        }

        IEnumerable<int> others = pairs.FreeColumns().Except(_columns);
        foreach (
            int column in others
                .Where(column => pairs.Names[column].Length == 0 || ScoreName().IsMatch(pairs.Names[column]))
                .Take(1)
        )
        {
            File.Warn(
                $"Every pair counts as a link, whatever its '{DisplayText.Shorten(pairs.NameOf(column))}'. If some are no matches, filter the rows by that column first."
            );
        }
    }

    internal override string Name => _pairs.Name;

    internal override string[] Names => ["id", ""];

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
        foreach (RowBlock block in RowCursor.Blocks(_pairs, _columns))
        {
            _ids.Encode(block, _columns[0], left);
            _ids.Encode(block, _columns[1], right);
            _parents.AddRange(Enumerable.Range(_parents.Count, _ids.Texts.Count - _parents.Count));
            for (int row = 0; row < block.Length; row++)
            {
                Join(left[row], right[row]);
            }
        }
    }

    private void Join(int left, int right)
    {
        if (left != LabelEncoder.Missing && right != LabelEncoder.Missing)
        {
            (left, right) = (RootOf(left), RootOf(right));
            _parents[Math.Max(left, right)] = Math.Min(left, right);
        }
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
