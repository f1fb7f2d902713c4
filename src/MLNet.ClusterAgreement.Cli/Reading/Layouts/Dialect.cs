using nietras.SeparatedValues;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>How a text is cut into cells. A space as delimiter stands for any run of spaces.</summary>
internal sealed record Dialect(char Delimiter, bool HasQuotes)
{
    /// <summary>Cells come as the file has them, since Sep would accept any quoting.</summary>
    internal SepReader Open(TextReader text)
    {
        SepReaderOptions options = Sep.New(Delimiter == Delimiters.None ? ',' : Delimiter).Reader();
        options = options with { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = !HasQuotes };
        return options.From(text);
    }

    /// <summary>The text that a cell stands for, or null if its quotation marks are out of place.</summary>
    internal string? Unquote(string cell) => HasQuotes ? CellText.Unquote(cell, Delimiter) : cell;

    internal (string[] Cells, bool HasQuoteFault) Cut(SepReader.Row row)
    {
        List<string> cells = [];
        bool hasQuoteFault = false;
        for (int cell = 0; cell < (Delimiter == Delimiters.None ? 1 : row.ColCount); cell++)
        {
            string raw = (Delimiter == Delimiters.None ? row.Span : row[cell].Span).ToString();
            if (Delimiter != ' ' || raw.Length > 0)
            {
                string? unquoted = Unquote(raw);
                hasQuoteFault |= unquoted is null;
                cells.Add(CellText.Clean(StrayQuotes.Restored(unquoted ?? raw)));
            }
        }

        return ([.. cells], hasQuoteFault);
    }
}
