using System.Data;
using static System.FormattableString;

namespace MLNet.ClusterAgreement;

public sealed partial class MatchingTable
{
    /// <summary>Makes a table from counts. Rows and columns keep their order, and empty ones are dropped.</summary>
    /// <param name="counts">One row for each reference cluster and one column for each predicted cluster.</param>
    /// <param name="referenceLabels">Distinct labels for the rows, or null to number them from 0.</param>
    /// <param name="predictedLabels">Distinct labels for the columns, or null to number them from 0.</param>
    /// <exception cref="ArgumentException">
    /// A count is negative, the total is past 2^63 - 1, or the labels do not fit.
    /// </exception>
    public static MatchingTable FromCounts(
        long[,] counts,
        IReadOnlyList<string>? referenceLabels = null,
        IReadOnlyList<string>? predictedLabels = null
    )
    {
        ArgumentNullException.ThrowIfNull(counts);
        (int rowCount, int columnCount) = (counts.GetLength(0), counts.GetLength(1));
        LabelSet reference = GivenLabels(referenceLabels, rowCount, "rows", nameof(referenceLabels));
        LabelSet predicted = GivenLabels(predictedLabels, columnCount, "columns", nameof(predictedLabels));
        return new MatchingTable(SparseCounts.FromCells(NonZeroCells(), rowCount, columnCount), reference, predicted);

        IEnumerable<MatchingCell> NonZeroCells()
        {
            for (int row = 0; row < rowCount; row++)
            {
                for (int column = 0; column < columnCount; column++)
                {
                    long count = counts[row, column];
                    if (count != 0)
                    {
                        yield return count > 0
                            ? new MatchingCell(row, column, count)
                            : throw new ArgumentException(
                                Invariant(
                                    $"The count {count} at row {row}, column {column} is negative. A count must be 0 or more."
                                ),
                                nameof(counts)
                            );
                    }
                }
            }
        }
    }

    /// <summary>
    /// Counts the rows of any ADO.NET reader, above all the result of
    /// <c>SELECT label, predicted, COUNT(*) ... GROUP BY 1, 2</c>. NULL is a missing label. The reader is left open.
    /// </summary>
    /// <param name="reader">The reader, before its first row.</param>
    /// <param name="labelColumnName">The column of known labels.</param>
    /// <param name="predictedLabelColumnName">The column of clusters.</param>
    /// <param name="countColumnName">
    /// The column that says how many objects a row stands for: an integer, a decimal or a whole double.
    /// Pass null where each row is one object. It has no default, since forgetting it would give wrong numbers.
    /// </param>
    /// <param name="options">The policies for missing labels, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ArgumentException">
    /// A column is absent or can't hold labels, or a count is negative, fractional or NULL.
    /// </exception>
    public static MatchingTable FromDataReader(
        IDataReader reader,
        string labelColumnName,
        string predictedLabelColumnName,
        string? countColumnName,
        MatchingTableOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(labelColumnName);
        ArgumentNullException.ThrowIfNull(predictedLabelColumnName);
        return DataReaderCounting.Count(
            reader,
            labelColumnName,
            predictedLabelColumnName,
            countColumnName,
            new CountingRules(options),
            cancellationToken
        );
    }

    private static LabelSet GivenLabels(IReadOnlyList<string>? labels, int count, string side, string parameter)
    {
        if (labels is null)
        {
            return LabelSet.Consecutive(0, count);
        }

        string[] names = [.. labels];
        string? fault =
            names.Length != count ? $"There are {names.Length} labels for {count} {side}" : LabelSet.FindFault(names);
        return fault is null
            ? new LabelSet(LabelKind.Key, count, position => names[position], position => position)
            : throw new ArgumentException($"{fault}. Give each of the {side} a label of its own.", parameter);
    }
}
