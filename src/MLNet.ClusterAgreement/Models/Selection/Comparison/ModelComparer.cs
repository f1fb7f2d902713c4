using Microsoft.ML;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Judges two models on all labelled rows, by the data's own labels.</summary>
internal sealed class ModelComparer
{
    private readonly RereadRows _data;
    private readonly EvaluationSettings _settings;
    private readonly ModelScoring _scoring;
    private readonly RowAligner _aligner = new();
    private readonly BlockDealer _dealer = new();
    private readonly List<AgreementWarning> _warnings = [];
    private readonly CancellationToken _cancellationToken;
    private bool _hasUnequalWeights;

    internal ModelComparer(IDataView data, EvaluationSettings settings, CancellationToken cancellationToken)
    {
        _ = new LabelColumn(data.Schema, settings.LabelColumn);
        (_data, _settings, _cancellationToken) = (RereadRows.Of(data), settings, cancellationToken);
        _scoring = new ModelScoring(_data, settings, settings.LabelColumn);
    }

    internal ModelComparison Compare(
        ITransformer currentModel,
        ITransformer candidateModel,
        AgreementIndex index,
        double level
    )
    {
        EvaluatedCandidate current = Judge("current model", currentModel);
        EvaluatedCandidate candidate = Judge("candidate", candidateModel);
        var pairing = new Pairing(current, index, _cancellationToken);
        (ConfidenceInterval? difference, bool areSame, _) = pairing.Compare(candidate, level);

        _warnings.AddRange(pairing.Warnings());
        _warnings.AddRange(MetricWarnings.OfLabels(candidate.Metrics.Table));
        _warnings.AddRange(
            MetricWarnings
                .OfSample(current.Metrics)
                .Concat(MetricWarnings.OfSample(candidate.Metrics))
                .DistinctBy(warning => warning.Code)
        );
        _warnings.AddRange(
            candidate.Metrics.Warnings.Where(warning => warning.Code is AgreementWarningCode.SingleCluster)
        );
        if (pairing.AreRowsPaired && double.IsNaN(difference!.Lower))
        {
            _warnings.Add(
                new(
                    AgreementWarningCode.NoInterval,
                    $"The difference in {index} has no interval, so the models count as tied. There are too few rows or sampling keys, or the index is undefined."
                )
            );
        }

        _cancellationToken.ThrowIfCancellationRequested();
        return new ModelComparison(index, current.Metrics, candidate.Metrics, difference!, [.. _warnings.Distinct()])
        {
            AreSame = areSame,
        };
    }

    private EvaluatedCandidate Judge(string name, ITransformer model)
    {
        IDataView output = _scoring.Input.Apply(model);
        var repeated = new RepeatedFeatures(model, output, ModelScoring.FeatureColumn);
        CodedRows rows = model.IsRowToRowMapper ? ReadTogether(repeated) : ReadApart(repeated);
        var judged = new EvaluatedCandidate(name, rows) { HasOtherRowOrder = _data.HasChanged };

        _warnings.AddRange(_scoring.WarningsOfColumns(output));
        _warnings.AddRange(repeated.Warnings());
        if (judged.Metrics.Table.Predicted.SingletonCount is int declined and > 0)
        {
            _warnings.Add(
                new(
                    AgreementWarningCode.LowCoverage,
                    $"The {name} gave no cluster to {Quantity(declined, "labelled row")}. Each counts as a cluster of its own, which lowers the score."
                )
            );
        }

        return judged;
    }

    private CodedRows ReadTogether(IDataView output)
    {
        string[] names =
        [
            ModelInput.CopyOf(_settings.LabelColumn),
            _settings.PredictedColumn,
            .. _scoring.KeyColumnOf(output),
        ];
        (CodedColumn[] columns, List<long>? weights) = Read(_scoring, output, names);
        return ToRows(columns, columns[1], weights);
    }

    /// <summary>For a model that may drop rows. Those stay in, without a cluster.</summary>
    private CodedRows ReadApart(IDataView output)
    {
        (CodedColumn[] columns, List<long>? weights) = Read(
            _scoring,
            _data,
            [_settings.LabelColumn, .. _scoring.KeyColumnOf(_data)]
        );
        var uncounted = new ModelScoring(_data, _settings with { CountColumn = null });
        CodedColumn given = Read(uncounted, output, [_settings.PredictedColumn]).Columns[0];
        int ClusterOf(int label, int row) =>
            label != CodedColumn.Absent && given[row] == CodedColumn.Absent ? LabelEncoder.Missing : given[row];
        return ToRows(columns, given with { Codes = [.. columns[0].Codes.Select(ClusterOf)] }, weights);
    }

    private (CodedColumn[] Columns, List<long>? Weights) Read(ModelScoring scoring, IDataView rows, string[] names)
    {
        ViewRows read = scoring.Read(rows, names, withIds: true, progress: null, _cancellationToken);
        _hasUnequalWeights |= read.HasUnequalWeights;
        return _aligner.Align(read);
    }

    /// <param name="columns">The labels first, and any sampling key last.</param>
    /// <param name="clusters">The clusters.</param>
    /// <param name="weights">The counts.</param>
    private CodedRows ToRows(CodedColumn[] columns, CodedColumn clusters, List<long>? weights) =>
        new(columns[0], clusters, weights, _settings.Rules)
        {
            Groups = _settings.SamplingKeyColumn is null ? null : _dealer.Deal(columns[^1]),
            HasUnequalWeights = _hasUnequalWeights,
        };
}
