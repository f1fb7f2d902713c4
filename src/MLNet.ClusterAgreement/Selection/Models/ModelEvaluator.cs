using Microsoft.ML;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Judges models on one data set, and notices what a model does to the rows beside clustering them. A copy of the known labels
/// goes through each model, so that they can be held against the labels that come out. Thread-safe if the data is.
/// </summary>
internal sealed class ModelEvaluator
{
    private const string Copy = "ClusterAgreement.KnownLabel";

    private readonly IDataView _data;
    private readonly EvaluationSettings _settings;
    private readonly RowProgress? _progress;
    private readonly RowAligner _aligner = new();
    private readonly bool _hasLabels;
    private CodedColumn? _knownLabels;

    /// <param name="data">The rows before any model.</param>
    /// <param name="settings">The columns and the policies.</param>
    /// <param name="progress">Adds up the rows of all models, or null to start at 0 for each.</param>
    internal ModelEvaluator(IDataView data, EvaluationSettings settings, RowProgress? progress = null)
    {
        (_data, _settings, _progress) = (data, settings, progress);
        _hasLabels = data.Schema.GetColumnOrNull(settings.LabelColumn) is { } column && LabelColumn.Accepts(column);

        // The copy also marks where the input's columns end, so without labels another column stands in.
        string copied = _hasLabels ? settings.LabelColumn : settings.PredictedColumn;
        Input = data.Schema.GetColumnOrNull(copied) is null
            ? data
            : new MLContext().Transforms.CopyColumns(Copy, copied).Fit(data).Transform(data);
    }

    /// <summary>What a model must be given.</summary>
    internal IDataView Input { get; }

    /// <summary>The columns that are read from a model's output, beside its clusters.</summary>
    internal IEnumerable<string> Columns =>
        new[] { _settings.LabelColumn, _settings.CountColumn, Copy }.OfType<string>();

    /// <summary>The warning for a method that fits the caller's estimator, which can't be told of counts.</summary>
    internal static AgreementWarning[] WarningsOfTraining(EvaluationSettings settings, IDataView training) =>
        settings.CountColumn is not string counts || training.Schema.GetColumnOrNull(counts) is null
            ? []
            :
            [
                new(
                    AgreementWarningCode.UnweightedTraining,
                    $"The counts in '{Shorten(counts)}' weigh the evaluation, but an estimator that does not read them is fitted on each row once. "
                        + "SweepKMeans weighs both."
                ),
            ];

    /// <summary>What can be seen without reading a row.</summary>
    internal List<AgreementWarning> WarningsOfColumns(ITransformer model) =>
        WarningsOfColumns(model.Transform(Input).Schema);

    /// <summary>The metrics alone. Where the model leaves the labels and the rows alone, no row is kept.</summary>
    internal (ClusterAgreementMetrics Metrics, List<AgreementWarning> Warnings) Evaluate(
        ITransformer model,
        CancellationToken cancellationToken
    )
    {
        IDataView scored = model.Transform(Input);
        List<AgreementWarning> warnings = WarningsOfColumns(scored.Schema);
        if (model.IsRowToRowMapper && !MayHaveOtherLabels(scored.Schema))
        {
            return (
                new ClusterAgreementMetrics(DataViewCounting.Count(scored, _settings, Progress(), cancellationToken)),
                warnings
            );
        }

        ViewRows rows = Read(scored, model.IsRowToRowMapper, withIds: false, warnings, cancellationToken);
        return (new CodedRows(rows.Columns[0], rows.Columns[1], rows.Weights, _settings.Rules).Evaluate(), warnings);
    }

    /// <summary>The metrics, with rows that can be paired with those of the other models.</summary>
    internal EvaluatedCandidate EvaluateCandidate(
        string name,
        ITransformer model,
        CancellationToken cancellationToken
    ) => EvaluateCandidate(name, model, model.Transform(Input), cancellationToken);

    /// <summary>Likewise, where the caller has scored <see cref="Input"/>.</summary>
    internal EvaluatedCandidate EvaluateCandidate(
        string name,
        ITransformer model,
        IDataView scored,
        CancellationToken cancellationToken
    )
    {
        List<AgreementWarning> warnings = WarningsOfColumns(scored.Schema);
        (CodedColumn[] columns, List<long>? weights) = _aligner.Align(
            Read(scored, model.IsRowToRowMapper, withIds: true, warnings, cancellationToken)
        );
        return new EvaluatedCandidate(name, new CodedRows(columns[0], columns[1], weights, _settings.Rules))
        {
            Model = model,
            Warnings = warnings,
        };
    }

