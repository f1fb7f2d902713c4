using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>One sheet of a workbook as tab-separated UTF-8, a line for each row, so that its header is found as that of any text.</summary>
internal sealed class SheetStream : ForwardStream
{
    private const long MaxSheetBytes = 2_000_000_000;
    private const long MaxHeldBytes = 100_000_000;
    private const long MaxCells = 500_000_000;
    private const int MaxPackingRatio = 100;

    private readonly InputFile _file;
    private readonly IExcelDataReader _sheet;
    private readonly ValueText _values;
    private readonly StringBuilder _line = new();
    private ReadOnlyMemory<byte> _unread;

    private SheetStream(InputFile file)
    {
        (_file, _values) = (file, new ValueText(file, "A cell"));
        CheckArchive();

        // The reader asks for a code page that .NET has only once this is registered.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _sheet = ExcelReaderFactory.CreateOpenXmlReader(
            file.OpenSeekable(),
            new ExcelReaderConfiguration { LeaveOpen = true }
        );
        FindSheet(file.Hints.Sheet);
        if ((long)_sheet.RowCount * _sheet.FieldCount > MaxCells)
        {
            throw PastLimit($"{DisplayText.Number(MaxCells)} cells, empty ones included");
        }
    }

    internal static InputFile AsText(InputFile workbook)
    {
        ReadingHints hints = workbook.Hints with
        {
            Format = InputFormat.Csv,
            Encoding = Encoding.UTF8,
            Delimiter = '\t',
            HasQuotes = true,
        };
        return workbook.AsText(Guarded(workbook, () => new SheetStream(workbook)), hints);
    }

    public override int Read(Span<byte> buffer)
    {
        _unread = _unread.IsEmpty ? Guarded(_file, ReadRow) : _unread;
        int length = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..length].CopyTo(buffer);
        _unread = _unread[length..];
        return length;
    }

    protected override void Dispose(bool disposing)
    {
        _sheet.Dispose();
        base.Dispose(disposing);
    }

    // A damaged file can make the reader throw nearly anything.
    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not BadInputException)
        {
            string cause =
                fault is OutOfMemoryException
                    ? "The workbook is too large for the memory at hand"
                    : "This is a truncated or damaged workbook, or another zip archive";
            throw new BadInputException(file.Name, $"{cause}. Save the sheet as CSV, or unpack the archive.");
        }
    }

    // Sheets are streamed, and the rest is held. No entry unpacks to more than it declares.
    private void CheckArchive()
    {
        using var archive = new ZipArchive(_file.OpenSeekable(), ZipArchiveMode.Read, leaveOpen: true);
        if (
            archive.Entries.Count > 0
            && archive.Entries.All(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal))
        )
        {
            throw new BadInputException(
                _file.Name,
                "This is a .npz archive of numpy. Unpack it, and pass the .npy files."
            );
        }

        foreach (
            ZipArchiveEntry entry in archive.Entries.Where(entry =>
                !entry.FullName.Contains("/media/") && !entry.FullName.Contains("/pivotCache/")
            )
        )
        {
            bool isSheet = entry.FullName.Contains("/worksheets/") || entry.Name == "calcChain.xml";
            bool isLikeData = entry.Length / MaxPackingRatio <= entry.CompressedLength;
            if (entry.Length > (isSheet && isLikeData ? MaxSheetBytes : MaxHeldBytes))
            {
                throw PastLimit(
                    isSheet && isLikeData
                        ? "2 GB for a sheet, unpacked"
                        : "100 MB for its texts or for a part that is packed a hundredfold"
                );
            }
        }
    }

    private void FindSheet(string? wanted)
    {
        List<(string Name, bool IsVisible)> sheets = [];
        do
        {
            sheets.Add((_sheet.Name, _sheet.VisibleState == "visible"));
        } while (_sheet.NextResult());

        int found = sheets.FindIndex(sheet => wanted is null ? sheet.IsVisible : CellText.SameName(sheet.Name, wanted));
        if (found < 0 && int.TryParse(wanted ?? "1", out int position) && position <= sheets.Count)
        {
            found = position - 1;
        }

        if (found < 0)
        {
            throw new BadInputException(
                _file.Name,
                $"There is no sheet '{DisplayText.Shorten(wanted!)}'. The sheets are {DisplayText.List([.. sheets.Select(sheet => sheet.Name)])}."
            );
        }

        _sheet.Reset();
        for (int passed = 0; passed < found; passed++)
        {
            _sheet.NextResult();
        }
    }

    private byte[] ReadRow()
    {
        if (!_sheet.Read())
        {
            return [];
        }

        _line.Clear();
        for (int column = 0; column < _sheet.FieldCount && _line.Length <= TextChunks.MaxRowLength; column++)
        {
            _line.Append(column > 0 ? "\t" : "").Append(CellAt(column));
        }

        return Encoding.UTF8.GetBytes(_line.Append('\n').ToString());
    }

    private string CellAt(int column)
    {
        // A line separator of Unicode in place of a line break keeps the numbers of the rows right.
        string text = _sheet.GetValue(column) is object value
            ? _values.Describe(value).ReplaceLineEndings("\u2028")
            : "";
        return text.AsSpan().ContainsAny('\t', '"')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    private BadInputException PastLimit(string limit) =>
        new(_file.Name, $"The workbook is past the limit of {limit}. Save the sheet as CSV.");
}
