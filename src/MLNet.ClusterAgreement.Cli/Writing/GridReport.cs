using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>What the report of several methods by slice says.</summary>
internal static class GridReport
{
    private const int MaxSlices = 200;

    internal static IEnumerable<ReportBlock> Of(MethodGrid grid)
    {
        int[] places =
        [
            .. Enumerable.Range(0, grid.Methods.Length).OrderBy(place => grid.Index.Loss(grid.Methods[place].Mean)),
        ];
        ReportCell[] Row(ReportCell name, Func<int, ReportCell> cell) => [name, .. places.Select(cell)];

        yield return Paragraph(
            $"'{Shorten(grid.Best.Name)}' has the best mean {grid.Index} over {Quantity(grid.SliceNames.Length, "slice")}: {Score(grid.Best.Mean)}."
        );
        yield return Table(
            ["Slice", .. places.Select(place => Shorten(grid.Methods[place].Name))],
            [
                .. grid
                    .SliceNames.Take(MaxSlices)
                    .Select(slice =>
                        Row(ReportCell.Label(slice), place => ReportCell.Score(grid.ValueOf(place, slice), 4))
                    ),
                Row(ReportCell.Words("Mean"), place => ReportCell.Score(grid.Methods[place].Mean, 4)),
                Row(ReportCell.Words("Mean rank"), place => ReportCell.Score(grid.Methods[place].MeanRank, 2)),
            ]
        );

        string[] ofOneClass = [.. grid.Best.Sliced.Slices.Where(slice => slice.IsOneClass).Select(slice => slice.Name)];
        yield return Note(
            "Each slice is judged alone. The mean weighs slices by their size. For the mean rank all count the same, and 1 is best."
        );
        if (grid.Methods.Any(method => grid.IsEverUndefined(method.Sliced, grid.Index)))
        {
            yield return Note(MethodGrid.RuleForUndefined);
        }

        if (ofOneClass.Length > 0)
        {
            yield return Note(
                $"These slices have one class, so their scores mean nothing: {DisplayText.List(ofOneClass, 5)}."
            );
        }

        if (grid.SliceNames.Length > MaxSlices)
        {
            yield return Note(
                $"Left out: {Quantity(grid.SliceNames.Length - MaxSlices, "slice")}. JSON and CSV have them all."
            );
        }

        yield return Heading("All rows together");
    }
}
