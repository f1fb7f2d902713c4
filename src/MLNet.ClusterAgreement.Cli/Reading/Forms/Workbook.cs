using System.Text;
using ExcelDataReader;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Turns one sheet into tab-separated text, so that its header is found as any text's.</summary>
internal sealed class Workbook(InputFile file)
{
    private const long MaxCells = 500_000_000;
    private const int MaxTitleRows = 60;

    private readonly ValueText _values = new(file, "A cell");
    private Dictionary<(int Row, int Column), string> _oddCells = [];

    internal TextSample AsText()
    {
        InputFile text = file with { Hints = file.Hints with { Format = InputFormat.Csv }, LineName = "row" };
        return TextSample.OfLines(text, Guarded.Items(Lines(), Damage));
    }

    private BadInputException Damage(Exception fault) =>
        fault is OutOfMemoryException
            ? file.Fault("The workbook is too large for the memory at hand. Save the sheet as CSV.")
            : file.Fault(
                "This is a truncated or damaged workbook, or another zip archive. "
                    + "Save the sheet as CSV, or unpack the archive."
            );

    private IEnumerable<string> Lines()
    {
        using var check = new SheetCheck(file);
        Dictionary<string, SheetFaults> faults = check.Run();

        // The reader asks for a code page that .NET has only once this is registered.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader sheet = ExcelReaderFactory.CreateOpenXmlReader(
            file.Content.OpenSeekable(),
            new() { LeaveOpen = true }
        );
        GoToSheet(sheet);
        if ((long)sheet.RowCount * sheet.FieldCount > MaxCells)
        {
            throw check.PastLimit($"{DisplayText.Number(MaxCells)} cells, empty ones included");
        }

        if (faults.GetValueOrDefault(sheet.Name) is { } own)
        {
            _oddCells = own.OddCells;
            file.UncalculatedColumns.UnionWith(own.UncalculatedColumns.Select(column => column - 1));
        }

        ILookup<int, CellRange> merges = (sheet.MergeCells ?? []).ToLookup(range => range.FromRow);
        var merged = new (int LastRow, string? Text)[sheet.FieldCount];
        bool isBelowHeader = false;
        for (int row = 0; sheet.Read(); row++)
        {
            string[] cells = Cells(sheet, row);

            // A title or a name is merged across columns for its looks alone.
            bool hasSeveral = cells.Count(cell => cell != "") > 1;
            foreach (CellRange range in merges[row].Where(range => range.FromColumn < cells.Length))
            {
                int end =
                    isBelowHeader && (hasSeveral || range.ToRow > row)
                        ? Math.Min(range.ToColumn + 1, cells.Length)
                        : range.FromColumn + 1;
                merged.AsSpan(range.FromColumn..end).Fill((isBelowHeader ? range.ToRow : row, cells[range.FromColumn]));
            }

            isBelowHeader |= hasSeveral || cells.Length == 1;
            yield return CellText.Join(
                cells.Zip(merged, (own, merge) => row <= merge.LastRow ? merge.Text ?? own : own)
            );
        }
    }

    /// <summary>The sheet that was asked for, or else the first visible one that looks like the table.</summary>
    private void GoToSheet(IExcelDataReader sheet)
    {
        string? wanted = file.Hints.Sheet;
        List<(string Name, int Merit)> sheets = [];
        do
        {
            int merit =
                wanted is null ? Merit(sheet)
                : CellText.SameName(sheet.Name, wanted) ? 2
                : int.TryParse(wanted, out int number) && number == sheets.Count + 1 ? 1
                : 0;
            sheets.Add((sheet.Name, merit));
        } while (sheet.NextResult());

        (string name, int best) = sheets.MaxBy(found => found.Merit);
        if (wanted is not null && best == 0)
        {
            string names = DisplayText.List([.. sheets.Select(found => found.Name)]);
            throw file.Fault($"There is no sheet '{DisplayText.Shorten(wanted)}'. The sheets are {names}.");
        }

        if (wanted is null && name != sheets.Find(found => found.Merit > 0).Name && best > 0)
        {
            file.Warn($"The table was found in the sheet '{DisplayText.Shorten(name)}'. For another, pass --sheet.");
        }

        sheet.Reset();
        for (int passed = 0; sheets[passed].Name != name; passed++)
        {
            sheet.NextResult();
        }
    }

    private int Merit(IExcelDataReader sheet)
    {
        string[] wanted = file.Hints.Columns;
        bool hasNames = false;
        for (int row = 0; row < MaxTitleRows && wanted is not [] && !hasNames && sheet.Read(); row++)
        {
            string[] cells = Cells(sheet, row);
            hasNames = wanted.All(name => CellText.IsAmong(name, cells));
        }

        return sheet.VisibleState != "visible" ? 0
            : sheet.RowCount < 2 ? 1
            : hasNames ? 3
            : 2;
    }

    private string[] Cells(IExcelDataReader sheet, int row)
    {
        string[] cells = new string[sheet.FieldCount];
        int room = InputFile.MaxRowLength;
        for (int column = 0; column < cells.Length; column++)
        {
            // A line separator of Unicode in place of a line break keeps the numbers of the rows right.
            cells[column] = room < 0 ? "" : TextAt(sheet, row, column).ReplaceLineEndings("\u2028");
            room -= cells[column].Length;
        }

        return cells;
    }

    private string TextAt(IExcelDataReader sheet, int row, int column) =>
        _oddCells.GetValueOrDefault((row + 1, column + 1))
        ?? (sheet.GetValue(column) is object value ? _values.Describe(value) : "");
}
