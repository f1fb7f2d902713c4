using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Reads the labelled rows of a view, and counts the others by cluster.</summary>
internal sealed class EstimateReader(EstimateOptions options, CancellationToken cancellationToken)
{
    private readonly EvaluationSettings _settings = options.ToSettings();
    private readonly LabelSampling _sampling = options.Sampling;
    private readonly string? _weightColumn = options.SamplingWeightColumnName;

    internal AgreementEstimate Estimate(IDataView data)
    {
        Reading read = Read(data);
        return Estimate(read, read.Census, [.. read.Rows.Select(row => row.Cluster)]);
    }

    internal AgreementEstimate Estimate(IDataView data, IDataView labelledData)
    {
        Reading read = Read(labelledData);
        var census = ClusterCensus.Of(data, _settings, cancellationToken);
        Dictionary<string, int> codes = census.CodesByName();
        int CodeInAllRows(int code)
        {
            if (code == LabelEncoder.Missing || _settings.Rules.IsNoise(read.Census.Clusters, code))
            {
                return LabelEncoder.Missing;
            }

            string name = read.Census.Clusters.NameOf(code);
            return codes.TryGetValue(name, out int found)
                ? found
                : throw new ArgumentException(
                    $"A labelled row is in the cluster '{DisplayText.Shorten(name)}', which the first view lacks. {PartlyLabelled.SameModel}"
                );
        }

        return Estimate(read, census, [.. read.Rows.Select(row => CodeInAllRows(row.Cluster))]);
    }

    private AgreementEstimate Estimate(Reading read, ClusterCensus census, List<int> clusters)
    {
        var rows = new PartlyLabelled(
            new CodedColumn(census.Clusters, clusters),
            census.Sizes,
            new CodedColumn(read.Classes, [.. read.Rows.Select(row => row.Class)]),
            read.HasWeights ? [.. read.Rows.Select(row => PartlyLabelled.CheckWeight(row.Weight))] : null,
            _settings.Rules
        );
        return new AgreementEstimate(rows, _sampling, read.Warnings);
    }

    private Reading Read(IDataView data)
    {
        LabelColumn[] columns = [new(data.Schema, _settings.LabelColumn), new(data.Schema, _settings.PredictedColumn)];
        bool hasWeights =
            _weightColumn is not null
            && (_weightColumn != WeightWatch.ColumnName || data.Schema.GetColumnOrNull(_weightColumn) is not null);
        NumberColumn? weights = hasWeights ? NumberColumn.Find(data.Schema, _weightColumn!, "a sampling weight") : null;
        var unseen = new HiddenLabels(data.Schema, _settings);

        Reading ReadPart(DataViewRowCursor cursor, CancellationToken stop)
        {
            LabelReader[] readers = Array.ConvertAll(columns, column => column.Open(cursor));
            unseen.Watch(cursor, readers[0], count: null);
            return ReadRows(cursor, readers, weights?.Open(cursor), stop);
        }

        DataViewSchema.Column[] active = SchemaColumns.Active([
            columns[0].Column,
            columns[1].Column,
            weights?.Column,
            .. unseen.Columns,
        ]);
        Reading[] parts = Cursors.ReadAll(data, active, _settings.Rules.Threads, ReadPart, cancellationToken);
        AgreementWarning?[] warnings =
        [
            .. LastingIds.Warnings(data.Schema, _settings.PredictedColumn),
            MetricWarnings.UnseenLabels(unseen.Found()),
        ];
        return Combine(parts) with { HasWeights = hasWeights, Warnings = [.. warnings.OfType<AgreementWarning>()] };
    }

    private static Reading ReadRows(
        DataViewRowCursor cursor,
        LabelReader[] readers,
        Func<double>? weight,
        CancellationToken stop
    )
    {
        var read = new Reading(new ClusterCensus(readers[1].Encoder), readers[0].Encoder, []);
        long[] batches = new long[LabelEncoder.BlockLength];
        double[] weights = new double[LabelEncoder.BlockLength];
        var blocks = new LabelBlocks(cursor, readers, count: null, new RowProgress(null))
        {
            OnRow = place => (batches[place], weights[place]) = (cursor.Batch, weight?.Invoke() ?? 1),
        };
        while (blocks.MoveNext(stop))
        {
            ReadOnlySpan<int> classes = blocks.CodesOf(0);
            ReadOnlySpan<int> clusters = blocks.CodesOf(1);
            read.Census.Add(clusters);
            for (
                int place = classes.IndexOfAnyExcept(LabelEncoder.Missing);
                place >= 0 && place < classes.Length;
                place++
            )
            {
                if (classes[place] != LabelEncoder.Missing)
                {
                    read.Rows.Add(new LabelledRow(batches[place], classes[place], clusters[place], weights[place]));
                }
            }
        }

        return read;
    }

    /// <summary>The batches of the cursors give the rows their order in the view, by which two estimates are paired.</summary>
    private static Reading Combine(Reading[] parts)
    {
        Reading all = parts.FirstOrDefault()
            ?? new(new ClusterCensus(new TextEncoder(LabelKind.Text)), new TextEncoder(LabelKind.Text), []);
        foreach (Reading part in parts.Skip(1))
        {
            int[] clusters = all.Census.Absorb(part.Census);
            int[] classes = all.Classes.Absorb(part.Classes);
            all.Rows.AddRange(
                part.Rows.Select(row => row with { Class = classes[row.Class], Cluster = clusters[row.Cluster] })
            );
        }

        return parts.Length > 1 ? all with { Rows = [.. all.Rows.OrderBy(row => row.Batch)] } : all;
    }

    private readonly record struct LabelledRow(long Batch, int Class, int Cluster, double Weight);

    private sealed record Reading(ClusterCensus Census, LabelEncoder Classes, List<LabelledRow> Rows)
    {
        internal bool HasWeights { get; init; }

        internal AgreementWarning[] Warnings { get; init; } = [];
    }
}
