using Microsoft.ML;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Scores the same rows with two models, and carries the ids of the first over to the second.</summary>
internal sealed class ChangeEvaluator(ChangeOptions options, CancellationToken cancellationToken)
{
    private const uint NoCluster = ScoredRows.NoCluster;

    private readonly MLContext _ml = new();
    private readonly RowAligner _aligner = new();
    private readonly string _clusterColumn = options.PredictedLabelColumnName;
    private readonly EvaluationSettings _settings = EvaluationSettings.From(
        new()
        {
            PredictedLabelColumnName = options.PredictedLabelColumnName,
            CountColumnName = options.CountColumnName,
            NumberOfThreads = options.NumberOfThreads,
        }
    );

    internal ClusterChanges Evaluate(IDataView data, ITransformer previousModel, ITransformer retrainedModel)
    {
        data = RereadRows.Of(data);

        // Numbers that were stored with the rows must not pass for a model's own.
        string[] stored =
        [
            .. new[] { IdLedger.ColumnName, _clusterColumn }.Where(name =>
                data.Schema.GetColumnOrNull(name) is not null
            ),
        ];
        IDataView raw = stored.Length == 0 ? data : _ml.Transforms.DropColumns(stored).Fit(data).Transform(data);
        var scoring = new ModelScoring(raw, _settings);
        IDataView before = scoring.Input.Apply(previousModel);
        IDataView after = scoring.Input.Apply(retrainedModel);
        DataViewSchema.Column idColumn = Find(
            before,
            before.Schema.GetColumnOrNull(IdLedger.ColumnName)?.Name ?? _clusterColumn
        );
        DataViewSchema.Column clusterColumn = Find(after, _clusterColumn);

        RowOrder.RequireFixedIds(raw, _settings.Rules.Threads, cancellationToken);
        ScoredRows previousRows = Read(scoring, before, idColumn.Name);
        ScoredRows retrainedRows = Read(scoring, after, _clusterColumn);
        IdFlow[] flows = Count(previousRows, retrainedRows);
        IdFlow[] strangers = Strangers.Among(flows, previousRows, retrainedRows);
        var previous = IdLedger.Of(idColumn, flows.Select(flow => flow.From).Where(id => id != NoCluster));
        Func<uint, uint> previousId = IdLedger.IdsOfNumbers(idColumn);
        IdFlow FromId(IdFlow flow) => flow with { From = previousId(flow.From) };
        ClusterAgreementMetrics byCluster = ToMetrics(flows.Except(strangers).Select(FromId));
        SortedDictionary<uint, long> sizes = SizesOf(clusterColumn, flows);
        IdLedger next = previous.Next(byCluster, sizes);
        Dictionary<uint, uint> idOf = sizes.Keys.Zip(next.Ids).ToDictionary();

        ClusterAgreementMetrics metrics = ToMetrics(
            flows.Select(flow => FromId(flow) with { To = idOf.GetValueOrDefault(flow.To) })
        );
        ITransformer model = retrainedModel.Append(next.ToStep(_ml, sizes.Keys, _clusterColumn).Fit(after));
        uint[] emptyIds = [.. sizes.Where(size => size.Value == 0).Select(size => idOf[size.Key])];
        return new ClusterChanges(model, previous, next, metrics, [.. Warnings(metrics, emptyIds)]);
    }

    private static DataViewSchema.Column Find(IDataView scored, string name) =>
        SchemaColumns.Find(
            scored.Schema,
            name,
            column => column.Type.RawType == typeof(uint),
            "a model's clusters must be a key, or a UInt32 from 1. For text or other numbers, append MapValueToKey to the model, with keyData that leaves out any label for noise"
        );

    private static SortedDictionary<uint, long> SizesOf(DataViewSchema.Column clusterColumn, IdFlow[] flows)
    {
        ILookup<uint, long> counts = flows
            .Where(flow => flow.To != NoCluster)
            .ToLookup(flow => flow.To, flow => flow.Count);
        IEnumerable<uint> clusters = IdLedger.NumbersOf(clusterColumn, counts.Select(cluster => cluster.Key));
        return new(clusters.ToDictionary(cluster => cluster, cluster => counts[cluster].Sum()));
    }

    private static IdFlow[] Count(ScoredRows before, ScoredRows after)
    {
        var counts = new Dictionary<(uint From, uint To), long>();
        for (int row = 0; row < Math.Max(before.Count, after.Count); row++)
        {
            (uint, uint) cell = (before[row].Number, after[row].Number);
            long weight = Math.Max(before[row].Count, after[row].Count);
            counts[cell] = TableLimits.AddObjects(counts.GetValueOrDefault(cell), weight);
        }

        return [.. counts.Select(cell => new IdFlow(cell.Key.From, cell.Key.To, cell.Value))];
    }

    private static IEnumerable<AgreementWarning> Warnings(ClusterAgreementMetrics metrics, uint[] emptyIds)
    {
        if (metrics.SkippedRowCount > 0)
        {
            yield return new(
                AgreementWarningCode.SkippedRows,
                $"Skipped {Quantity(metrics.SkippedRowCount, "row")} that one of the models gives no cluster, as for a missing feature."
            );
        }

        if (emptyIds.Length > 0)
        {
            yield return new(
                AgreementWarningCode.ClustersWithoutRows,
                $"{Quantity(emptyIds.Length, "cluster")} of the retrained model got none of these rows, and so a new id: {Enumeration(emptyIds.Take(5).Select(id => $"{id}"), emptyIds.Length)}. "
                    + "If that is an old group, compare the models on rows that include it."
            );
        }
    }

    private ClusterAgreementMetrics ToMetrics(IEnumerable<IdFlow> flows)
    {
        static uint? OrMissing(uint number) => number == NoCluster ? null : number;
        var builder = new MatchingTableBuilder(
            new() { MissingPredictions = MissingLabelPolicy.Skip, NumberOfThreads = _settings.Rules.Threads }
        );
        foreach (IdFlow flow in flows)
        {
            builder.Add(OrMissing(flow.From), OrMissing(flow.To), flow.Count);
        }

        MatchingTable table = builder.Build();
        return table.ObjectCount >= 2
            ? new ClusterAgreementMetrics(table)
            : throw new ArgumentException(
                $"Comparing models takes at least two rows that both give a cluster, but the data has {Number(table.ObjectCount)}. Check that it is not empty, and has no missing features."
            );
    }

    private ScoredRows Read(ModelScoring scoring, IDataView output, string numberColumn)
    {
        bool hasClusters = output.Schema.GetColumnOrNull(_clusterColumn) is { } column && LabelColumn.Accepts(column);
        string[] names = [numberColumn, hasClusters ? _clusterColumn : numberColumn];
        DataViewSchema.Column[] distances = SchemaColumns.Active(CentreDistances.Find(output.Schema));
        using LabelRows cursor = scoring.Open(output, names, distances, progress: null, cancellationToken);
        return new ScoredRows(cursor, _aligner);
    }
}
