using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Learns the commonest label of each cluster. The result is ML.NET's own look-up, so a saved model needs nothing of
/// ours.
/// </summary>
internal sealed class ClusterNamingEstimator(
    TransformsCatalog catalog,
    string outputColumnName,
    string labelColumnName,
    string predictedLabelColumnName
) : IEstimator<ITransformer>
{
    // Only ML.NET can make the shape of a column.
    public SchemaShape GetOutputSchema(SchemaShape inputSchema) =>
        catalog
            .Conversion.MapValue(outputColumnName, [KeyValuePair.Create(1u, "")], predictedLabelColumnName)
            .GetOutputSchema(inputSchema);

    public ITransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var predicted = new LabelColumn(input.Schema, predictedLabelColumnName);
        return predicted.WithItemType(new Fitting(this, input, predicted));
    }

    private Microsoft.ML.Transforms.ValueMappingTransformer Fit<T>(IDataView input, LabelColumn predicted)
        where T : struct
    {
        var rules = new CountingRules(null);
        using var rows = new LabelRows(
            input,
            [labelColumnName, predictedLabelColumnName],
            null,
            rules.Threads,
            CancellationToken.None
        );
        ValueGetter<T> getCluster = predicted.GetterOf<T>(rows.Cursor);
        var tally = new Tally(rows.Readers[0].Encoder, rows.Readers[1].Encoder, rules);
        List<T> clusterOfCode = [default];
        while (rows.MoveNext())
        {
            int code = rows.Readers[1].Read();
            tally.Add(rows.Readers[0].Read(), code, 1);
            if (code == clusterOfCode.Count)
            {
                T cluster = default;
                getCluster(ref cluster);

                // A cursor may use the memory of its text again.
                clusterOfCode.Add(
                    cluster is ReadOnlyMemory<char> text ? (T)(object)text.ToString().AsMemory() : cluster
                );
            }
        }

        MatchingTable table = tally.ToTable();
        if (table.ObjectCount == 0)
        {
            throw new ArgumentException(
                $"No row has both a label in '{DisplayText.Shorten(labelColumnName)}' and a cluster, so no cluster can be named. "
                    + "Fit on rows of which some are labelled."
            );
        }

        var agreement = new RowAgreement(table, rules);
        Func<int, int> columnOf = agreement.ColumnsOf(tally.Predicted);
        KeyValuePair<T, string>[] names =
        [
            .. clusterOfCode
                .Select((cluster, code) => KeyValuePair.Create(cluster, agreement.NameOf(columnOf(code))))
                .Skip(1),
        ];
        return catalog.Conversion.MapValue(outputColumnName, names, predictedLabelColumnName).Fit(input);
    }

    private sealed class Fitting(ClusterNamingEstimator estimator, IDataView input, LabelColumn predicted)
        : IItemTypeUser<ITransformer>
    {
        public ITransformer Use<T>()
            where T : struct => estimator.Fit<T>(input, predicted);
    }
}
