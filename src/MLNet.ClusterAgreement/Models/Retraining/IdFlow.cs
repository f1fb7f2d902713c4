using System.Globalization;

namespace MLNet.ClusterAgreement;

/// <summary>The rows that have one number in the previous model, and one in the retrained model.</summary>
internal readonly record struct IdFlow(uint From, uint To, long Count)
{
    /// <summary>The cells of a table whose labels are such numbers, largest first.</summary>
    internal static IdFlow[] Of(MatchingTable table) =>
        [
            .. table
                .Cells.Select(cell => new IdFlow(
                    Parse(table.Reference[cell.Row]),
                    Parse(table.Predicted[cell.Column]),
                    cell.Count
                ))
                .OrderByDescending(flow => flow.Count),
        ];

    internal static uint Parse(string label) => uint.Parse(label, CultureInfo.InvariantCulture);
}
