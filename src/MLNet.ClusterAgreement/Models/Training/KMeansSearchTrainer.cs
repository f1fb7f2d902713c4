using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Trains KMeans by a search for the tightest clusters, so that the result does not depend on luck. The model is
/// ML.NET's own, and writes PredictedLabel and Score. Cluster 1 is the largest.
/// </summary>
/// <remarks>
/// It holds the features in memory. On many rows it makes its starts on a seeded sample, and refines the best on
/// all rows.
/// </remarks>
public sealed class KMeansSearchTrainer : IEstimator<ITransformer>
{
    private const string ConvertedWeights = "KMeansSearch.Weight";

    private readonly KMeansSettings _settings;
    private readonly string? _weightColumn;
    private readonly int _k;
    private readonly Action<AgreementWarning>? _onWarning;

    internal KMeansSearchTrainer(Options options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.NumberOfClusters);
        int threads = new CountingRules(new() { NumberOfThreads = options.NumberOfThreads }).Threads;
        var parallelism = new Parallelism(threads, options.CancellationToken);
        _settings = new KMeansSettings(
            null,
            options.FeatureColumnName,
            "PredictedLabel",
            null,
            options.NumberOfRestarts,
            options.Seed,
            parallelism
        )
        {
            StartsOnSample = true,
            LargestFirst = true,
        };
        _settings.Check();
        (_weightColumn, _k, _onWarning) = (
            options.ExampleWeightColumnName,
            options.NumberOfClusters,
            options.OnWarning
        );
    }

    /// <summary>
    /// Reads the rows once, and places the centres. Rows with a NaN or infinite feature are skipped.
    /// </summary>
    /// <exception cref="ArgumentException">A column is absent or of the wrong type, or no row is usable.</exception>
    /// <exception cref="InvalidOperationException">There are fewer distinct rows than clusters.</exception>
    public ITransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        if (_weightColumn is not null)
        {
            SchemaColumns.Find(
                input.Schema,
                _weightColumn,
                column => column.Type is NumberDataViewType,
                "a weight must be a number"
            );
            input = new MLContext()
                .Transforms.Conversion.ConvertType(ConvertedWeights, _weightColumn, DataKind.Single)
                .Fit(input)
                .Transform(input);
        }

        var features = new FeatureColumn(input, _settings.FeatureColumn)
        {
            WeightColumn = input.Schema.GetColumnOrNull(ConvertedWeights),
        };
        features.RequireTrainable();
        FeatureRows rows = features.Read([], null, _settings.Parallelism);
        var fitter = new KMeansFitter(rows, null, _settings);
        ITransformer model = fitter.FitClusterer(_k);
        foreach (AgreementWarning warning in rows.WarningsOfTraining().Concat(fitter.Warnings()))
        {
            _onWarning?.Invoke(warning);
        }

        // A model that shifts the features makes a column of its own, which the output's schema does not have.
        IDataView scored = model.Transform(input);
        bool addsColumn = scored.Schema.GetColumnOrNull(CentreModel.ShiftedColumn)?.Index >= input.Schema.Count;
        return addsColumn
            ? model.Append(new MLContext().Transforms.DropColumns(CentreModel.ShiftedColumn).Fit(scored))
            : model;
    }

    /// <inheritdoc/>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema) =>
        new MLContext()
            .Clustering.Trainers.KMeans(_settings.FeatureColumn, numberOfClusters: _k)
            .GetOutputSchema(inputSchema);

    /// <summary>The trainer and its k.</summary>
    public override string ToString() => $"KMeansSearch, {SweepRange.Name(_k)}";

    /// <summary>How the trainer searches. The values are read when it is made.</summary>
    public sealed class Options
    {
        /// <summary>The column of features: a vector of Single, dense or sparse.</summary>
        public string FeatureColumnName { get; set; } = "Features";

        /// <summary>The column of numbers that weighs the rows, or null for equal weights.</summary>
        public string? ExampleWeightColumnName { get; set; }

        /// <summary>The k.</summary>
        public int NumberOfClusters { get; set; } = 5;

        /// <summary>From how many starts it searches.</summary>
        public int NumberOfRestarts { get; set; } = 10;

        /// <summary>Decides everything that is random. The same seed gives the same model.</summary>
        public int Seed { get; set; }

        /// <summary>The most threads to use, or null for one a processor. The model does not depend on it.</summary>
        public int? NumberOfThreads { get; set; }

        /// <summary>Stops a fit.</summary>
        public CancellationToken CancellationToken { get; set; }

        /// <summary>Is told what to know of each model, such as that rows were skipped.</summary>
        public Action<AgreementWarning>? OnWarning { get; set; }
    }
}
