using nietras.SeparatedValues;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>How a text is cut into cells. A space as delimiter stands for any run of spaces.</summary>
internal sealed record Dialect(char Delimiter, bool HasQuotes)
{
    /// <summary>Cells come as they are in the file. Sep would accept any quoting, so <see cref="CellText"/> checks and removes it.</summary>
    internal SepReader Open(TextReader text) =>
        Sep.New(Delimiter == Delimiters.None ? ',' : Delimiter).Reader(options => options with { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = !HasQuotes }).From(text);

    internal string? Unquote(string cell) => HasQuotes ? CellText.Unquote(cell, Delimiter) : cell;

    internal string[] Cells(SepReader.Row row)
    {
        string[] cells = new string[Delimiter == Delimiters.None ? 1 : row.ColCount];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = (Delimiter == Delimiters.None ? row.Span : row[cell].Span).ToString();
        }

        return Delimiter == ' ' ? [.. cells.Where(cell => cell.Length > 0)] : cells;
    }
}
