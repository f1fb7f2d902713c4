using System.Text;
using System.Text.Json;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// The rows of JSON Lines. The columns are the keys in its first lines, and a key that a line lacks is an empty cell.
/// </summary>
/// <param name="sample">The start of the text.</param>
/// <param name="firstLine">The line of the first object.</param>
internal sealed class JsonLinesSource(TextSample sample, int firstLine) : RowSource(sample.File)
{
    private const int MaxTitleLines = 30;
    private const int MaxSampleLines = 1000;

    private readonly ILookup<string, string?> _values = sample
        .Lines.Where(line => line.Number >= firstLine)
        .Take(MaxSampleLines)
        .SelectMany(line => JsonLine.Members(line.Text) ?? [])
        .ToLookup(member => member.Key, member => member.Value);

    /// <summary>
    /// The keys of a table that this is a part of. A writer leaves out a key whose values are all null.
    /// </summary>
    internal string[]? KeysOfTable { get; set; }

    internal string[] Keys => KeysOfTable ?? [.. _values.Select(values => values.Key)];

    internal override string[] Names => [.. Keys.Select(CellText.Clean)];

    /// <summary>
    /// Null if the text is not JSON Lines. Those may have a title, and a table may have an object as its title.
    /// </summary>
    internal static JsonLinesSource? Open(TextSample sample)
    {
        int first = Array.FindIndex(sample.Lines, line => line.Text[0] == '{');
        string[]? keys = first is < 0 or >= MaxTitleLines
            ? null
            : JsonLine.Members(sample.Lines[first].Text)?.Select(member => member.Key).ToArray();
        if (keys is null || sample.Hints.Format == InputFormat.Csv)
        {
            return null;
        }

        bool isSaved = keys.Contains("formatVersion") && keys.Intersect(["cells", "table", "results"]).Any();
        bool isWanted = first == 0 || sample.Hints.Columns.Any(name => keys.Any(key => CellText.SameName(key, name)));
        bool areMostObjects = 2 * sample.Lines.Count(line => line.Text[0] == '{') > sample.Lines.Length - first;
        bool isJson = !isSaved && isWanted && (areMostObjects || sample.Hints.Format == InputFormat.Json);
        return isJson ? new JsonLinesSource(sample, sample.Lines[first].Number) : null;
    }

    internal override string[]? Sample(int column) =>
        _values[Keys[column]].Contains(null) ? null : [.. _values[Keys[column]].OfType<string>()];

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        string[] keys = Keys;
        MarkedLines.TellOfTitle(sample, firstLine);
        var chunks = new TextChunks(File, sample.SkipTo(firstLine), batch => new Parser(batch, keys).Parse());
        return chunks.Read(columns, firstLine);
    }

    private sealed class Parser(RowBatch batch, string[] keys)
    {
        private readonly byte[][] _wanted = [.. batch.Columns.Select(column => Encoding.UTF8.GetBytes(keys[column]))];
        private readonly string?[] _values = new string[batch.Columns.Length];
        private string? _fault;

        internal ChunkResult Parse()
        {
            var json = new JsonLine();
            JsonLine.MemberReader readMember = ReadMember;
            int line = 0;
            for (ReadOnlySpan<char> rest = batch.Text.AsSpan(0, batch.TextLength); !rest.IsEmpty; line++)
            {
                ReadOnlySpan<char> text = CellText.Trim(TextChunks.TakeLine(ref rest));
                Array.Clear(_values);
                if (!text.IsEmpty && !json.TryRead(text, readMember))
                {
                    _fault = "This line is not one whole JSON object. The file may be truncated.";
                }

                if (_fault is not null)
                {
                    break;
                }

                int row = batch.AddRow(line, text.IsEmpty);
                for (int place = 0; place < _values.Length; place++)
                {
                    batch[batch.Columns[place]][row] = batch.Append(_values[place]);
                }
            }

            return new ChunkResult(line, _fault, []);
        }

        private void ReadMember(ref Utf8JsonReader json)
        {
            int place = 0;
            while (place < _wanted.Length && !json.ValueTextEquals(_wanted[place]))
            {
                place++;
            }

            json.Read();
            if (place == _wanted.Length)
            {
                return;
            }

            bool isRepeated = _values[place] is not null;
            _values[place] = JsonLine.TextOf(ref json);
            if (isRepeated || _values[place] is null)
            {
                string cause = isRepeated
                    ? "occurs twice"
                    : "holds a list or an object, but a label must be text, a boolean or a number";
                _fault = $"The key '{DisplayText.Shorten(keys[batch.Columns[place]])}' {cause}.";
            }
        }
    }
}
