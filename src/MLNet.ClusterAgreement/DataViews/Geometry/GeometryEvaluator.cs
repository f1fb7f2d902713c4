using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Reads scored views and measures their clusters, by a checked copy of <see cref="GeometryOptions"/>.</summary>
internal sealed class GeometryEvaluator
{
    /// <summary>The most values that are held, at 4 bytes each. The zeros of sparse rows do not count.</summary>
    private const long MaxValues = 500_000_000;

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
        (Points points, CodedColumn? codes, long skipped) = Read(scored, new LabelColumn(scored.Schema, Clusters));
        (LabelSet labels, int[] ranks) = codes!.Encoder.Sort();

        // A label that only skipped rows have is no cluster.
        int[] used = [.. codes.Codes.Distinct().Select(code => ranks[code]).Order()];
        int[] clusterOf = [.. codes.Codes.Select(code => Array.BinarySearch(used, ranks[code]))];
        return Calculator.Measure(ClusteredPoints.Of(points, clusterOf, used.Length), labels.Keep(used), skipped);
    }

    /// <exception cref="NotSupportedException">There are too many values.</exception>
    internal ReadPoints Read(IDataView data, LabelColumn? clusters) =>
        new FeatureColumn(data, Features).Read(
            clusters,
            CountColumn.Find(data.Schema, Counts),
            _rules,
            MaxValues,
            Calculator.Parallelism.CancellationToken
        )
        ?? throw new NotSupportedException(
            $"The features have more than {DisplayText.Number(MaxValues)} values, which is the limit. Evaluate a sample of the rows, or fewer dimensions."
        );
}
