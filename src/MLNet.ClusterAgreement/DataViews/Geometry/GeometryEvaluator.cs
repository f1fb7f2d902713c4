using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Reads scored views and measures their clusters, by a checked copy of <see cref="GeometryOptions"/>.
/// </summary>
internal sealed class GeometryEvaluator
{
    internal const long MaxValues = 500_000_000;

    private readonly CountingRules _rules;

    internal GeometryEvaluator(GeometryOptions options, CancellationToken cancellationToken)
    {
        if (options.FeatureColumnName is null || options.PredictedLabelColumnName is null)
        {
            throw new ArgumentException(
                "The names of the feature column and the predicted column must not be null.",
                nameof(options)
            );
        }

        if (!Enum.IsDefined(options.Distance))
        {
            throw new ArgumentOutOfRangeException(
                nameof(options),
                options.Distance,
                "Distance must be Euclidean, Cosine or SquaredEuclidean."
            );
        }

        (Features, Clusters, Counts) = (
            options.FeatureColumnName,
            options.PredictedLabelColumnName,
            options.CountColumnName
        );
        _rules = new CountingRules(
            new MatchingTableOptions
            {
                NoisePrediction = options.NoisePrediction,
                NumberOfThreads = options.NumberOfThreads,
            }
        );
        var parallelism = new Parallelism(_rules.Threads, cancellationToken);
        Calculator = new GeometryCalculator(options.Distance, options.ExactSilhouette, options.Seed, parallelism)
        {
            Progress = options.Progress,
        };
    }

    internal string Features { get; }

    internal string Clusters { get; }

    internal string? Counts { get; }

    internal GeometryCalculator Calculator { get; }

    internal ClusterGeometryMetrics Evaluate(IDataView scored)
    {
        var scores = new ScoreCheck(scored.Schema);
        FeatureRows rows = Read(scored, scores);
        (ClusteredPoints clustering, LabelSet labels) = rows.Grouped(rows.Labels.Columns[0]);
        ClusterGeometryMetrics metrics = Calculator.Measure(
            clustering,
            labels,
            rows.SkippedCount,
            SchemaColumns.NamesOfUnscaled(rows.Column)
        );
        metrics.Warnings =
        [
            .. LastingIds.Warnings(scored.Schema, Clusters),
            .. NoiseMark.Warnings(labels),
            .. scores.Warnings(rows),
            .. metrics.Warnings,
        ];
        return metrics;
    }

    internal IDataView EvaluateByRow(IDataView scored)
    {
        var keys = new GeometryByRowView.RowKeys(new LabelColumn(scored.Schema, Clusters));
        FeatureRows rows = Read(scored, keys);
        ClusteredPoints clustering = rows.Grouped(rows.Labels.Columns[0]).Clustering;
        return new GeometryByRowView(
            scored,
            rows,
            keys,
            clustering,
            Calculator.FitsOfAll(clustering, rows.SkippedCount)
        );
    }

    private FeatureRows Read(IDataView scored, IRowWatcher watcher)
    {
        bool HasNoCluster(LabelEncoder clusters, int code) =>
            code == LabelEncoder.Missing || _rules.IsNoise(clusters, code);

        var features = new FeatureColumn(scored, Features)
        {
            MaxValues = MaxValues,
            Watchers = [watcher],
            KeepsOrigin = Calculator.Distance == SilhouetteDistance.Cosine,
        };
        return features.Read([Clusters], Counts, Calculator.Parallelism, HasNoCluster);
    }
}
