namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// A block of objects, each with the codes of its label and its clusters. It is filled again and again.
/// </summary>
internal sealed class PairedRows(int predictedColumns, int attributeColumns, bool hasCounts)
{
    internal const int Capacity = LabelEncoder.BlockLength;

    internal int Length { get; set; }

    internal int[] Reference { get; } = new int[Capacity];

    internal int[][] Predicted { get; } = [.. Enumerable.Range(0, predictedColumns).Select(_ => new int[Capacity])];

    /// <summary>The codes of the first table's further columns, such as the slice.</summary>
    internal int[][] Attributes { get; } = [.. Enumerable.Range(0, attributeColumns).Select(_ => new int[Capacity])];

    /// <summary>Null where each row is one object.</summary>
    internal long[]? Counts { get; } = hasCounts ? new long[Capacity] : null;

    /// <summary>The id of a row, where rows have ids.</summary>
    internal Func<int, string>? IdOf { get; set; }

    /// <summary>
    /// Where tables are paired by row: how many filled rows of the reference come before these, if it has them.
    /// </summary>
    internal long? ReferenceRow { get; set; }
}
