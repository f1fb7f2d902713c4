using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>What a KMeans sweep trains on, and how.</summary>
internal sealed record KMeansSettings(
    IEstimator<ITransformer>? Featurizer,
    string FeatureColumn,
    string PredictedColumn,
    string? CountColumn,
    int Restarts,
    int Seed,
    Parallelism Parallelism
)
{
    /// <summary>Whether the rows are clustered by their direction, as the cosine compares them.</summary>
    internal bool ByDirection { get; init; }

    internal long MaxValues { get; init; } = long.MaxValue;

    /// <summary>Whether the starts are made on a sample where there are many rows.</summary>
    internal bool StartsOnSample { get; init; }

    /// <summary>Whether the clusters are numbered by size. Otherwise ML.NET's trainer orders them.</summary>
    internal bool LargestFirst { get; init; }

    /// <summary>Whether a feature plan has scaled the features, so that advice to do so would be idle.</summary>
    internal bool IsPlanned { get; init; }

    internal void Check()
    {
        ArgumentNullException.ThrowIfNull(FeatureColumn, "featureColumnName");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Restarts, "numberOfRestarts");
        RefuseOverwriting(FeatureColumn);
        RefuseOverwriting(CountColumn);
    }

    /// <summary>
    /// Every KMeans model writes PredictedLabel, so only a name that the caller chose can be a mistake.
    /// </summary>
    internal void RefuseOverwriting(string? column)
    {
        if (column == PredictedColumn && column != "PredictedLabel")
        {
            throw new ArgumentException(
                $"The models would write their clusters over column '{DisplayText.Shorten(PredictedColumn)}'. "
                    + "Give PredictedLabelColumnName another name."
            );
        }
    }

    internal ITransformer? FitFeaturizer(IDataView data)
    {
        Parallelism.CancellationToken.ThrowIfCancellationRequested();
        return Featurizer?.Fit(data);
    }

    /// <summary>The features that the featurizer gives, with the counts if the data has them.</summary>
    internal FeatureRows ReadFeatures(IDataView data, ITransformer? featurizer, bool needsCounts)
    {
        featurizer = featurizer is null ? null : ModelScopes.ForTesting(featurizer, data.Schema);
        var output = new RepeatedFeatures(
            featurizer,
            new ModelInput(data, CountColumn).Apply(featurizer),
            FeatureColumn
        );
        string? counts = CountColumn is null ? null : ModelInput.CountsIn(CountColumn, output.Schema);
        bool readsCounts = counts is not null && (needsCounts || output.Schema.GetColumnOrNull(counts) is not null);
        var features = new FeatureColumn(output, FeatureColumn)
        {
            ToUnitLength = ByDirection,
            KeepsOrigin = ByDirection,
            MaxValues = MaxValues,
        };
        features.RequireTrainable();
        return features.Read([], readsCounts ? counts : null, Parallelism) with { Warnings = [.. output.Warnings()] };
    }
}
