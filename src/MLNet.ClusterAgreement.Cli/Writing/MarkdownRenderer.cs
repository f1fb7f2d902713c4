using System.Text;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Writes the blocks of a report as Markdown. Any text may hold a label, so all of it is escaped.</summary>
internal static class MarkdownRenderer
{
    internal static string Render(IEnumerable<ReportBlock> blocks) =>
        string.Join(Environment.NewLine, blocks.SelectMany(Paragraphs));

    private static IEnumerable<string> Paragraphs(ReportBlock block)
    {
        if (block.Text.Length > 0)
        {
            string prefix = block.Kind switch
            {
                ReportBlockKind.Title => "## ",
                ReportBlockKind.Heading => "### ",
                _ => "",
            };
            yield return Lines([prefix + Escape(block.Text)]);
        }

        if (block.Rows.Count > 0)
        {
            yield return Lines(
                block.Kind == ReportBlockKind.List ? block.Rows.Select(row => "- " + Escape(row[0].Text)) : Table(block)
            );
        }
    }

    private static string Lines(IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => line + Environment.NewLine));

    private static IEnumerable<string> Table(ReportBlock block)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

        return
        [
            Row(block.Header.Select(Escape)),
            Row(block.Header.Select((_, column) => block.HasFiguresIn(column) ? "---:" : "---")),
            .. block.Rows.Select(row => Row(row.Select(cell => Escape(cell.Text)))),
        ];
    }

    // Not all renderers honour a backslash before HTML, so that gets entities.
    private static string Escape(string text)
    {
        var escaped = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            escaped.Append(
                text[i] switch
                {
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '&' => "&amp;",
                    char mark => CanBeMarkup(text, i) ? $"\\{mark}" : $"{mark}",
                }
            );
        }

        return escaped.ToString();
    }

    /// <summary>
    /// The punctuation of a sentence or a number is left alone, unless it could be part of a link or an emoji.
    /// </summary>
    private static bool CanBeMarkup(string text, int i)
    {
        char next = i + 1 < text.Length ? text[i + 1] : ' ';
        return text[i] switch
        {
            ' ' or ',' or ';' or '=' or '%' or '\'' or '"' or '-' => false,
            '(' or ')' => text.Contains(']'),
            ':' => next != ' ',
            '.' => next != ' ' && !char.IsAsciiDigit(next),
            char other => char.IsAscii(other) && !char.IsAsciiLetterOrDigit(other),
        };
    }
}
