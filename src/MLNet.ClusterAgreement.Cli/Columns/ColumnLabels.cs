namespace MLNet.ClusterAgreement.Cli;

/// <summary>Turns the cells of one column into the codes of labels.</summary>
internal sealed class ColumnLabels
{
    private readonly RowSource _source;
    private readonly Spellings _missing;
    private readonly Spellings _noiseSpellings;
    private readonly string? _noise;
    private readonly string? _refusingOption;
    private readonly CellDictionary _cells;
    private readonly OddLabel _odd;
    private readonly bool _isMadeUp;
    private bool _seeksHeader;
    private long _rows;

    /// <param name="source">The rows.</param>
    /// <param name="column">The column.</param>
    /// <param name="noise">The labels for noise, which all count as the first.</param>
    /// <param name="refusingOption">The option that makes a missing label an error, if one does.</param>
    internal ColumnLabels(RowSource source, int column, string[] noise, string? refusingOption)
    {
        _isMadeUp = source is GroupSource or PairSource;
        (_source, Column, _noise, _refusingOption) = (source, column, noise.FirstOrDefault(), refusingOption);
        _missing = _isMadeUp ? new Spellings([]) : source.File.Hints.Missing;
        _noiseSpellings = new Spellings(noise);
        _cells = new CellDictionary(Rename);
        _odd = new OddLabel(_cells, _noise);
        _seeksHeader = source.Layout is not null && source.Names[column].Length > 0;
    }

    internal int Column { get; }

    /// <summary>Whether it holds classes or clusters. Null for slices, keys and weights.</summary>
    internal bool? IsPredicted { get; init; }

    internal TextEncoder Labels => _cells.Texts;

    /// <summary>Whether a cell was missing only because the user said so.</summary>
    internal bool HasUnusualMissingValue { get; private set; }

    internal long MissingRows { get; private set; }

    /// <summary>The name of the column or, where it has none, of the file.</summary>
    internal string Name =>
        _source.Names[Column].Length == 0
        && (_isMadeUp || _source.Names.Length == 1 || _source.Layout is { IsIdAndLabel: true })
            ? Path.GetFileName(Path.TrimEndingDirectorySeparator(_source.Name))
            : _source.NameOf(Column);

    /// <summary>An empty row has a missing label.</summary>
    internal void Read(RowBlock block, Span<int> codes)
    {
        codes = codes[..block.Length];
        int known = Labels.Count;
        if (block.HasText)
        {
            _cells.Encode(block, Column, codes);
            _odd.Add(codes);
            _rows += block.Length;
        }
        else
        {
            codes.Clear();
        }

        MissingRows += codes.Count(LabelEncoder.Missing);
        if (_seeksHeader && Labels.Count > known)
        {
            WarnOfRepeatedHeader(block, codes);
        }

        if (_refusingOption is not null)
        {
            RefuseMissing(block, codes);
        }
    }

    /// <summary>The label of an id that the source lacks: its own in a list of pairs, and otherwise missing.</summary>
    internal int OfAbsent(ReadOnlySpan<char> id)
    {
        if (_source is PairSource)
        {
            return _cells.Encode(id);
        }

        return _refusingOption is null
            ? LabelEncoder.Missing
            : throw Refusal(_source.Name, $"no row for the id '{DisplayText.Shorten(id.ToString())}'");
    }

    /// <summary>After the last row: refuses lines that can't be labels, and gives the warnings.</summary>
    internal IEnumerable<string> Review()
    {
        if (_source is { Layout: { Dialect.Delimiter: Delimiters.None } layout, File.Hints.Delimiter: null })
        {
            WholeLines.Check(_cells, _rows, layout, _source.File);
        }

        if (_source.File.IsSheet && _cells.IsHandedOut(_cells.Find(SheetCheck.EmptyFormula)))
        {
            string column = DisplayText.Shorten(_source.NameOf(Column));
            throw _source.File.Fault(
                $"Column '{column}' has a formula without a stored value. Open the workbook in a spreadsheet, and save it."
            );
        }

        string place = $"{_source.Name}, column '{DisplayText.Shorten(_source.NameOf(Column))}'";
        if (!_isMadeUp && _source.File.UncalculatedColumns.Contains(Column))
        {
            _source.File.Notes.Warnings.Add(
                $"{place}: Its formulas all hold 0, and may never have been calculated. Open the workbook in a spreadsheet, and save it."
            );
        }

        bool mayHoldComments = Column == 0 && _source.Layout is { Comments.Given: null };
        if (_isMadeUp || _cells.HasOnlyNumbers)
        {
            return [];
        }

        string? ofMark = IsPredicted is bool isPredicted ? _odd.Doubt(isPredicted) : null;
        return new LabelWarnings(_cells, _noise, mayHoldComments, ofMark)
            .Find()
            .Select(warning => $"{place}: {warning}");
    }

    private string? Rename(ReadOnlySpan<char> label)
    {
        if (_missing.Match(label))
        {
            HasUnusualMissingValue |= !label.IsEmpty && !CellText.UsualMissingValues.Contains(label.ToString());
            return "";
        }

        return _noiseSpellings.Match(label) ? _noise : null;
    }

    private void WarnOfRepeatedHeader(RowBlock block, ReadOnlySpan<int> codes)
    {
        string name = _source.Names[Column];
        int code = _cells.Find(name);
        if (code != LabelEncoder.Missing && codes.IndexOf(code) is int row and >= 0)
        {
            _source.File.Notes.Warnings.Add(
                $"{block.PlaceOf(row)}: The label '{DisplayText.Shorten(name)}' is the name of its column. If this line repeats the header, remove it."
            );
            _seeksHeader = false;
        }
    }

    private void RefuseMissing(RowBlock block, ReadOnlySpan<int> codes)
    {
        int row = codes.IndexOfAny(LabelEncoder.Missing, _cells.Find(_noise));
        if (row >= 0)
        {
            throw Refusal(block.PlaceOf(row), codes[row] == LabelEncoder.Missing ? "no label" : "the noise label");
        }
    }

    private BadInputException Refusal(string place, string found) =>
        new(
            place,
            $"Column '{DisplayText.Shorten(_source.NameOf(Column))}' has {found}, and {_refusingOption} is throw. "
                + "Mend the file, or choose skip, group or separate."
        );
}
