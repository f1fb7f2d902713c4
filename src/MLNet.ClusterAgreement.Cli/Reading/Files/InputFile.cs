namespace MLNet.ClusterAgreement.Cli;

/// <summary>A file, what the user said about it, and the means to tell the user of its faults.</summary>
internal sealed record InputFile(FileContent Content, ReadingHints Hints, ReadingNotes Notes)
{
    internal const string StandardInput = "-";

    /// <summary>The most characters in a row, and so in a label.</summary>
    internal const int MaxRowLength = 1_000_000;

    internal string Name => Content.Name;

    /// <summary>The hints for the file on disk. Text that is made of it is read with others.</summary>
    internal ReadingHints GivenHints { get; } = Hints;

    internal InputFormat Format { get; } = Hints.Format ?? FileKinds.Recognise(Content.Bytes.Peek(512), Content.Name);

    internal bool IsSheet => Format == InputFormat.Xlsx;

    /// <summary>What messages call a line.</summary>
    internal string LineName { get; init; } = "line";

    /// <summary>The columns of a sheet, from 0, whose formulas may never have been calculated.</summary>
    internal HashSet<int> UncalculatedColumns { get; } = [];

    internal static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    internal string At(long line) => $"{Name}, {LineName} {line}";

    internal BadInputException Fault(string cause) => new(Name, cause);

    internal BadInputException Fault(long line, string cause) => new(At(line), cause);

    /// <summary>Hides the stray quotation marks in some of its text, unless a fallback says otherwise, and notes that doubt.</summary>
    internal void HideStrayQuotes(Span<char> text, char delimiter, StrayQuotes.RunTest? hasRuns)
    {
        hasRuns = Hints.Fallback == Fallback.QuotesAsText ? null : hasRuns;
        if (Hints.Fallback != Fallback.QuotesAsRuns && StrayQuotes.Hide(text, delimiter, hasRuns))
        {
            Notes.Fallbacks.UnionWith([Fallback.QuotesAsText, Fallback.QuotesAsRuns]);
        }
    }

    internal void Warn(string warning) => Notes.Warnings.Add($"{Name}: {warning}");

    internal void Warn(long line, string warning) => Notes.Warnings.Add($"{At(line)}: {warning}");
}
