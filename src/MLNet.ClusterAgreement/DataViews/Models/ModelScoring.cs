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
    internal ModelInput Input { get; } = new(data, [.. kept, settings.CountColumn]);

    /// <summary>Where the counts are in a model's output.</summary>
    internal string? CountColumnOf(IDataView output) =>
        settings.CountColumn is string name ? ModelInput.SourceOf(name, output.Schema) : null;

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
        using var cursor = new LabelRows(
            Scorable(output),
            columns,
            CountColumnOf(output),
            settings.Rules.Threads,
            cancellationToken
        )
        {
            Progress = progress,
        };
        return ViewRows.Read(cursor, withIds);
    }
}
