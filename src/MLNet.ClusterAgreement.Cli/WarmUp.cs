namespace MLNet.ClusterAgreement.Cli;

/// <summary>Has the code of a report compiled on an idle core, while the arguments and the first lines are read. That is a fifth of a usual run.</summary>
internal static class WarmUp
{
    internal static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(ReportOnFourRows) { IsBackground = true }.Start();
        }
    }

    private static void ReportOnFourRows()
    {
        TextEncoder labels = new(LabelKind.Text),
            clusters = new(LabelKind.Text);
        int[] rows = new int[4],
            columns = new int[4];
        labels.Encode<Cell>([new(0, 1), new(0, 1), new(1, 1), new(1, 1)], "ab", rows);
        clusters.Encode<Cell>([new(0, 1), new(1, 1), new(1, 1), new(1, 1)], "ab", columns);

        var tally = new Tally(labels, clusters, new CountingRules(null));
        tally.Add(rows, columns);
        var outcome = new Outcome("", [("", new ClusterAgreementMetrics(tally.ToTable()))], null, []);
        _ = outcome.Warnings();
        _ = ReportOutput.AsText(outcome, null);
    }
}
