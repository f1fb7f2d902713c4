using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>The part of a report that lists indices, by family.</summary>
internal static class IndicesReport
{
    private const string Symbols =
        "U is the reference, with I clusters of sizes n_i and scores w_i and Aw_i. Z is the prediction, with J clusters of sizes m_j and scores v_j and Av_j. "
        + "The cells are n_ij, and their sum is n. H is entropy, and MI is mutual information. "
        + "S is the best matching of n_ij / max(n_i, m_j), and E is its value by chance.";

    // Past this, the three matchings would take longer than the rest of a page.
    private const int MaxCellsToMatch = 1_000_000;

    private static readonly AgreementIndex[] Matched =
    [
        AgreementIndex.Accuracy,
        AgreementIndex.NormalizedClusteringAccuracy,
        AgreementIndex.PairSetsIndex,
    ];

    internal static IEnumerable<ReportBlock> ForScreen(
        ClusterAgreementMetrics metrics,
        IEnumerable<AgreementIndex> indices
    ) =>
        ByFamily(indices)
            .SelectMany(family =>
                (ReportBlock[])
                    [
                        Heading($"{IndexText.Title(family.Key)} indices"),
                        WithRows(
                            ReportBlockKind.Indices,
                            "",
                            ["Index", "Value", "Range"],
                            family.Select(index => Row(metrics, index))
                        ),
                        .. HowToRead(metrics, family.Key),
                    ]
            );

    internal static IEnumerable<ReportBlock> ForPage(ClusterAgreementMetrics metrics)
    {
        PairCounts pairs = metrics.PairCounts;
        ReportCell[] WithFormula(AgreementIndex index) => [.. Row(metrics, index), ReportCell.Words(index.Formula)];

        AgreementIndex[] leftOut = metrics.Table.CellCount > MaxCellsToMatch ? Matched : [];
        yield return Heading("All indices");
        yield return Paragraph(
            FormattableString.Invariant(
                $"Of all pairs of objects, a = {pairs.JoinedInBoth:N0} are joined in both partitions, b = {pairs.JoinedInReferenceOnly:N0} in the reference only, "
            )
                + FormattableString.Invariant(
                    $"c = {pairs.JoinedInPredictedOnly:N0} in the prediction only and d = {pairs.JoinedInNeither:N0} in neither."
                )
        );
        yield return Note(Symbols);
        foreach (IGrouping<IndexFamily, AgreementIndex> family in ByFamily(AgreementIndex.All.Except(leftOut)))
        {
            yield return Subheading(IndexText.Title(family.Key));
            yield return WithRows(
                ReportBlockKind.Indices,
                "",
                ["Index", "Value", "Range", "Formula"],
                family.Select(WithFormula)
            );
            foreach (ReportBlock note in HowToRead(metrics, family.Key))
            {
                yield return note;
            }
        }

        if (leftOut.Length > 0)
        {
            yield return Note(
                $"Left out: {Enumeration(leftOut.Select(index => index.Name), 0)}, which are slow on a table of this size. Ask for them by name."
            );
        }
    }

    private static IEnumerable<IGrouping<IndexFamily, AgreementIndex>> ByFamily(IEnumerable<AgreementIndex> indices) =>
        indices.GroupBy(index => index.Family).OrderBy(family => family.Key);

    private static ReportCell[] Row(ClusterAgreementMetrics metrics, AgreementIndex index) =>
        [ReportCell.Words(index.Name), IndexText.Value(metrics, index), ReportCell.Words(IndexText.Range(index))];

    private static ReportBlock[] HowToRead(ClusterAgreementMetrics metrics, IndexFamily family) =>
        family switch
        {
            IndexFamily.RandLike =>
            [
                Note(
                    $"Of the pairs of rows that Rand counts as right, {Percent(ShareApart(metrics.PairCounts))} are merely apart in both partitions."
                ),
            ],
            IndexFamily.ChanceCorrected =>
            [
                Note("1 is perfect, 0 is chance, and a negative value is worse than chance."),
            ],
            IndexFamily.Macro =>
            [
                Note(
                    "The Macro indices don't notice a class that is merged whole into another, and a few stray rows can halve them. Judge small classes by BalancedAdjustedRand."
                ),
            ],
            _ => [],
        };

    private static double ShareApart(PairCounts pairs) =>
        pairs.JoinedInNeither == 0
            ? 0
            : (double)pairs.JoinedInNeither / (double)(pairs.JoinedInNeither + pairs.JoinedInBoth);
}
