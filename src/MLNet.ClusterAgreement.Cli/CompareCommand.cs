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

        RunResult result;
        using (var progress = new ProgressBar(terminal))
        {
            result = Compare(request, terminal, progress);
            if (result.HasRows)
            {
                rows?.Draft(result.WriteRows);
            }
        }

        string results = result.Format(request.Format);
        bool isReport = request.Format is OutputFormat.Text or OutputFormat.Markdown;
        string[] missed = result.Failures(gate);
        string[] warnings = [.. result.Warnings(isReport), .. gate.Warnings];
        report?.Draft(writer => writer.Write(result.AsHtml()));
        terminal.Output.Write(results);
        terminal.Output.Flush();
        OutputFile.CommitAll(report, result.HasRows ? rows : null);
        Array.ForEach(warnings, warning => terminal.Tell("warning", warning));
        Array.ForEach(missed, failure => terminal.Tell("gate missed", failure));
        return missed.Length == 0 ? Tool.Done : Tool.GateMissed;
    }

    private static RunResult Compare(Request request, Terminal terminal, ProgressBar progress)
    {
        if (request.Ranked is not [])
        {
            return CompareFiles(request, new FileRanking(request, terminal, progress));
        }

        var comparison = new Comparison(request, terminal, progress);
        return request switch
        {
            { Score: not null } => comparison.Read(pass => SweptResult.Read(pass, request)),
            { Sampling: not null } => new EstimatedResult(comparison.ReadClusterings(), request),
            _ => new CountedResult(comparison.Run(), comparison, request),
        };
    }

    private static RunResult CompareFiles(Request request, FileRanking files)
    {
        if (request.Sampling is not null)
        {
            return new EstimatedResult(files.Read(), request);
        }

        var outcome = Outcome.Of(files.Read(), request);
        return new CountedResult(outcome, files[outcome.Results[0].Name], request);
    }
}
