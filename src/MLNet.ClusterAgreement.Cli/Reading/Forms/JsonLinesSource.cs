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
        .SelectMany(line => new JsonLine().Members(line.Text) ?? [])
        .ToLookup(member => member.Key, member => member.Value);

    /// <summary>The keys of the whole table, since a part leaves out a key whose values are all null.</summary>
    internal string[]? KeysOfTable { get; set; }

    internal string[] Keys => KeysOfTable ?? [.. _values.Select(values => values.Key)];

    internal override string[] Names => [.. Keys.Select(CellText.Clean)];

    /// <summary>Null for other text. JSON Lines may have a title, and a table an object as its title.</summary>
    internal static JsonLinesSource? Open(TextSample sample)
    {
        int first = Array.FindIndex(sample.Lines, line => line.Text[0] == '{');
        string[]? keys = first is < 0 or >= MaxTitleLines
            ? null
            : new JsonLine().Members(sample.Lines[first].Text)?.Select(member => member.Key).ToArray();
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
        string[] keys = [.. columns.Select(column => Keys[column])];
        MarkedLines.TellOfTitle(sample, firstLine);
        return new TextChunks(File, sample.SkipTo(firstLine), batch => Parse(batch, keys)).Read(columns, firstLine);
    }

    private static void Parse(RowBatch batch, string[] keys)
    {
        const string NoObject = "This line is not one whole JSON object. The file may be truncated.";
        const string NoLabel = "holds a list or an object, but a label must be text, a boolean or a number";
        var json = new JsonLine(keys);
        string?[] values = new string[keys.Length];
        TextChunks.ForEachLine(batch, (text, _) =>
        {
            ReadOnlySpan<char> line = CellText.Trim(text);
            Array.Clear(values);
            var members = line.IsEmpty ? [] : json.Members(line) ?? throw new InvalidDataException(NoObject);
            foreach ((string key, string? value) in members)
            {
                int place = keys.AsSpan().IndexOf(key);
                if (value is null || values[place] is not null)
                {
                    string cause = values[place] is null ? NoLabel : "occurs twice";
                    throw new InvalidDataException($"The key '{DisplayText.Shorten(key)}' {cause}.");
                }

                values[place] = value;
            }

            int row = batch.AddRow(batch.LineCount, line.IsEmpty);
            for (int place = 0; place < keys.Length; place++)
            {
                batch[batch.Columns[place]][row] = batch.Append(values[place]);
            }
        });
    }
}
