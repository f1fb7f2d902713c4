using System.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Counts the rows of an ADO.NET reader.</summary>
internal static class DataReaderCounting
{
    internal static MatchingTable Count(
        IDataReader reader,
        string labelColumnName,
        string predictedLabelColumnName,
        string? countColumnName,
        CountingRules rules,
        CancellationToken cancellationToken
    )
    {
        string[] names = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
        int label = Find(names, labelColumnName),
            predicted = Find(names, predictedLabelColumnName);
        int count = countColumnName is null ? -1 : Find(names, countColumnName);

        // A reader opened for sequential access gives each column once, from left to right.
        int[] needed = [.. new[] { label, predicted, count }.Where(column => column >= 0).Distinct().Order()];
        object?[] values = new object?[names.Length];
        var tally = Tally<object?, object?>.Create(rules);
        for (long row = 1; reader.Read(); row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int column in needed)
            {
                values[column] = reader.GetValue(column);
            }

            try
            {
                tally.AddLabels(
                    values[label],
                    values[predicted],
                    count < 0 ? 1 : ObjectCounts.FromObject(values[count])
                );
            }
            catch (ArgumentException fault)
            {
                throw new ArgumentException($"Row {row} of the reader: {fault.Message}", fault);
            }
        }

        return tally.Finish();
    }

    // Engines fold the case of unquoted names, each in its own direction.
    private static int Find(string[] names, string name)
    {
        int[] found = Matches(StringComparison.Ordinal) is { Length: > 0 } exact
            ? exact
            : Matches(StringComparison.OrdinalIgnoreCase);
        return found.Length == 1
            ? found[0]
            : throw new ArgumentException(
                $"The reader has {(found.Length == 0 ? "no" : "more than one")} column '{DisplayText.Shorten(name)}'. Its columns are {DisplayText.List(names)}. Name them in the query with AS."
            );

        int[] Matches(StringComparison comparison) =>
            [.. Enumerable.Range(0, names.Length).Where(i => string.Equals(names[i], name, comparison))];
    }
}
