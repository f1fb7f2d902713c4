using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>What the reader of a sheet does not tell. Rows and columns count from 1.</summary>
/// <param name="OddCells">Errors such as #N/A and formulas without a value, which it gives as empty.</param>
/// <param name="UncalculatedColumns">Columns whose formulas all hold 0, in a workbook that asks to be calculated.</param>
internal sealed record SheetFaults(Dictionary<(int Row, int Column), string> OddCells, int[] UncalculatedColumns);

/// <summary>Looks into a workbook for what its reader would take too long over, or would not tell.</summary>
internal sealed class SheetCheck(InputFile file) : IDisposable
{
    /// <summary>Stands in a cell that no program has calculated.</summary>
    internal const string EmptyFormula = "(formula without a stored value)";

    private const int MaxRows = 10_000_000;
    private const long MaxSheetBytes = 2_000_000_000;
    private const long MaxHeldBytes = 100_000_000;
    private const int MaxPackingRatio = 100;

    private readonly ZipArchive _archive = new(file.Content.OpenSeekable(), ZipArchiveMode.Read, leaveOpen: true);

    internal BadInputException PastLimit(string limit) =>
        file.Fault($"The workbook is past the limit of {limit}. Save the sheet as CSV.");

    /// <summary>For each sheet, by its name.</summary>
    internal Dictionary<string, SheetFaults> Run()
    {
        if (_archive.Entries.Count > 0 && _archive.Entries.All(entry => Path.GetExtension(entry.Name) == ".npy"))
        {
            throw file.Fault("This is a .npz archive of numpy. Unpack it, and pass the .npy files.");
        }

        // Sheets are streamed, and the rest is held. No entry unpacks to more than it declares.
        foreach (ZipArchiveEntry entry in _archive.Entries)
        {
            bool isUnread = entry.FullName.Contains("/media/") || entry.FullName.Contains("/pivotCache/");
            bool isSheet = entry.FullName.Contains("/worksheets/") || entry.Name == "calcChain.xml";
            bool isData = isSheet && entry.Length / MaxPackingRatio <= entry.CompressedLength;
            if (!isUnread && entry.Length > (isData ? MaxSheetBytes : MaxHeldBytes))
            {
                throw PastLimit(
                    isData ? "2 GB for a sheet" : "100 MB for its texts or a part that is packed a hundredfold"
                );
            }
        }

        XElement[] sheets = Elements("workbook.xml", "sheet");
        if (sheets.Any(sheet => sheet.Name.NamespaceName.Contains("purl.oclc.org")))
        {
            throw file.Fault("This is a Strict Open XML workbook. Save it as a usual Excel workbook, or as CSV.");
        }

        static string? Value(XElement element, string name) =>
            element.Attributes().FirstOrDefault(own => own.Name.LocalName == name)?.Value;
        bool asksToCalculate = Elements("workbook.xml", "calcPr")
            .Any(settings => Value(settings, "fullCalcOnLoad") is "1" or "true");
        return (
            from sheet in sheets
            join relation in Elements("workbook.xml.rels", "Relationship")
                on Value(sheet, "id") equals Value(relation, "Id")
            let path = Value(relation, "Target")!.TrimStart('/', '.')
            from entry in _archive
                .Entries.Where(entry => entry.FullName.EndsWith(path, StringComparison.Ordinal))
                .Take(1)
            select (Value(sheet, "name")!, FaultsOf(entry, asksToCalculate))
        ).ToDictionary();
    }

    public void Dispose() => _archive.Dispose();

    private XElement[] Elements(string part, string name) =>
        [
            .. from entry in _archive.Entries.Where(entry => entry.Name == part).Take(1)
            from element in XDocument.Load(entry.Open()).Descendants()
            where element.Name.LocalName == name
            select element,
        ];

    /// <summary>Goes through the cells of a sheet.</summary>
    /// <param name="sheet">The sheet.</param>
    /// <param name="asksToCalculate">
    /// Whether the workbook asks to be calculated when it is opened. Its writer then stores 0 for what it did not
    /// calculate.
    /// </param>
    private SheetFaults FaultsOf(ZipArchiveEntry sheet, bool asksToCalculate)
    {
        HashSet<int> calculatedColumns = [];
        HashSet<int> columnsWithZeros = [];
        Dictionary<(int Row, int Column), string> cells = [];
        using XmlReader xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
        (int row, int column, string? type) = (0, 0, null);

        // What follows the cells is decoration, such as sparklines, which have formulas too.
        while (xml.Read() && xml is not { NodeType: XmlNodeType.EndElement, LocalName: "sheetData" })
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    // The reader makes a row for every number up to the last.
                    long number = long.TryParse(xml.GetAttribute("r"), out long given) ? given : row + 1;
                    (row, column) = number <= MaxRows ? ((int)number, 0) : throw PastLimit("10 million rows");
                    break;
                case "c":
                    IEnumerable<char>? letters = xml.GetAttribute("r")?.TakeWhile(char.IsLetter);
                    column = letters?.Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1) ?? column + 1;
                    type = xml.GetAttribute("t");
                    break;
                case "f":
                    cells[(row, column)] = EmptyFormula;
                    break;
                case "v" when type == "e":
                    cells[(row, column)] = xml.ReadString();
                    break;
                case "v" or "is" when cells.Count > 0 && cells.ContainsKey((row, column)):
                    string value = type is "str" or "inlineStr" ? "text" : xml.ReadString();
                    if (value != "")
                    {
                        (value == "0" ? columnsWithZeros : calculatedColumns).Add(column);
                        cells.Remove((row, column));
                    }

                    break;
            }
        }

        return new SheetFaults(cells, asksToCalculate ? [.. columnsWithZeros.Except(calculatedColumns)] : []);
    }
}
