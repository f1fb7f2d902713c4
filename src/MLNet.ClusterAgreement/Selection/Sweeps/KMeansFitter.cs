using Microsoft.ML;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>What a KMeans sweep trains on, and how.</summary>
internal sealed record KMeansSettings(
    IEstimator<ITransformer>? Featurizer,
    string FeatureColumn,
    string PredictedColumn,
    string? CountColumn,
    int Restarts,
    int Seed
);

/// <summary>Trains KMeans on one data set for any k. It never sees the labels.</summary>
internal sealed class KMeansFitter
{
    private const string TrainersColumn = "PredictedLabel";

    private readonly KMeansSettings _settings;
    private readonly Parallelism _parallelism;
    private readonly ITransformer? _featurizer;
    private readonly IDataView _features;
    private readonly DataViewSchema.Column _featureColumn;
    private readonly PointPanels? _panels;

    internal KMeansFitter(IDataView data, KMeansSettings settings, Parallelism parallelism)
    {
        parallelism.CancellationToken.ThrowIfCancellationRequested();
        (_settings, _parallelism) = (settings, parallelism);
        if (settings.PredictedColumn == settings.FeatureColumn || settings.PredictedColumn == settings.CountColumn)
        {
            throw new ArgumentException(
                $"The models would write their clusters over column '{Shorten(settings.PredictedColumn)}'. Give PredictedLabelColumnName another name."
            );
        }

        _featurizer = settings.Featurizer?.Fit(data);
        _features = Featurize(data);
        var features = new FeatureColumn(_features, settings.FeatureColumn);
        _featureColumn = features.Column;

        // Counts may be in the validation data alone.
        bool hasCounts =
            settings.CountColumn is not null && _features.Schema.GetColumnOrNull(settings.CountColumn) is not null;
        CountColumn? counts = CountColumn.Find(_features.Schema, hasCounts ? settings.CountColumn : null);
        ReadPoints? read = features.Read(
            null,
            counts,
            new CountingRules(null),
            CentreSearch.MaxValues,
            parallelism.CancellationToken
        );
        SkippedCount = read?.SkippedCount ?? 0;
        if (read is { Points.Count: 0 })
        {
            throw new ArgumentException(
                $"There are no rows to train on. Skipped for a NaN or infinite feature: {Quantity(SkippedCount, "row")}."
            );
        }

        if (read is { Points.IsDense: true })
        {
            _panels = new PointPanels(read.Points);
            return;
        }

        string cause =
            $"The features are {(read is null ? $"more than {Number(CentreSearch.MaxValues)} values" : "too sparse to expand")}";
        _features = hasCounts
            ? throw new NotSupportedException(
                $"{cause}, so ML.NET's trainer must be used, which can't weigh rows by counts. Give one row for each object, or fewer dimensions."
            )
            : new MLContext().Data.Cache(_features);
        Warnings =
        [
            new(
                AgreementWarningCode.SearchSkipped,
                $"{cause}, so ML.NET's trainer was used. It often misses the best clusters, and k may be off."
            ),
        ];
    }

    /// <summary>The training rows, or null where ML.NET's trainer is used.</summary>
    internal Points? Points => _panels?.Points;

    /// <summary>The number of rows that were left out for a feature that is not finite.</summary>
    internal long SkippedCount { get; }

    internal IReadOnlyList<AgreementWarning> Warnings { get; } = [];

    internal IDataView Featurize(IDataView data) => _featurizer?.Transform(data) ?? data;

    /// <summary>The features and some other columns, held in memory. They are read in one pass, so the order of the rows can't change.</summary>
    internal IDataView FeaturizeOnce(IDataView data, IEnumerable<string> otherColumns)
    {
        IDataView featurized = Featurize(data);
        string[] columns =
        [
            .. otherColumns
                .Where(name => featurized.Schema.GetColumnOrNull(name) is not null)
                .Prepend(_settings.FeatureColumn)
                .Distinct(),
        ];
        _ = new FeatureColumn(featurized, _settings.FeatureColumn);
        return new MLContext().Data.Cache(featurized, columns);
    }

    /// <summary>The model, and the part of it that comes after the featurizer.</summary>
    internal (ITransformer Model, ITransformer Clusterer) Fit(int k)
    {
        int[] seeds = Seeds.From(_settings.Seed, _settings.Restarts);
        ITransformer clusterer = _panels is null
            ? TrainerRestarts.Fit(_features, _settings.FeatureColumn, k, seeds, _parallelism)
            : Search(_panels, k, seeds);
        if (_settings.PredictedColumn != TrainersColumn)
        {
            clusterer = clusterer.Append(
                new MLContext()
                    .Transforms.CopyColumns(_settings.PredictedColumn, TrainersColumn)
                    .Fit(clusterer.Transform(_features))
            );
        }

        return (_featurizer is null ? clusterer : _featurizer.Append(clusterer), clusterer);
    }

    private ITransformer Search(PointPanels panels, int k, int[] seeds)
    {
        Solution solution = new CentreSearch(panels, _parallelism).Find(k, seeds);
        double unit = panels.Points.Unit;
        float[][] centres = Array.ConvertAll(solution.Centres, centre =>
            Array.ConvertAll(centre, value => (float)(value * unit))
        );
        return CentreModel.Of(centres, solution.Inertia * unit * unit / panels.Points.TotalWeight, _featureColumn);
    }
}
