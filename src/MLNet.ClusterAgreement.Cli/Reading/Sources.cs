namespace MLNet.ClusterAgreement.Cli;

/// <summary>Opens a file with the reader for its kind, which its first bytes tell.</summary>
internal sealed class Sources(Terminal terminal, ReadingNotes notes)
{
    /// <summary>Null for a file without a byte.</summary>
    internal RowSource? Open(string path, ReadingHints hints)
    {
        var content = new FileContent(path, terminal);
        RowSource? source = null;
        try
        {
            return source = content.Bytes.Peek(1).IsEmpty ? null : Read(new InputFile(content, hints, notes));
        }
        finally
        {
            if (source is null)
            {
                content.Dispose();
            }
        }
    }

    private static RowSource Read(InputFile file)
    {
        if (file.Format is InputFormat.Parquet or InputFormat.Npy)
        {
            return file.Hints.HoldsGroups ? throw NoGroups(file)
                : file.Format == InputFormat.Npy ? new NumpySource(file)
                : ParquetSource.Open(file);
        }

        TextSample sample = file.IsSheet ? new Workbook(file).AsText() : new(file, new(new TextDecoder(file).Blocks()));
        sample = Arff.AsText(sample) ?? JsonArray.AsText(sample) ?? sample;
        if (sample.File.LineName == "line")
        {
            Declarations.RefuseMapOfIds(sample);
        }

        RowSource? json = JsonLinesSource.Open(sample);
        json ??= SavedTable.IsIn(sample) ? new SavedTable(file, sample.Text) : null;
        return json is null ? ReadDelimited(sample)
            : file.Hints.HoldsGroups ? throw NoGroups(file)
            : json;
    }

    private static RowSource ReadDelimited(TextSample sample)
    {
        Declarations.RefuseUnreadForms(sample);
        char? delimiter = Declarations.Delimiter(sample);
        int top = Declarations.FirstLineOfTable(sample);
        if (sample.Hints.HeaderLine is int header and > 0)
        {
            MarkedLines.TellOfTitle(sample, header);
            top = sample.Hints.HoldsGroups ? header + 1 : header;
        }

        sample = top > 1 ? new TextSample(sample.File, sample.SkipTo(top), top) : sample;
        return sample.Hints.HoldsGroups
            ? new GroupSource(sample, new GroupLayout(sample, delimiter))
            : new TextSource(sample, LayoutSteps.Find(sample, delimiter) ?? throw TextSource.NoRows(sample));
    }

    private static BadInputException NoGroups(InputFile file) =>
        file.Fault("--form groups takes text or a workbook, with one cluster a line.");
}
