namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Has the code of a report compiled on an idle core, while the arguments and the first lines are read. That is a fifth
/// of a usual run.
/// </summary>
internal static class WarmUp
{
    // Enough to take the paths that sort and pick among many labels.
    private const int LabelCount = 200;

    // With few rows in each class, the report would be the one for deduplication.
    private const int RowsInCell = 10;

    internal static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(ReportOnFewRows) { IsBackground = true }.Start();
        }
    }

    private static void ReportOnFewRows()
    {
        var labels = new TextEncoder(LabelKind.Text);
        var clusters = new TextEncoder(LabelKind.Text);
        var tally = new Tally(labels, clusters, new CountingRules(null));
        for (int cell = 0; cell < 2 * LabelCount; cell++)
        {
            int[] rowLabels = new int[RowsInCell];
            int[] rowClusters = new int[RowsInCell];
            Array.Fill(rowLabels, labels.Encode($"{cell / 2}"));
            Array.Fill(rowClusters, clusters.Encode($"{cell % LabelCount}"));
            tally.Add(rowLabels, rowClusters);
        }

        var metrics = new ClusterAgreementMetrics(tally.ToTable());
        _ = new Outcome("", [("", metrics)], null, []).Warnings(isBesideReport: true);
        _ = metrics.ToString();
    }
}
