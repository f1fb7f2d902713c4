using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Applies models to one data set and reads their clusters. Counts outlive a model that drops them, and a row
/// without a finite distance to any centre has no cluster. Thread-safe if the data is.
/// </summary>
/// <param name="data">The rows before any model.</param>
/// <param name="settings">The columns of clusters and of counts, and the threads.</param>
/// <param name="kept">Further columns of the data that must outlive a model.</param>
internal sealed class ModelScoring(IDataView data, EvaluationSettings settings, params string?[] kept)
{
    /// <summary>Where ML.NET's trainers look for features.</summary>
    internal const string FeatureColumn = "Features";

    internal ModelInput Input { get; } = new(data, [.. kept, settings.CountColumn, settings.SamplingKeyColumn]);

    /// <summary>Where the sampling key is in a model's output, if there is one.</summary>
    internal string[] KeyColumnOf(IDataView output) =>
        settings.SamplingKeyColumn is string name ? [ModelInput.OriginalOf(name, output.Schema)] : [];

    /// <summary>Where the counts are in a model's output.</summary>
    internal string? CountColumnOf(IDataView output) =>
        settings.CountColumn is string name ? ModelInput.CountsIn(name, output.Schema) : null;

    /// <summary>A model's output, without the clusters that mean nothing.</summary>
    internal IDataView Scorable(IDataView output) => ScorableRowsView.Of(output, settings.PredictedColumn);

    /// <summary>Reads some columns of a model's output, with the counts.</summary>
    internal ViewRows Read(
        IDataView output,
        string[] columns,
        bool withIds,
        RowProgress? progress,
        CancellationToken cancellationToken
    )
    {
        using LabelRows cursor = Open(output, columns, [], progress, cancellationToken);
        return ViewRows.Read(cursor, withIds);
    }

    /// <summary>A cursor on some label columns of a model's output, with the counts and any further columns.</summary>
    internal LabelRows Open(
        IDataView output,
        string[] columns,
        DataViewSchema.Column[] further,
        RowProgress? progress,
        CancellationToken cancellationToken
    ) =>
        new(Scorable(output), columns, CountColumnOf(output), settings.Rules.Threads, cancellationToken, further)
        {
            Progress = progress,
        };

    /// <summary>What can be seen of a model's output without reading a row.</summary>
    internal List<AgreementWarning> WarningsOfColumns(IDataView output)
    {
        if (!Input.IsPassedThrough(settings.PredictedColumn, output))
        {
            return [];
        }

        string message =
            $"Column '{DisplayText.Shorten(settings.PredictedColumn)}' was already in the data and the model does not write it, "
            + "so the score is not the model's. Check PredictedLabelColumnName.";
        return [new(AgreementWarningCode.ClustersFromInput, message)];
    }
}
