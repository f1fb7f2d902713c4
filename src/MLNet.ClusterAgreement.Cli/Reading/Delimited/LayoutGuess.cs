namespace MLNet.ClusterAgreement.Cli;

/// <summary>Finds the delimiter of a text, and with it the layout, going by the columns that the user named.</summary>
internal sealed class LayoutGuess
{
    private static readonly char[] UsualDelimiters = [',', ';', '\t', '|', ' ', Delimiters.None];

    private readonly ReadingHints _hints;
    private readonly string[] _wanted;
    private readonly List<Reading> _readings = [];

    internal LayoutGuess(TextSample sample, ReadingHints hints, string[] wanted)
    {
        (_hints, _wanted) = (hints, wanted);
        int top = hints.HeaderLine > 0 ? hints.HeaderLine.Value : Preambles.FirstLineOfTable(sample);
        char[] delimiters = (hints.Delimiter ?? sample.DeclaredDelimiter) is char known ? [known] : UsualDelimiters;

        // A delimiter that is not in the text reads it as none does.
        foreach (
            char delimiter in delimiters.Where(delimiter =>
                delimiter == delimiters[^1] || sample.Start.Contains(delimiter)
            )
        )
        {
            if (
                HeaderGuess.In(sample, new Dialect(delimiter, hints.HasQuotes), top, hints, wanted)
                is HeaderGuess header
            )
            {
                _readings.Add(new Reading(header, header.Find()));
            }
        }
    }

    /// <summary>Null if the text has no row.</summary>
    internal Layout? Best()
    {
        if (Likeliest() is not var (header, layout))
        {
            return null;
        }

        if (_wanted.Length > 0 || _hints.HeaderLine is not null)
        {
            return layout;
        }

        if (layout.UsedColumns is [int only])
        {
            return header.OneColumn(layout, only);
        }

        return _hints.Form == PartitionForm.Pairs ? header.UnnamedColumns() : layout;
    }

    /// <summary>The text as two columns, of which the first is unique and the second is not. Null if it does not read so.</summary>
    internal Layout? AsIdAndLabel()
    {
        Reading? reading = Likeliest();
        if (reading?.Layout.Dialect.Delimiter == Delimiters.None)
        {
            reading = _readings.Find(other => other.Layout.Dialect.Delimiter == ' ');
        }

        Layout? layout = reading?.Header.UnnamedColumns();
        if (layout is not { Fits: true, UsedColumns: [0, 1] } || !layout.IsUnique(0))
        {
            return null;
        }

        // Two unique columns may as well be pairs or groups of two, and so may columns with names such as id_l and id_r.
        bool hasTwinNames =
            layout.Names is [[.. var left, _], [.. var right, _], ..] && left.Length > 1 && left == right;
        bool mayBePairs = hasTwinNames || (layout.IsUnique(1) && !FirstRow.IsLabelName(layout.Names[1]));
        return mayBePairs ? null : layout;
    }

    private Reading? Likeliest() =>
        _readings
            .OrderByDescending(reading => reading.Layout.Fits ? Found(reading.Layout) : 0)
            .ThenByDescending(reading =>
                _wanted.Length > 1 && Found(reading.Layout) == _wanted.Length && reading.Delimiter != ' '
            )
            .ThenByDescending(reading => IsTable(reading.Layout))
            .ThenBy(reading =>
                IsTable(reading.Layout) ? reading.Delimiter == ' ' : reading.Delimiter != Delimiters.None
            )
            .ThenByDescending(reading => reading.Layout.Rows.Count)
            .ThenByDescending(reading => reading.Layout.Names.Length)
            .FirstOrDefault();

    private int Found(Layout layout) => _wanted.Count(layout.HasColumn);

    // Labels hold spaces more often than spaces separate cells, so that takes a sign: a name, pairs, or the row names of R.
    private bool IsTable(Layout layout) =>
        layout.Fits
        && layout.Names.Length > 1
        && (
            layout.Dialect.Delimiter != ' '
            || _wanted.Length > 0
            || _hints.Form == PartitionForm.Pairs
            || layout is { HasHeader: true, Names: ["", ..] }
        );

    private sealed record Reading(HeaderGuess Header, Layout Layout)
    {
        internal char Delimiter => Layout.Dialect.Delimiter;
    }
}
