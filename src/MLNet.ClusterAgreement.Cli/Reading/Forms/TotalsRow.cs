using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Notices a last row that sums up the others, by a word in any of its cells.</summary>
internal static partial class TotalsRow
{
    /// <summary>Passes the batches of a text on, and warns after the last.</summary>
    internal static IEnumerable<RowBatch> Watch(IEnumerable<RowBatch> batches, Layout layout, InputFile file)
    {
        (long Line, string Text) last = (0, "");
        foreach (RowBatch batch in batches)
        {
            int row = batch.IsEmpty.LastIndexOf(false);
            last = row < 0 ? last : (batch.LineOf(row), TextOf(batch, row));
            yield return batch;
        }

        string[] cells = Array.ConvertAll(last.Text.Split(layout.Dialect.Delimiter), cell => cell.Trim().Trim('"'));
        bool IsNew(string cell) => !layout.Rows.Any(row => row.Line < last.Line && row.Cells.Contains(cell));
        if (cells.Any(cell => WordForTotal().IsMatch(cell) && IsNew(cell)))
        {
            file.Warn(
                last.Line,
                $"'{DisplayText.Shorten(last.Text.Trim())}' counts as a row, but looks like a row of totals. If so, remove it."
            );
        }
    }

    /// <summary>The first line of a row that is near the end of its batch.</summary>
    private static string TextOf(RowBatch batch, int row)
    {
        static ReadOnlySpan<char> WithoutEnding(ReadOnlySpan<char> text) =>
            text switch
            {
                [.., '\r', '\n'] => text[..^2],
                [.., '\r' or '\n'] => text[..^1],
                _ => text,
            };

        ReadOnlySpan<char> text = WithoutEnding(batch.Text.Span[..batch.ChunkLength]);
        for (long line = batch.FirstLine + batch.LineCount - 1; line > batch.LineOf(row); line--)
        {
            text = WithoutEnding(text[..(text.LastIndexOfAny('\r', '\n') + 1)]);
        }

        return text[(text.LastIndexOfAny('\r', '\n') + 1)..].ToString();
    }

    /// <summary>What spreadsheets, SQL and pandas write, in the commonest languages.</summary>
    [GeneratedRegex(
        @"^((grand|sub|overall)[ -]?)?(total(s|e|t|es)?|totaal|sum(s|me|a|ma)?|som(me|a)?|all|overall|gesamt\w*|ergebnis|razem|celkem|toplam|итого|всего|合計|合计|总计|総計|합계|Σ)( (général|general|geral|result|rows))? ?(\(.*\))?:?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WordForTotal();
}
