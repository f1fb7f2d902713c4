using System.Text;
using static MLNet.ClusterAgreement.ReportBlockKind;

namespace MLNet.ClusterAgreement;

/// <summary>Writes the blocks of a report as plain text.</summary>
internal static class TextRenderer
{
    private const string Indent = "  ";

    internal static string Render(IEnumerable<ReportBlock> blocks)
    {
        var text = new StringBuilder();
        ReportBlock? previous = null;
        foreach (ReportBlock block in blocks)
        {
            if (previous is not null && !Continues(block, previous))
            {
                text.AppendLine();
            }

            if (block.Kind == Warning && previous?.Kind != Warning)
            {
                text.AppendLine("Warnings");
            }

            Append(text, block);
            previous = block;
        }

        return text.ToString();
    }

    private static bool Continues(ReportBlock block, ReportBlock previous) =>
        (previous.Kind, block.Kind) is (Heading, _) or (_, Note) or (Warning, Warning) or (Paragraph, List);

    private static void Append(StringBuilder text, ReportBlock block)
    {
        if (block.Text.Length > 0)
        {
            text.Append(block.Kind is Note or Warning ? Indent : "").AppendLine(block.Text);
        }

        if (block.Rows.Count == 0)
        {
            return;
        }

        var grid = new TextGrid(
            string.Concat(block.Rows[0].Select((_, column) => block.HasFiguresIn(column) ? 'r' : 'l'))
        );
        if (block.Kind is not (List or Headlines))
        {
            grid.Add([.. block.Header]);
        }

        foreach (IReadOnlyList<ReportCell> row in block.Rows)
        {
            grid.Add([.. row.Select(cell => block.Kind == HeatMap && cell.Text.Length == 0 ? "." : cell.Text)]);
        }

        grid.AppendTo(text, Indent);
    }
}
