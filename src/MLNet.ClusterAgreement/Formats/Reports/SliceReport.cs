using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the report of slices says.</summary>
internal static class SliceReport
{
    private const int MaxNamed = 10;
    private const int RowsOnScreen = 20;
    private const int RowsOnPage = 200;
    private const int MaxDrawn = 30;

    // Among very many rows, even a gap that nobody would notice is more than luck.
    private const double MinGapThatMatters = 0.02;

    internal static IEnumerable<ReportBlock> ForScreen(SlicedAgreement sliced, AgreementIndex index) =>
        [.. Story(sliced, index), .. Slices(sliced, index, RowsOnScreen), .. Warnings(sliced)];

    internal static IEnumerable<ReportBlock> ForPage(SlicedAgreement sliced, AgreementIndex index) =>
        [
            .. Story(sliced, index),
            .. Warnings(sliced),
            .. Chart(sliced),
            .. Slices(sliced, index, RowsOnPage),
            Heading("All rows together"),
            .. MetricsReport.Headline(sliced.Overall, index),
            .. MetricsReport.Evidence(sliced.Overall, index),
        ];

    // The story has told of separate problems.
    private static IEnumerable<ReportBlock> Warnings(SlicedAgreement sliced) =>
        sliced.Warnings.Where(warning => warning.Code != AgreementWarningCode.SeparateProblems).Select(Warning);

    private static IEnumerable<ReportBlock> Story(SlicedAgreement sliced, AgreementIndex index)
    {
        int leftOut = sliced.Slices.Count(slice => double.IsNaN(slice.ValueOf(index)));
        string mean =
            $"Judged one by one, the {Quantity(sliced.Slices.Count, "slice")} have a mean {index} of {Score(sliced.GetMean(index))}. All rows together score {Score(sliced.Overall[index])}."
            + (
                leftOut > 0
                    ? $" The mean leaves out {Quantity(leftOut, "slice")} with one row or an undefined index."
                    : ""
            );
        if (!sliced.MayBeSeparateProblems)
        {
            return [WorseSlices(sliced), Paragraph(mean)];
        }

        string advice =
            "The slices do far better alone, so they may be separate problems, whose numbers restart in each. If so, go by the mean, and ignore the accuracies below.";
        return [Paragraph($"{mean} {advice}"), WorseSlices(sliced)];
    }

    private static ReportBlock WorseSlices(SlicedAgreement sliced)
    {
        static double Gap(AgreementSlice slice) => slice.ExpectedAccuracy - slice.Accuracy;
        AgreementSlice[] worse = [.. sliced.Slices.Where(slice => slice.IsWorse).OrderByDescending(Gap)];
        string column = Shorten(sliced.Column);
        string overall = $"Of all rows, {Percent(sliced.Overall.Accuracy)} are right.";
        if (worse.Length == 0)
        {
            return Paragraph(
                $"No slice does worse than its classes explain, apart from luck. The slices are the values of {column}. {overall}"
            );
        }

        List<string> lines =
        [
            .. worse
                .Take(MaxNamed)
                .Select(slice =>
                    $"{column} = {slice}{(Gap(slice) < MinGapThatMatters ? ", which is a small gap" : "")}."
                ),
        ];
        if (worse.Length > MaxNamed)
        {
            lines.Add($"So do {Number(worse.Length - MaxNamed)} more.");
        }

        string finding =
            worse.Length == 1 ? "does worse than its classes explain" : "do worse than their classes explain";
        string count =
            $"{Number(worse.Length)} of {Quantity(sliced.Slices.Count, "slice")} {finding}, by more than luck.";
        return List(
            Gap(worse[0]) < MinGapThatMatters
                ? $"No slice is far below what its classes explain. {overall} {count}"
                : $"{count} {overall} Look here first:",
            lines
        );
    }

    /// <summary>Those that are worse, and then the least accurate, in the result's order.</summary>
    private static IEnumerable<AgreementSlice> Shown(SlicedAgreement sliced, int limit) =>
        sliced.Slices.Intersect(sliced.Slices.OrderByDescending(slice => slice.IsWorse).Take(limit));

    private static IEnumerable<ReportBlock> Slices(SlicedAgreement sliced, AgreementIndex index, int limit)
    {
        ReportCell[] Row(AgreementSlice slice) =>
            [
                ReportCell.Label(slice.Name),
                ReportCell.Count(slice.Size),
                ReportCell.Percent(slice.Accuracy),
                ReportCell.Percent(slice.ExpectedAccuracy),
                ReportCell.Words(slice.IsWorse ? "worse" : ""),
                slice.IsOneClass ? ReportCell.Figures("one class") : ReportCell.Score(slice.ValueOf(index)),
            ];

        yield return Heading("Slices, lowest accuracy first");
        yield return Table(
            [Shorten(sliced.Column), "Size", "Accuracy", "Expected", "", $"{index} alone"],
            Shown(sliced, limit).Select(Row)
        );
        yield return Note(
            "A row is right if its cluster is the one that stands for its class in all rows.",
            "Expected is the accuracy if each class did as well in the slice as overall."
        );
        yield return Note(
            "Alone, a slice pairs clusters and classes anew.",
            sliced.Slices.Any(slice => slice.IsOneClass) ? "For a slice of one class, that score means nothing." : null,
            sliced.Slices.Count > limit ? $"Left out: {Quantity(sliced.Slices.Count - limit, "slice")}." : null
        );
    }

    private static IEnumerable<ReportBlock> Chart(SlicedAgreement sliced)
    {
        static ReportCell[] Dot(AgreementSlice slice) =>
            [
                ReportCell.Label(slice.Name, 26),
                ReportCell.Score(slice.Accuracy),
                ReportCell.Score(slice.LowestByLuck()),
                ReportCell.Score(slice.ExpectedAccuracy),
                ReportCell.Mark(slice.IsWorse),
                ReportCell.Score(slice.ExpectedAccuracy),
            ];

        yield return WithRows(
            ReportBlockKind.IntervalChart,
            $"The share that is right, by {Shorten(sliced.Column)}",
            ["Slice", "Accuracy", "Lower", "Upper", "Worse", "Expected"],
            Shown(sliced, MaxDrawn).Select(Dot)
        );
        yield return Note(
            "A dot is the slice's accuracy, and the orange diamond is what its classes would give. The blue line shows how far below that luck may take it.",
            "A dot to the left of its line is worse by more than luck, and is filled.",
            sliced.Slices.Count > MaxDrawn ? $"{MaxDrawn} slices are drawn." : null
        );
    }
}
