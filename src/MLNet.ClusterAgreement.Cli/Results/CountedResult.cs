namespace MLNet.ClusterAgreement.Cli;

/// <summary>The metrics of one clustering, or the ranking of several.</summary>
/// <param name="outcome">What was counted.</param>
/// <param name="ofBest">The comparison that gave the best result.</param>
/// <param name="request">What was asked for.</param>
internal sealed class CountedResult(Outcome outcome, Comparison ofBest, Request request) : RunResult
{
    internal override bool HasRows => true;

    private protected override string Title => outcome.Title;

    internal override IEnumerable<string> Warnings(bool isBesideReport) => outcome.Warnings(isBesideReport);

    internal override string[] Failures(GateCheck gate) => gate.Failures(outcome);

    internal override void WriteRows(TextWriter writer) =>
        CsvOutput.WriteRows(writer, ofBest.JudgeRows(outcome), ofBest.HasIds, hasCounts: request.Count is not null);

    private protected override IEnumerable<ReportBlock> ForScreen() => ReportOutput.ForScreen(outcome, request);

    private protected override IEnumerable<ReportBlock> ForPage() => ReportOutput.ForPage(outcome, request);

    private protected override string AsJson() => JsonOutput.Write(outcome, request.Indices);

    private protected override string AsCsv() => CsvOutput.Write(outcome, request.Indices);
}
