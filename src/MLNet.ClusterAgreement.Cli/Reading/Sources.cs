namespace MLNet.ClusterAgreement.Cli;

/// <summary>Opens the files of a table with the reader for their kind.</summary>
/// <param name="terminal">Has the standard input.</param>
/// <param name="warnings">Gets the guesses that the user should know of.</param>
internal sealed class Sources(Terminal terminal, List<string> warnings)
{
    /// <param name="files">The table's files.</param>
    /// <param name="hints">What the user said about them.</param>
    /// <param name="wanted">The columns that the user named, by which a header is found.</param>
    internal RowSource Open(TableFiles files, ReadingHints hints, string[] wanted)
    {
        if (hints.Form == PartitionForm.Groups && files.Paths.Length > 1)
        {
            throw new BadInputException(files.Name, "Groups are read from one file. Join the parts first.");
        }

        for (int part = 0; part < files.Paths.Length; part++)
        {
            if (OpenFile(files.Paths[part], hints, wanted) is RowSource first)
            {
                return files.Paths.Length == 1
                    ? first
                    : new PartsSource(files.Name, first, files.Paths[(part + 1)..], OpenFile);
            }
        }

        throw new BadInputException(files.Name, "The file is empty.");
    }

    private static RowSource Read(InputFile file, string[] wanted)
    {
        RowSource source = file.Format switch
        {
            InputFormat.Parquet => ParquetSource.Open(file),
            InputFormat.Npy => new NumpySource(file),
            InputFormat.Xlsx => ReadText(SheetStream.AsText(file), wanted),
            _ => ReadText(file, wanted),
        };
        if (file.Hints.Form == PartitionForm.Groups && source is not GroupSource)
        {
            source.Dispose();
            throw new BadInputException(file.Name, "--form groups takes text or a workbook, with one cluster a line.");
        }

        return source;
    }

    private static RowSource ReadText(InputFile file, string[] wanted)
    {
        var text = new DecodingReader(file);
        TextSample sample = TextSample.Of(text, file.Hints);
        if (JsonLinesSource.FirstLineIn(sample, file, wanted) is int firstLine)
        {
            return new JsonLinesSource(file, text, sample, firstLine);
        }

        if (file.Format == InputFormat.Json)
        {
            return new SavedTable(file, text);
        }

        Preambles.RefuseUnreadForms(sample, file);
        return file.Hints.Form == PartitionForm.Groups
            ? new GroupSource(file, text, sample)
            : new TextSource(file, text, sample, wanted);
    }

    /// <summary>Null for a file without a byte.</summary>
    private RowSource? OpenFile(string path, ReadingHints hints, string[] wanted)
    {
        InputFile file = InputFile.Open(path, hints, terminal, warnings);
        RowSource? source = null;
        try
        {
            return source = file.Start.IsEmpty ? null : Read(file, wanted);
        }
        finally
        {
            if (source is null)
            {
                file.Dispose();
            }
        }
    }
}
