using Microsoft.ML;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Evaluates models on one data set, and notices what a model does to the rows beside clustering them. A copy of the
/// known labels goes through each model, so that they can be held against the labels that come out. Thread-safe if the
/// data is.
/// </summary>
internal sealed class ModelEvaluator
{
    private readonly IDataView _data;
    private readonly ModelScoring _scoring;
    private readonly EvaluationSettings _settings;
    private readonly RowProgress? _progress;
    private readonly RowAligner _aligner = new();
    private readonly bool _hasLabels;

    /// <param name="data">The rows before any model.</param>
    /// <param name="settings">The columns and the policies.</param>
    /// <param name="progress">Adds up the rows of all models, or null to start at 0 for each.</param>
    internal ModelEvaluator(IDataView data, EvaluationSettings settings, RowProgress? progress = null)
    {
        (_data, _settings, _progress) = (data, settings, progress);
        _hasLabels = data.Schema.GetColumnOrNull(settings.LabelColumn) is { } column && LabelColumn.Accepts(column);

        // A copy also marks where the input's columns end, so without labels another column stands in.
        _scoring = new ModelScoring(data, settings, _hasLabels ? settings.LabelColumn : settings.PredictedColumn);
    }

    /// <summary>The warning for a method that fits the caller's estimator, which can't be told of counts.</summary>
    internal static AgreementWarning[] WarningsOfTraining(EvaluationSettings settings, IDataView training)
    {
        if (settings.CountColumn is not string counts || training.Schema.GetColumnOrNull(counts) is null)
        {
            return [];
        }

        string message =
            $"The counts in '{Shorten(counts)}' weigh the evaluation, but an estimator that does not read them "
            + "is fitted on each row once. SweepKMeans weighs both.";
        return [new(AgreementWarningCode.UnweightedTraining, message)];
    }

    /// <summary>What can be seen without reading a row.</summary>
    internal List<AgreementWarning> WarningsOfColumns(ITransformer model) =>
        WarningsOfColumns(_scoring.Input.Apply(model));

    /// <summary>The metrics alone. Where the model leaves the labels and the rows alone, no row is kept.</summary>
    internal (ClusterAgreementMetrics Metrics, List<AgreementWarning> Warnings) Evaluate(
        ITransformer model,
        CancellationToken cancellationToken
    )
    {
        IDataView output = _scoring.Input.Apply(model);
        List<AgreementWarning> warnings = WarningsOfColumns(output);
        if (model.IsRowToRowMapper && LabelColumnsOf(output) is [string labels])
        {
            EvaluationSettings settings = _settings with
            {
                LabelColumn = labels,
                CountColumn = _scoring.CountColumnOf(output),
            };
            IDataView scored = _scoring.Scorable(output);
            return (DataViewCounting.Evaluate(scored, settings, Progress(), cancellationToken), warnings);
        }

        ViewRows rows = Read(model, output, withIds: false, warnings, cancellationToken);
        return (new CodedRows(rows.Columns[0], rows.Columns[1], rows.Weights, _settings.Rules).Evaluate(), warnings);
    }

    /// <summary>The metrics, with rows that can be paired with those of the other models.</summary>
    internal EvaluatedCandidate EvaluateCandidate(string name, ITransformer model, CancellationToken cancellationToken)
    {
        IDataView output = _scoring.Input.Apply(model);
        List<AgreementWarning> warnings = WarningsOfColumns(output);
        (CodedColumn[] columns, List<long>? weights) = _aligner.Align(
            Read(model, output, withIds: true, warnings, cancellationToken)
        );
        return new EvaluatedCandidate(name, new CodedRows(columns[0], columns[1], weights, _settings.Rules))
        {
            Model = model,
            Warnings = warnings,
        };
    }

    /// <summary>The features that a featurizer gives, with the labels to judge them by.</summary>
    internal (FeatureRows Rows, CodedColumn Labels, List<AgreementWarning> Warnings) ReadFeatures(
        ITransformer? featurizer,
        string featureColumnName,
        Parallelism parallelism
    )
    {
        IDataView output = _scoring.Input.Apply(featurizer);
        var features = new FeatureColumn(output, featureColumnName);
        features.RequireTrainable();
        FeatureRows rows = features.Read(LabelColumnsOf(output), _scoring.CountColumnOf(output), parallelism);
        List<AgreementWarning> warnings = [];
        WarnOfDroppedRows(featurizer, rows.IsUsed.Count, warnings, parallelism.CancellationToken);
        return (rows, ChooseLabels(rows.Labels.Columns, output.Schema, warnings), warnings);
    }

