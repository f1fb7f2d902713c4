using System.IO.Compression;
using System.Security;
using System.Text;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Writes files by the specifications of their formats, without the libraries that read them.</summary>
internal static class Writers
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    internal static byte[] Npy(string type, string shape, byte[] data)
    {
        string header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}".PadRight(117) + "\n";
        return
        [
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            .. BitConverter.GetBytes((ushort)header.Length),
            .. Encoding.ASCII.GetBytes(header),
            .. data,
        ];
    }

    /// <summary>A null cell is left out, a string is text, and anything else is a number.</summary>
    internal static byte[] Workbook(params (string Name, object?[][] Rows)[] sheets) =>
        WorkbookOf([.. sheets.Select(sheet => (sheet.Name, (IEnumerable<string>)[.. sheet.Rows.Select(Row)]))]);

    internal static byte[] WorkbookOf(params (string Name, IEnumerable<string> Xml)[] sheets) =>
        WorkbookOf(settings: "", sheets);

    internal static byte[] WorkbookOf(string settings, params (string Name, IEnumerable<string> Xml)[] sheets)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, IEnumerable<string> parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                parts.ToList().ForEach(writer.Write);
            }

            IEnumerable<int> numbers = Enumerable.Range(1, sheets.Length);
            Add(
                "xl/workbook.xml",
                [
                    $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>",
                    .. numbers.Select(i => $"<sheet name='{sheets[i - 1].Name}' sheetId='{i}' r:id='r{i}'/>"),
                    $"</sheets>{settings}</workbook>",
                ]
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                [
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>",
                    .. numbers.Select(i =>
                        $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"
                    ),
                    "</Relationships>",
                ]
            );
            foreach (int i in numbers)
            {
                Add(
                    $"xl/worksheets/sheet{i}.xml",
                    [$"<worksheet xmlns='{Main}'><sheetData>", .. sheets[i - 1].Xml, "</sheetData></worksheet>"]
                );
            }
        }

        return bytes.ToArray();
    }

    private static string Row(object?[] cells, int row) =>
        $"<row r='{row + 1}'>"
        + string.Concat(
            cells.Select(
                (cell, column) =>
                    cell switch
                    {
                        null => "",
                        string text =>
                            $"<c r='{(char)('A' + column)}{row + 1}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
                        _ => FormattableString.Invariant($"<c r='{(char)('A' + column)}{row + 1}'><v>{cell}</v></c>"),
                    }
            )
        )
        + "</row>";
}
