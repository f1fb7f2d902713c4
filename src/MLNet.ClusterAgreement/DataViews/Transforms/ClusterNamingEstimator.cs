using Microsoft.ML;
using Microsoft.ML.Transforms;

namespace MLNet.ClusterAgreement;

/// <summary>Learns the commonest label of each cluster. The result is ML.NET's own look-up, so a saved model needs nothing of ours.</summary>
internal sealed class ClusterNamingEstimator(TransformsCatalog catalog, string outputColumnName, string labelColumnName, string predictedLabelColumnName)
    : IEstimator<ITransformer>
{
    // Only ML.NET can make the shape of a column.
    public SchemaShape GetOutputSchema(SchemaShape inputSchema) => LookUp([KeyValuePair.Create(1u, "")]).GetOutputSchema(inputSchema);

    public ITransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var predicted = new LabelColumn(input.Schema, predictedLabelColumnName);
        return Type.GetTypeCode(predicted.ItemType.RawType) switch
        {
            TypeCode.Boolean => Fit<bool>(input, predicted),
            TypeCode.SByte => Fit<sbyte>(input, predicted),
            TypeCode.Byte => Fit<byte>(input, predicted),
            TypeCode.Int16 => Fit<short>(input, predicted),
            TypeCode.UInt16 => Fit<ushort>(input, predicted),
            TypeCode.Int32 => Fit<int>(input, predicted),
            TypeCode.UInt32 => Fit<uint>(input, predicted),
            TypeCode.Int64 => Fit<long>(input, predicted),
            TypeCode.UInt64 => Fit<ulong>(input, predicted),
            TypeCode.Single => Fit<float>(input, predicted),
            TypeCode.Double => Fit<double>(input, predicted),
            _ => Fit<ReadOnlyMemory<char>>(input, predicted, keep: text => text.ToString().AsMemory()),
        };
    }

    private ValueMappingTransformer Fit<T>(IDataView input, LabelColumn predicted, Func<T, T>? keep = null) where T : struct
    {
        var rules = new CountingRules(null);
        using var rows = new LabelRows(input, [labelColumnName, predictedLabelColumnName], null, CancellationToken.None);
        ValueGetter<T> getCluster = predicted.GetterOf<T>(rows.Cursor);
        var tally = new Tally(rows.Readers[0].Dictionary, rows.Readers[1].Dictionary, rules);
        List<T> clusterOfCode = [default];
        while (rows.MoveNext())
        {
            int code = rows.Readers[1].Read();
            tally.Add(rows.Readers[0].Read(), code, 1);
            if (code == clusterOfCode.Count)
            {
                T cluster = default;
                getCluster(ref cluster);
                clusterOfCode.Add(keep?.Invoke(cluster) ?? cluster);
            }
        }

        MatchingTable table = tally.ToTable();
        if (table.ObjectCount == 0)
        {
            throw new ArgumentException(
                $"No row has both a label in '{DisplayText.Shorten(labelColumnName)}' and a cluster, so no cluster can be named. Fit on rows of which some are labelled.");
        }

        var agreement = new RowAgreement(table, rules);
        Func<int, int> columnOf = agreement.ColumnsOf(tally.Predicted);
        return LookUp([.. clusterOfCode.Select((cluster, code) => KeyValuePair.Create(cluster, agreement.NameOf(columnOf(code)))).Skip(1)]).Fit(input);
    }

    private ValueMappingEstimator<T, string> LookUp<T>(KeyValuePair<T, string>[] names) =>
        catalog.Conversion.MapValue(outputColumnName, names, predictedLabelColumnName);
}