    /// <summary>
    /// Whether each label that was given stands for one known label, and the other way round. Says too if some were
    /// lost.
    /// </summary>
    private static bool IsRenaming(CodedColumn known, CodedColumn given, out bool losesLabels)
    {
        var labels = new OneToOne(known.Encoder.Count, given.Encoder.Count);
        losesLabels = false;
        for (int row = 0; row < known.Codes.Count; row++)
        {
            if (given[row] == LabelEncoder.Missing)
            {
                losesLabels |= known[row] != LabelEncoder.Missing;
            }
            else if (known[row] == LabelEncoder.Missing || !labels.TryPair(known[row], given[row]))
            {
                return false;
            }
        }

        return true;
    }

    private RowProgress Progress() => _progress ?? new RowProgress(_settings.Progress);

    /// <summary>The column of labels and, if the model may have changed them, their copy.</summary>
    private string[] LabelColumnsOf(IDataView output)
    {
        (string name, string copy) = (_settings.LabelColumn, ModelInput.CopyOf(_settings.LabelColumn));
        string source = _hasLabels ? ModelInput.SourceOf(name, output.Schema) : name;
        bool mayBeChanged = _hasLabels && source == name && !_scoring.Input.IsPassedThrough(name, output);
        return mayBeChanged && output.Schema.GetColumnOrNull(copy) is not null ? [name, copy] : [source];
    }

    /// <summary>The labels and the clusters.</summary>
    private ViewRows Read(
        ITransformer model,
        IDataView output,
        bool withIds,
        List<AgreementWarning> warnings,
        CancellationToken cancellationToken
    )
    {
        string[] columns = [.. LabelColumnsOf(output), _settings.PredictedColumn];
        ViewRows rows = _scoring.Read(output, columns, withIds, Progress(), cancellationToken);
        WarnOfDroppedRows(model, rows.Count, warnings, cancellationToken);
        return rows with { Columns = [ChooseLabels(rows.Columns[..^1], output.Schema, warnings), rows.Columns[^1]] };
    }

    private void WarnOfDroppedRows(
        ITransformer? model,
        int kept,
        List<AgreementWarning> warnings,
        CancellationToken cancellationToken
    )
    {
        long dropped = model is { IsRowToRowMapper: false } ? RowOrder.Count(_data, cancellationToken) - kept : 0;
        if (dropped > 0)
        {
            string message =
                $"The model dropped {Quantity(dropped, "row")}. The indices describe the other {Number(kept)}.";
            warnings.Add(new(AgreementWarningCode.SkippedRows, message));
        }
    }

    /// <summary>
    /// The known labels where the model only made keys of them, since a class that training never saw gets no key.
    /// </summary>
    private CodedColumn ChooseLabels(CodedColumn[] columns, DataViewSchema output, List<AgreementWarning> warnings)
    {
        if (columns is not [CodedColumn given, CodedColumn known])
        {
            return columns[0];
        }

        bool wereKeys = output.Any(column => column.Name == _settings.LabelColumn && column.Type is KeyDataViewType);
        bool isRenaming = IsRenaming(known, given, out bool losesLabels);
        if (isRenaming && wereKeys)
        {
            return known;
        }

        if (!isRenaming || losesLabels)
        {
            string message =
                $"The model was judged on other labels than those of the data: it overwrites '{Shorten(_settings.LabelColumn)}'. "
                + "If that is not meant, give its output another name.";
            warnings.Add(new(AgreementWarningCode.OtherLabels, message));
        }

        return given;
    }

    private List<AgreementWarning> WarningsOfColumns(IDataView output)
    {
        if (!_scoring.Input.IsPassedThrough(_settings.PredictedColumn, output))
        {
            return [];
        }

        string message =
            $"Column '{Shorten(_settings.PredictedColumn)}' was already in the data and the model does not write it, "
            + "so the score is not the model's. Check PredictedLabelColumnName.";
        return [new(AgreementWarningCode.ClustersFromInput, message)];
    }
}
