namespace MLNet.ClusterAgreement.Cli;

/// <summary>Runs a request: reads, then works out everything that can fail, and only then writes.</summary>
internal static class CompareCommand
{
    internal static int Run(Request request, Terminal terminal)
    {
        var gate = new GateCheck(request);
        string[] inputs = TableFiles.Inputs(request);
        using OutputFile? report = request.HtmlPath is null ? null : new OutputFile(request.HtmlPath, "report", inputs);
        using OutputFile? rows = request.RowsPath is null
            ? null
            : new OutputFile(request.RowsPath, "list of rows", inputs);
        if (rows is not null && request.HtmlPath is not null && rows.IsSameAs(request.HtmlPath))
        {
            throw new BadInputException("--html and --rows name the same file. Give each its own.");
        }

        Outcome outcome;
        using (var progress = new ProgressBar(terminal))
        {
            (outcome, Comparison comparison) = Compare(request, terminal, progress);
            rows?.Draft(writer =>
                CsvOutput.WriteRows(
                    writer,
                    comparison.JudgeRows(outcome),
                    comparison.HasIds,
                    hasCounts: request.Count is not null
                )
            );
        }

        string results = Format(outcome, request);
        bool isReport = request.Format is OutputFormat.Text or OutputFormat.Markdown;
        string[] warnings = [.. outcome.Warnings(isReport)];
        string[] missed = gate.Failures(outcome);
        report?.Draft(writer => writer.Write(ReportOutput.AsHtml(outcome, request)));

        terminal.Output.Write(results);
        terminal.Output.Flush();
        OutputFile.CommitAll(report, rows);
        Array.ForEach(warnings, warning => terminal.Tell("warning", warning));
        Array.ForEach(missed, failure => terminal.Tell("gate missed", failure));
        return missed.Length == 0 ? Tool.Done : Tool.GateMissed;
    }

    /// <summary>The results, and the comparison that gave the best of them.</summary>
    private static (Outcome, Comparison) Compare(Request request, Terminal terminal, ProgressBar progress)
    {
        if (request.Ranked is [])
        {
            var comparison = new Comparison(request, terminal, progress);
            return (comparison.Run(), comparison);
        }

        var ranking = new FileRanking(request, terminal, progress);
        Outcome outcome = ranking.Run();
        return (outcome, ranking[outcome.Results[0].Name]);
    }

    private static string Format(Outcome outcome, Request request) =>
        request.Format switch
        {
            OutputFormat.Json => JsonOutput.Write(outcome, request.Indices),
            OutputFormat.Csv => CsvOutput.Write(outcome, request.Indices),
            OutputFormat.Markdown => ReportOutput.AsMarkdown(outcome, request),
            _ => ReportOutput.AsText(outcome, request),
        };
}
