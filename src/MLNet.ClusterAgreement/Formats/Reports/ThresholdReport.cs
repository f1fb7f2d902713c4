using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the report of a sweep of thresholds says: which one to use, what to expect of it, and what goes wrong.</summary>
/// <param name="sweep">The sweep.</param>
/// <param name="minimumPrecision">The precision that the chosen cut must have, or null to choose the best.</param>
internal sealed class ThresholdReport(ThresholdSweep sweep, double? minimumPrecision = null)
{
    private const int CutsInTable = 12;
    private const int CutsInChart = 300;
    private const int MaxNamed = 5;
    private const double HighPrecision = 0.95;

    private static readonly PairCountingIndex Precision = AgreementIndex.WallacePrecision;
    private static readonly PairCountingIndex Recall = AgreementIndex.WallaceRecall;

    private readonly ThresholdCut? _precise = sweep.GetBestAtPrecision(minimumPrecision ?? HighPrecision);

    /// <summary>The best cut if none has the precision that was asked for.</summary>
    internal ThresholdCut Chosen => (minimumPrecision is null ? null : _precise) ?? sweep.Best;

    internal bool MissesPrecision => minimumPrecision is not null && _precise is null;

    private string AtPrecision => $"a precision of at least {Exactly(minimumPrecision ?? HighPrecision)}";

    internal IEnumerable<ReportBlock> ForScreen() =>
        [.. Lead(), .. Findings(), .. Cuts(), .. sweep.Warnings.Select(Warning)];

    internal IEnumerable<ReportBlock> ForPage() =>
        [.. Lead(), .. sweep.Warnings.Select(Warning), .. Charts(), .. Findings(), .. Cuts()];

    internal string NoPreciseCut() =>
        sweep.IsFullyLabelled
            ? $"No cut has {AtPrecision}."
            : $"These labels show no cut to have {AtPrecision} for sure. More labels may.";

    private IEnumerable<ReportBlock> Lead()
    {
        Dictionary<PairCountingIndex, ConfidenceInterval> intervals = (
            (PairCountingIndex[])[Precision, Recall, AgreementIndex.Dice]
        ).ToDictionary(index => index, index => sweep.GetConfidenceInterval(Chosen, index));
        string Expected(PairCountingIndex index) =>
            intervals[index] is { Lower: not double.NaN } interval
                ? $"{Score(interval.Estimate, 2)} (very likely {Score(interval.Lower, 2)} to {Score(interval.Upper, 2)})"
                : Score(intervals[index].Estimate, 2);

        string threshold = ThresholdText.Of(Chosen);
        string rule = sweep.IsDistance
            ? $"join rows at a distance of {threshold} or less"
            : $"link the pairs that score {threshold} or more";
        yield return Paragraph(
            $"Use the threshold {threshold}: {rule}. Expect a precision of {Expected(Precision)} and a recall of {Expected(Recall)}. That makes {Quantity(Chosen.NumberOfClusters, "cluster")} of the {Quantity(sweep.Tree.RowCount, "row")}."
        );
        yield return Headlines(PairScores.WithF1(index => intervals[index]));
        yield return Paragraph($"{Plateau()} {Alternative()}");
        if (!sweep.IsFullyLabelled)
        {
            yield return Note(
                sweep.Sampling == LabelSampling.Rows
                    ? $"The figures are those of the {Quantity(sweep.LabelledCount, "labelled row")}."
                    : $"The figures are estimates for all rows, from {Quantity(sweep.Classes.Count, "whole class")} with {Quantity(sweep.LabelledCount, "labelled row")}."
            );
        }
    }

    private string Plateau()
    {
        (ThresholdCut strictest, ThresholdCut loosest) = CutFindings.NearBest(sweep);
        string which = Chosen == sweep.Best ? "This one" : $"The threshold {ThresholdText.Of(sweep.Best)}";
        string best =
            $"{which} has the best {sweep.Index} of {Quantity(sweep.Cuts.Count, "cut")}, {Score(sweep.Best[sweep.Index], 3)}.";
        return strictest == loosest
            ? $"{best} No cut beside it is within {Exactly(CutFindings.Tolerance)} of that."
            : $"{best} Every threshold from {ThresholdText.Of(strictest)} to {ThresholdText.Of(loosest)} is within {Exactly(CutFindings.Tolerance)} of that.";
    }

    private string Alternative()
    {
        if (_precise is null)
        {
            return NoPreciseCut();
        }

        return _precise == Chosen
            ? $"The threshold {ThresholdText.Of(Chosen)} has the best recall at {AtPrecision}."
            : $"For the best recall at {AtPrecision}, use {ThresholdText.Of(_precise)}, where recall is {Score(_precise[Recall], 2)}.";
    }

    private IEnumerable<ReportBlock> Findings() =>
        [Heading("What goes wrong"), Paragraph($"{Giant()} {LostClasses()}"), .. BadLinks()];

