namespace MLNet.ClusterAgreement;

/// <summary>
/// A column of text or keys. Each value is a trait. Where nearly all are distinct, each word is.
/// </summary>
internal sealed class CategoryTraits(string name, LabelReader reader, ValueRole role) : TraitColumn
{
    private const double MinDistinctShareOfTitles = 0.8;
    private const int MaxValuesBesideSentences = 100;
    private const int MinWordsInSentence = 4;

    private List<int> _codes = [];
    private bool? _areTitles = role == ValueRole.Guessed ? null : role == ValueRole.Texts;

    internal override long ValueCount => _codes.Count;

    internal override void Read(int row) => _codes.Add(reader.Read());

    internal override void Renumber(int[] newRows) => _codes = [.. _codes.Where((_, row) => newRows[row] >= 0)];

    internal override IEnumerable<TraitValues> Traits(WeightedRows rows) =>
        AreTitles(rows) ? Words() : Categories(rows);

    internal override Func<int, string>? Titles(WeightedRows rows) => AreTitles(rows) ? TextOf : null;

    internal override IEnumerable<(string Name, string Text)> ValuesAt(int row) => [(name, TextOf(row))];

    internal override TraitValues[] Blanks(WeightedRows rows) => TraitValues.OfBlanks(name, [.. Missing()]);

    /// <summary>A text without any such character is an id, whose parts mean nothing.</summary>
    private static bool PartsWords(char character) =>
        char.IsWhiteSpace(character) || character is ',' or ';' or '|' || Wording.IsUnspaced(character);

    private IEnumerable<int> Missing() =>
        Enumerable.Range(0, _codes.Count).Where(row => _codes[row] == LabelEncoder.Missing);

    private string TextOf(int row) => _codes[row] == LabelEncoder.Missing ? "" : reader.Encoder.NameOf(_codes[row]);

    private IEnumerable<int> Present() =>
        Enumerable.Range(0, _codes.Count).Where(row => _codes[row] != LabelEncoder.Missing);

    /// <summary>Nearly every object has its own value, or there are many values and they are sentences.</summary>
    private bool AreTitles(WeightedRows rows)
    {
        if (_areTitles is null)
        {
            int[] distinct = [.. Present().DistinctBy(row => _codes[row])];
            bool areUnique =
                distinct.Length > MinDistinctShareOfTitles * Present().Sum(row => (double)rows.Counts[row]);
            bool areSentences =
                distinct.Length > MaxValuesBesideSentences
                && distinct.Take(MaxValuesBesideSentences).Average(row => Wording.WordsOf(TextOf(row)).Count())
                    >= MinWordsInSentence;
            _areTitles = areUnique || areSentences;
        }

        return _areTitles.Value;
    }

    private IEnumerable<TraitValues> Categories(WeightedRows rows)
    {
        var missing = new MissingRows([.. Missing()], rows);
        return from row in Present()
            group new RowValue(1, row) by _codes[row] into value
            let text = reader.Encoder.NameOf(value.Key)
            select new TraitValues(
                () => new TraitSubject(name, $"{name} = {text}") { Category = text },
                entries => entries.AddRange(value)
            )
            {
                MissingOfCategory = missing,
            };
    }

    private IEnumerable<TraitValues> Words() =>
        from row in Present()
        let text = TextOf(row)
        where role == ValueRole.Texts || text.Any(PartsWords)
        from word in Wording.WordsOf(text).Where(word => word.Length > 1).Distinct()
        group new RowValue(1, row) by word into uses
        where uses.Skip(1).Any()
        select new TraitValues(
            () => new TraitSubject(name, $"{name}: {uses.Key}") { Words = uses.Key },
            entries => entries.AddRange(uses)
        )
        {
            Use = TraitUse.Word,
        };
}
