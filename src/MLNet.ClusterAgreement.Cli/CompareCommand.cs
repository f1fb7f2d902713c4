namespace MLNet.ClusterAgreement.Cli;

/// <summary>Runs a request: reads, then works out everything that can fail, and only then writes.</summary>
internal static class CompareCommand
{
    internal static int Run(Request request, Terminal terminal)
    {
        Check(request);
        ReportFile? report = request.HtmlPath is null ? null : new ReportFile(request.HtmlPath, request.Files.Select(file => file.Path));
        Outcome outcome;
        using (var progress = new ProgressBar(terminal))
        {
            outcome = new Comparison(request, terminal, progress).Run();
        }

        string results = request.Format switch
        {
            OutputFormat.Json => JsonOutput.Write(outcome, request.Indices),
            OutputFormat.Csv => CsvOutput.Write(outcome, request.Indices),
            OutputFormat.Markdown => ReportOutput.AsMarkdown(outcome, request.Indices),
            _ => ReportOutput.AsText(outcome, request.Indices),
        };
        (string name, ClusterAgreementMetrics best) = outcome.Results[0];
        string[] missed = [.. request.Gates.Select(gate => gate.Check(name, best)).OfType<string>()];
        report?.Write(outcome.Ranking?.ToHtml(outcome.Title) ?? best.ToHtml(outcome.Title));

        terminal.Output.Write(results);
        terminal.Output.Flush();
        outcome.Warnings().ToList().ForEach(warning => terminal.Tell("warning", warning));
        Array.ForEach(missed, gate => terminal.Tell("gate missed", gate));
        return missed.Length == 0 ? Tool.Done : Tool.GateMissed;
    }

    private static void Check(Request request)
    {
        string? fault = request.Files switch
        {
            [_] when request.Id is not null => "--id pairs the rows of two files, but there is one.",
            [(InputFile.StandardInput, _), (InputFile.StandardInput, _)] => "Only one of the two files can be standard input.",
            _ => request.Files.Select(file => file.Path).FirstOrDefault(path => path.StartsWith("--", StringComparison.Ordinal)) is string option
                ? $"There is no option '{option}'. See 'cluster-agreement compare --help'."
                : null,
        };
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }
    }
}
