using Microsoft.ML;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The features that a featurizer gives, with what it takes to judge clusters of them.</summary>
internal sealed record JudgedFeatures(
    FeatureRows Rows,
    CodedColumn Labels,
    RowGroups? Groups,
    List<AgreementWarning> Warnings
);

/// <summary>
/// Evaluates models on one data set, and notices what a model does to the rows beside clustering them. A copy of
/// the known labels goes through each model, so that they can be held against the labels that come out.
/// Thread-safe if the data is.
/// </summary>
internal sealed class ModelEvaluator
{
    private readonly RereadRows _data;
    private readonly ModelScoring _scoring;
    private readonly EvaluationSettings _settings;
    private readonly RowProgress? _progress;
    private readonly RowAligner _aligner = new();
    private readonly BlockDealer _dealer = new();
    private readonly bool _hasLabels;

    /// <param name="data">The rows before any model.</param>
    /// <param name="settings">The columns and the policies.</param>
    /// <param name="progress">Adds up the rows of all models, or null to start at 0 for each.</param>
    internal ModelEvaluator(IDataView data, EvaluationSettings settings, RowProgress? progress = null)
    {
        (_data, _settings, _progress) = (RereadRows.Of(data), settings, progress);
        _hasLabels = data.Schema.GetColumnOrNull(settings.LabelColumn) is { } column && LabelColumn.Accepts(column);

        // A copy also marks where the input's columns end, so without labels another column stands in.
        _scoring = new ModelScoring(_data, settings, _hasLabels ? settings.LabelColumn : settings.PredictedColumn);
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

    /// <summary>The metrics alone. Where the model leaves the labels and the rows alone, no row is kept.</summary>
    internal (ClusterAgreementMetrics Metrics, List<AgreementWarning> Warnings) Evaluate(
        ITransformer model,
        CancellationToken cancellationToken
    )
    {
        model = ModelScopes.ForTesting(model, _data.Schema);
        IDataView output = _scoring.Input.Apply(model);
        List<AgreementWarning> warnings = _scoring.WarningsOfColumns(output);
        if (!model.IsRowToRowMapper || LabelColumnsOf(output) is not [string labels])
        {
            return (Read(model, output, isAligned: false, warnings, cancellationToken).Evaluate(), warnings);
        }

        EvaluationSettings settings = _settings with
        {
            LabelColumn = labels,
            CountColumn = _scoring.CountColumnOf(output),
            SamplingKeyColumn = _scoring.KeyColumnOf(output).SingleOrDefault(),
        };
        var repeated = new RepeatedFeatures(model, output, ModelScoring.FeatureColumn);
        ClusterAgreementMetrics metrics = DataViewCounting.Evaluate(
            _scoring.Scorable(repeated),
            settings,
            Progress(),
            cancellationToken
        );
        return (metrics, [.. warnings, .. repeated.Warnings()]);
    }

    /// <summary>The metrics, with rows that can be paired with those of the other models.</summary>
    internal EvaluatedCandidate EvaluateCandidate(string name, ITransformer model, CancellationToken cancellationToken)
    {
        ITransformer tested = ModelScopes.ForTesting(model, _data.Schema);
        IDataView output = _scoring.Input.Apply(tested);
        List<AgreementWarning> warnings = _scoring.WarningsOfColumns(output);
        CodedRows rows = Read(tested, output, isAligned: true, warnings, cancellationToken);
        return new EvaluatedCandidate(name, rows)
        {
            Model = model,
            Warnings = warnings,
            HasOtherRowOrder = _data.HasChanged,
        };
    }

    internal JudgedFeatures ReadFeatures(ITransformer? featurizer, string featureColumnName, Parallelism parallelism)
    {
        featurizer = featurizer is null ? null : ModelScopes.ForTesting(featurizer, _data.Schema);
        IDataView output = _scoring.Input.Apply(featurizer);
        var repeated = new RepeatedFeatures(featurizer, output, featureColumnName);
        var features = new FeatureColumn(repeated, featureColumnName);
        features.RequireTrainable();

        string[] labels = LabelColumnsOf(output);
        FeatureRows rows = features.Read(
            [.. labels, .. _scoring.KeyColumnOf(output)],
            _scoring.CountColumnOf(output),
            parallelism
        );
        List<AgreementWarning> warnings = [.. repeated.Warnings()];
        WarnOfDroppedRows(featurizer, rows.IsUsed.Count, warnings, parallelism.CancellationToken);
        CodedColumn[] columns = rows.Labels.Columns;
        return new JudgedFeatures(
            rows,
            ChooseLabels(columns[..labels.Length], output.Schema, warnings),
            GroupsIn(columns),
            warnings
        );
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

    /// <summary>The number of objects of each class, as rows that are lost.</summary>
    private static IEnumerable<LostRows> ClassSizes(ViewRows rows, int sign)
    {
        CodedColumn labels = rows.Columns[0];
        long[] sizes = new long[labels.Encoder.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            sizes[labels[row]] += rows.Weights?[row] ?? 1;
        }

        return Enumerable
            .Range(1, sizes.Length - 1)
            .Select(code => new LostRows(labels.Encoder.NameOf(code), sign * sizes[code]));
    }

    private RowProgress Progress() => _progress ?? new RowProgress(_settings.Progress);

    /// <summary>The sampling key is the last of the columns that are read.</summary>
    private RowGroups? GroupsIn(CodedColumn[] columns) =>
        _settings.SamplingKeyColumn is null ? null : _dealer.Deal(columns[^1]);

    /// <summary>The column of labels and, if the model may have changed them, their copy.</summary>
    private string[] LabelColumnsOf(IDataView output)
    {
        (string name, string copy) = (_settings.LabelColumn, ModelInput.CopyOf(_settings.LabelColumn));
        string source = _hasLabels ? ModelInput.SourceOf(name, output.Schema) : name;
        bool mayBeChanged = _hasLabels && source == name && !_scoring.Input.IsPassedThrough(name, output);
        return mayBeChanged && output.Schema.GetColumnOrNull(copy) is not null ? [name, copy] : [source];
    }

    private CodedRows Read(
        ITransformer model,
        IDataView output,
        bool isAligned,
        List<AgreementWarning> warnings,
        CancellationToken cancellationToken
    )
    {
        string[] labels = LabelColumnsOf(output);
        var repeated = new RepeatedFeatures(model, output, ModelScoring.FeatureColumn);
        ViewRows rows = _scoring.Read(
            repeated,
            [.. labels, _settings.PredictedColumn, .. _scoring.KeyColumnOf(output)],
            isAligned,
            Progress(),
            cancellationToken
        );
        warnings.AddRange(repeated.Warnings());
        bool dropsRows = WarnOfDroppedRows(model, rows.Count, warnings, cancellationToken);

        // The last of the labels are the data's own.
        LostRows[] lost =
            dropsRows && _hasLabels
                ? Dropped(rows with { Columns = [rows.Columns[labels.Length - 1]] }, cancellationToken)
                : [];
        rows = rows with
        {
            Columns =
            [
                ChooseLabels(rows.Columns[..labels.Length], output.Schema, warnings),
                .. rows.Columns[labels.Length..],
            ],
        };
        (CodedColumn[] columns, List<long>? weights) = isAligned ? _aligner.Align(rows) : (rows.Columns, rows.Weights);
        return new CodedRows(columns[0], columns[1], weights, _settings.Rules)
        {
            Groups = GroupsIn(columns),
            Lost = lost,
            HasUnequalWeights = rows.HasUnequalWeights,
        };
    }

    private LostRows[] Dropped(ViewRows kept, CancellationToken cancellationToken)
    {
        // The counts may be the model's own making.
        string? counts = _settings.CountColumn is string name ? _data.Schema.GetColumnOrNull(name)?.Name : null;
        using var cursor = new LabelRows(
            _data,
            [_settings.LabelColumn],
            counts,
            _settings.Rules.Threads,
            cancellationToken
        );
        ViewRows all = ViewRows.Read(cursor, withIds: false);
        kept = counts is null ? kept with { Weights = null } : kept;
        return
        [
            .. LostRows.Sum([.. ClassSizes(all, sign: 1), .. ClassSizes(kept, sign: -1)]).Where(lost => lost.Count > 0),
        ];
    }

    /// <summary>Says whether there are any.</summary>
    private bool WarnOfDroppedRows(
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

        return dropped > 0;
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
}