    private string Giant()
    {
        string atLoosest = Quantity(sweep.Cuts[^1].LargestCluster, "row");
        return CutFindings.FirstWithGiant(sweep) switch
        {
            null => $"No giant cluster forms: even at the loosest cut, the largest has {atLoosest}.",
            { } cut when cut.LargestCluster == sweep.Cuts[^1].LargestCluster =>
                $"A giant cluster of {atLoosest} forms at {ThresholdText.Of(cut)}.",
            { } cut =>
                $"A giant cluster forms at {ThresholdText.Of(cut)}, where links chain {Quantity(cut.LargestCluster, "row")} together. It grows to {atLoosest} at the loosest cut.",
        };
    }

    private string LostClasses()
    {
        ThresholdClass[] lost = CutFindings.NeverFound(sweep);
        string names = Enumeration(lost.Take(MaxNamed).Select(one => $"{one}"), lost.Length);
        return lost.Length == 0
            ? "Every labelled class is found at some threshold."
            : $"No threshold finds {Number(lost.Length)} of the {Quantity(sweep.Classes.Count, "labelled class")}, so that takes better links: {names}.";
    }

    private IEnumerable<ReportBlock> BadLinks()
    {
        BadLink[] links = CutFindings.WorstLinks(Chosen, MaxNamed);
        if (links.Length == 0)
        {
            yield break;
        }

        yield return Heading($"The links that add the most wrong pairs at {ThresholdText.Of(Chosen)}");
        yield return Table(
            ["Left", "Right", "Score", "Rows on each side", "Wrong pairs"],
            links.Select(link =>
                new[]
                {
                    ReportCell.Label(sweep.IdOf(link.Left)),
                    ReportCell.Label(sweep.IdOf(link.Right)),
                    new ReportCell(Amount(link.Score, 4), link.Score),
                    ReportCell.Figures($"{Number(link.Larger)} and {Number(link.Smaller)}"),
                    ReportCell.Count(link.WrongPairs),
                }
            )
        );
        yield return Note(
            "Each is the best link between its two clusters, so a weaker one may take its place if it is removed.",
            sweep.IsFullyLabelled ? null : "Only pairs that the labels show to be wrong are counted."
        );
    }

    private IEnumerable<ReportBlock> Cuts()
    {
        ThresholdCut[] cuts = CutFindings.SpreadOut(sweep, CutsInTable, sweep.Best, _precise);
        yield return Heading("Cuts, strictest first");
        yield return Table(
            ["Threshold", "Precision", "Recall", sweep.Index.Name, "Clusters", "Largest", ""],
            cuts.Select(cut =>
                new[]
                {
                    new ReportCell(ThresholdText.Of(cut), cut.Threshold),
                    ReportCell.Score(cut[Precision]),
                    ReportCell.Score(cut[Recall]),
                    ReportCell.Score(cut[sweep.Index]),
                    ReportCell.Count(cut.NumberOfClusters),
                    ReportCell.Count(cut.LargestCluster),
                    ReportCell.Words(
                        cut == sweep.Best ? "best"
                        : cut == _precise ? "precise"
                        : ""
                    ),
                }
            )
        );
        if (cuts.Length < sweep.Cuts.Count)
        {
            yield return Note($"CSV and JSON have all {Quantity(sweep.Cuts.Count, "cut")}.");
        }
    }

    private IEnumerable<ReportBlock> Charts()
    {
        ThresholdCut[] cuts = CutFindings.SpreadOut(sweep, CutsInChart, sweep.Best, Chosen);
        ReportBlock Chart(string caption, params (string Name, Func<ThresholdCut, double> Value)[] columns) =>
            WithRows(
                ReportBlockKind.LineChart,
                caption,
                [.. columns.Select(column => column.Name), "Chosen"],
                cuts.Select(cut =>
                    (ReportCell[])
                        [
                            .. columns.Select(column => ReportCell.Score(column.Value(cut))),
                            ReportCell.Mark(cut == Chosen),
                        ]
                )
            );

        (string, Func<ThresholdCut, double>) threshold = ("Threshold", cut => cut.Threshold);
        (string, Func<ThresholdCut, double>) precision = ("Precision", cut => cut[Precision]);
        (string, Func<ThresholdCut, double>) recall = ("Recall", cut => cut[Recall]);
        return
        [
            Heading("Every threshold"),
            Chart(
                "The scores against the threshold",
                threshold,
                precision,
                recall,
                (sweep.Index.Name, cut => cut[sweep.Index])
            ),
            Chart("Precision against recall", recall, precision),
            Chart("The size of the largest cluster", threshold, ("Rows", cut => cut.LargestCluster)),
            Note($"The dots mark the threshold {ThresholdText.Of(Chosen)}."),
        ];
    }
}
