using System.Text;
using System.Text.Json;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of JSON Lines. The columns are the keys in its first lines, and a key that a line lacks is an empty cell.</summary>
internal sealed class JsonLinesSource : RowSource
{
    private const int MaxTitleLines = 30;
    private const int MaxSampleLines = 1000;

    private readonly DecodingReader _text;
    private readonly int _firstLine;
    private readonly HashSet<string> _nested = [];
    private string[] _keys;

    internal JsonLinesSource(InputFile file, DecodingReader text, TextSample sample, int firstLine)
        : base(file)
    {
        (_text, _firstLine) = (text, firstLine);
        text.Skip(sample.StartOf(firstLine));
        IEnumerable<string> lines = sample
            .Lines.Where(line => line.Number >= firstLine)
            .Take(MaxSampleLines)
            .Select(line => line.Text);
        (string Key, bool IsPlain)[] members = [.. lines.SelectMany(line => JsonLine.Keys(line) ?? [])];
        _keys = [.. members.Select(member => member.Key).Distinct()];
        _nested.UnionWith(members.Where(member => !member.IsPlain).Select(member => member.Key));
    }

    internal override string[] Names => [.. _keys.Select(CellText.Clean)];

    /// <summary>The line where the objects start, below a title if there is one. Null if the text is not JSON Lines.</summary>
    internal static int? FirstLineIn(TextSample sample, InputFile file, string[] wanted)
    {
        if (file.Hints.Format is InputFormat.Csv || !sample.Start.Contains('{'))
        {
            return null;
        }

        bool mayHaveTitle = file.Format != InputFormat.Json;
        foreach ((int number, string line) in sample.Lines.Take(mayHaveTitle ? MaxTitleLines : 1))
        {
            string[]? keys = JsonLine.Keys(line)?.Select(member => member.Key).ToArray();
            bool isSaved =
                keys is not null
                && keys.Contains("formatVersion")
                && keys.Intersect(["cells", "table", "results"]).Any();
            if (
                keys is not null
                && !isSaved
                && (!mayHaveTitle || wanted.Any(name => keys.Any(key => CellText.SameName(key, name))))
            )
            {
                return number;
            }

            // What looks like a damaged row is no title.
            if (line.StartsWith('{'))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Reads the keys of the first part, if one part has all keys of the other. A writer leaves out a key whose values are all null.</summary>
    internal void TakeKeys(JsonLinesSource first) =>
        _keys = _keys.All(first._keys.Contains) || first._keys.All(_keys.Contains) ? first._keys : _keys;

    internal override bool IsPlain(int column) => !_nested.Contains(_keys[column]);

    internal override IEnumerable<RowBatch> Read(int[] columns) =>
        new TextChunks(File, _text, batch => new Parser(batch, _keys).Parse()).Read(columns, _firstLine);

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

            return new ChunkResult(line, _fault);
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