    /// <summary>Whether each label that was given stands for one known label, and the other way round. Says too if some were lost.</summary>
    private static bool IsRenaming(CodedColumn known, CodedColumn given, out bool losesLabels)
    {
        var labels = new OneToOne(known.Encoder.Count, given.Encoder.Count);
        losesLabels = false;
        for (int row = 0; row < known.Codes.Count; row++)
        {
            (int before, int after) = (known[row], given[row]);
            if (after == LabelEncoder.Missing)
            {
                losesLabels |= before != LabelEncoder.Missing;
                continue;
            }

            if (before == LabelEncoder.Missing || !labels.TryPair(before, after))
            {
                return false;
            }
        }

        return true;
    }

    private RowProgress Progress() => _progress ?? new RowProgress(_settings.Progress);

    /// <summary>The labels and the clusters.</summary>
    private ViewRows Read(
        IDataView scored,
        bool keepsEveryRow,
        bool withIds,
        List<AgreementWarning> warnings,
        CancellationToken cancellationToken
    )
    {
        bool checksLabels = MayHaveOtherLabels(scored.Schema);
        string[] copy = checksLabels && scored.Schema.GetColumnOrNull(Copy) is not null ? [Copy] : [];
        string[] columns = [_settings.LabelColumn, _settings.PredictedColumn, .. copy];
        using var cursor = new LabelRows(
            scored,
            columns,
            _settings.CountColumn,
            _settings.Rules.Threads,
            cancellationToken
        )
        {
            Progress = Progress(),
        };
        ViewRows rows = ViewRows.Read(cursor, withIds);

        long dropped = keepsEveryRow ? 0 : RowOrder.Count(_data, cancellationToken) - rows.Count;
        if (dropped > 0)
        {
            warnings.Add(
                new(
                    AgreementWarningCode.SkippedRows,
                    $"The model dropped {Quantity(dropped, "row")}. The indices describe the other {Number(rows.Count)}."
                )
            );
        }

        // A model that drops the copy can only be checked against a second read, by position.
        CodedColumn? known =
            !checksLabels ? null
            : copy.Length > 0 ? rows.Columns[2]
            : KnownLabels(cancellationToken);
        CodedColumn labels =
            known?.Codes.Count == rows.Count
                ? Choose(known, rows.Columns[0], scored.Schema, warnings)
                : rows.Columns[0];
        return rows with { Columns = [labels, rows.Columns[1]] };
    }

    /// <summary>The known labels where the model only made keys of them, since a class that training never saw gets no key.</summary>
    private CodedColumn Choose(
        CodedColumn known,
        CodedColumn given,
        DataViewSchema output,
        List<AgreementWarning> warnings
    )
    {
        bool wereKeys = output.Any(column => column.Name == _settings.LabelColumn && column.Type is KeyDataViewType);
        bool isRenaming = IsRenaming(known, given, out bool losesLabels);
        if (isRenaming && wereKeys)
        {
            return known;
        }

        if (!isRenaming || losesLabels)
        {
            string orOrder = output.GetColumnOrNull(Copy) is null
                ? ", or the rows come in another order on each read"
                : "";
            warnings.Add(
                new(
                    AgreementWarningCode.OtherLabels,
                    $"The model was judged on other labels than those of the data: it overwrites '{Shorten(_settings.LabelColumn)}'{orOrder}. "
                        + "If that is not meant, give its output another name."
                )
            );
        }

        return given;
    }

    private CodedColumn KnownLabels(CancellationToken cancellationToken) =>
        LazyInitializer.EnsureInitialized(ref _knownLabels, () =>
        {
            using var cursor = new LabelRows(
                _data,
                [_settings.LabelColumn],
                null,
                _settings.Rules.Threads,
                cancellationToken
            );
            return ViewRows.Read(cursor, withIds: false).Columns[0];
        });

    private bool MayHaveOtherLabels(DataViewSchema output) =>
        _hasLabels && !IsPassedThrough(_settings.LabelColumn, output);

    private List<AgreementWarning> WarningsOfColumns(DataViewSchema output) =>
        !IsPassedThrough(_settings.PredictedColumn, output)
            ? []
            :
            [
                new(
                    AgreementWarningCode.ClustersFromInput,
                    $"Column '{Shorten(_settings.PredictedColumn)}' was already in the data and the model does not write it, so the score is not the model's. "
                        + "Check PredictedLabelColumnName."
                ),
            ];

    // A column that is written again hides the old one. One that is dropped and made anew comes after the copy.
    private bool IsPassedThrough(string name, DataViewSchema output) =>
        output.GetColumnOrNull(name)?.Index < output.GetColumnOrNull(Copy)?.Index
        && output.Count(column => column.Name == name) == _data.Schema.Count(column => column.Name == name);
}
