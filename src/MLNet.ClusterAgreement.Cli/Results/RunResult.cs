namespace MLNet.ClusterAgreement.Cli;

/// <summary>What a run found, in every form that can be asked for.</summary>
internal abstract class RunResult
{
    internal virtual bool HasRows => false;

    private protected abstract string Title { get; }

    internal string Format(OutputFormat format)
    {
        // The warnings go to standard error.
        IEnumerable<ReportBlock> Blocks() => ForScreen().Where(block => block.Kind != ReportBlockKind.Warning);

        return format switch
        {
            OutputFormat.Json => AsJson() + Environment.NewLine,
            OutputFormat.Csv => AsCsv(),
            OutputFormat.Markdown => MarkdownRenderer.Render(Blocks().Prepend(ReportBlock.Title(Title))),
            _ => TextRenderer.Render(Blocks()),
        };
    }

    internal string AsHtml() => Reporting.HtmlRenderer.Render([ReportBlock.Title(Title), .. ForPage()]);

    /// <param name="isBesideReport">Whether a report is printed too.</param>
    internal abstract IEnumerable<string> Warnings(bool isBesideReport);

    /// <summary>A sentence or two for each setting of the gate that was missed.</summary>
    internal abstract string[] Failures(GateCheck gate);

    /// <summary>The CSV of <c>--rows</c>, if it <see cref="HasRows"/>.</summary>
    internal virtual void WriteRows(TextWriter writer) { }

    private protected abstract IEnumerable<ReportBlock> ForScreen();

    private protected abstract IEnumerable<ReportBlock> ForPage();

    private protected abstract string AsJson();

    private protected abstract string AsCsv();
}
