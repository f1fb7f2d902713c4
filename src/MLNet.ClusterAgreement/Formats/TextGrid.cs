using System.Text;

namespace MLNet.ClusterAgreement;

/// <summary>Lines up cells of text in columns.</summary>
/// <param name="alignment">
/// A letter for each column: l for left and r for right. The last one holds for further columns.
/// </param>
internal sealed class TextGrid(string alignment)
{
    private readonly List<string[]> _rows = [];

    internal TextGrid Add(params string[] cells)
    {
        _rows.Add(cells);
        return this;
    }

    internal StringBuilder AppendTo(StringBuilder text, string indent = "  ")
    {
        int[] widths = new int[_rows.Count == 0 ? 0 : _rows.Max(row => row.Length)];
        foreach (string[] row in _rows)
        {
            for (int column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], row[column].Length);
            }
        }

        foreach (string[] row in _rows)
        {
            IEnumerable<string> padded = row.Select(
                (cell, column) =>
                    alignment[Math.Min(column, alignment.Length - 1)] == 'l'
                        ? cell.PadRight(widths[column])
                        : cell.PadLeft(widths[column])
            );
            text.AppendLine((indent + string.Join("  ", padded)).TrimEnd());
        }

        return text;
    }
}
