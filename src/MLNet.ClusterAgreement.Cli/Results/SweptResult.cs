namespace MLNet.ClusterAgreement.Cli;

/// <summary>Every threshold of <c>--score</c>. The gate and the rows are those of the chosen cut.</summary>
internal sealed class SweptResult : RunResult
{
    private readonly Request _request;
    private readonly ThresholdSweep _sweep;
    private readonly ThresholdReport _report;
    private readonly string[] _inputWarnings;
    private readonly AgreementIndex[] _indices;
    private readonly Lazy<ClusterAgreementMetrics> _metrics;

    private SweptResult(Request request, ThresholdSweep sweep, string title, string[] inputWarnings)
    {
        (_request, _sweep, Title, _inputWarnings) = (request, sweep, title, inputWarnings);
        _report = new ThresholdReport(sweep, request.MinPrecision);
        _indices = [.. ThresholdJson.UsualIndices(sweep).Union(request.Indices?.OfType<PairCountingIndex>() ?? [])];
        _metrics = new(() => sweep.RowsAt(Chosen).Evaluate());
    }

    /// <summary>Clusters that lack the precision that was asked for must not be taken for ones that have it.</summary>
    internal override bool HasRows => !_report.MissesPrecision;

    private protected override string Title { get; }

    private ThresholdCut Chosen => _report.Chosen;

    private string Name => $"threshold {ThresholdText.Of(Chosen)}";

    internal static SweptResult Read(ReadingPass pass, Request request)
    {
        var pairs = (PairSource)pass.Columns.Second;
        List<string> ids = [];
        List<int> labels = [];
        foreach (PairedRows rows in pass.Rows)
        {
            ids.AddRange(Enumerable.Range(0, rows.Length).Select(rows.IdOf!));
            labels.AddRange(rows.Reference.AsSpan(0, rows.Length));
        }

        var coded = new CodedColumn(pass.Columns.Reference.Labels, labels);
        ThresholdSweep.CheckLabels(coded, request.Sampling);

        int[] rowOfCode = new int[pairs.CodeCount];
        for (int row = 0; row < ids.Count; row++)
        {
            rowOfCode[pairs.CodeOf(ids[row])] = row;
        }

        var links = new LinkList(
            ids.Count,
            pairs.Links.Count,
            request.IsDistance,
            progress: null,
            CancellationToken.None
        );
        pairs.Links.ForEach(link => links.Add(rowOfCode[link.Left], rowOfCode[link.Right], link.Score));
        var options = new ThresholdSweepOptions { Index = request.RankedBy, Sampling = request.Sampling }.CheckedCopy();
        var sweep = new ThresholdSweep(coded, links, options, CancellationToken.None) { IdOf = row => ids[row] };
        return new SweptResult(
            request,
            sweep,
            $"Thresholds of {request.Score} against {pass.Columns.Reference.Name}",
            pass.Columns.Review(pass.Notes)
        );
    }

    internal override IEnumerable<string> Warnings(bool isBesideReport) =>
        [.. _inputWarnings, .. _sweep.Warnings.Select(warning => warning.Message)];

    internal override string[] Failures(GateCheck gate)
    {
        if (_report.MissesPrecision)
        {
            return [_report.NoPreciseCut() + (_request.RowsPath is null ? "" : " So no rows were written.")];
        }

        return _sweep.Sampling is null
            ? gate.Failures(new Outcome(Title, [(Name, _metrics.Value)], null, []))
            : gate.Failures(Name, index => Chosen[index]);
    }

    internal override void WriteRows(TextWriter writer) =>
        CsvOutput.WriteRows(writer, JudgeRows(), hasIds: true, hasCounts: false);

    private protected override IEnumerable<ReportBlock> ForScreen() => [.. _report.ForScreen(), .. AskedIndices()];

    private protected override IEnumerable<ReportBlock> ForPage() => [.. _report.ForPage(), .. AskedIndices()];

    private protected override string AsJson() =>
        JsonFormat.ToDocument(json =>
        {
            ThresholdJson.WriteWithIntervals(json, "chosen", _report.MissesPrecision ? null : Chosen, _indices);
            ThresholdJson.Write(json, _sweep, _indices);

            // In this form a later run can take it as its baseline.
            if (_sweep.Sampling is null)
            {
                JsonFormat.WriteObjects(json, "results", [_metrics.Value], metrics =>
                    RankingJson.WriteResult(json, Name, metrics, candidate: null, _indices)
                );
            }
        });

    private protected override string AsCsv() => ResultCsv.Of(_sweep, _indices);

    private ReportBlock[] AskedIndices() =>
        _request.Indices is null
            ? []
            :
            [
                ReportBlock.Table(
                    ["Index", $"At {Name}"],
                    _request
                        .Indices.OfType<PairCountingIndex>()
                        .Select(index => new[] { ReportCell.Words(index.Name), ReportCell.Score(Chosen[index], 4) })
                ),
            ];

    private IEnumerable<JudgedRow> JudgeRows()
    {
        CodedRows rows = _sweep.RowsAt(Chosen);

        // Beside whole classes, a row without a label is known to be of another class, and so counts against its cluster.
        var rules = new CountingRules(
            new()
            {
                MissingLabels =
                    _sweep.Sampling == LabelSampling.WholeClasses
                        ? MissingLabelPolicy.Separate
                        : MissingLabelPolicy.Skip,
            }
        );
        var agreement = new RowAgreement((rows with { Rules = rules }).ToTable(), rules);
        (Func<int, int> rowOf, Func<int, int> columnOf) = (
            agreement.RowsOf(rows.Reference.Encoder),
            agreement.ColumnsOf(rows.Predicted.Encoder)
        );
        for (int row = 0; row < rows.Count; row++)
        {
            (int label, int cluster) = (rows.Reference[row], rows.Predicted[row]);
            double score =
                label == LabelEncoder.Missing ? double.NaN : agreement.Of(rowOf(label), columnOf(cluster))!.Value;
            yield return new JudgedRow(
                _sweep.IdOf(row),
                rows.Reference.Encoder.NameOf(label),
                rows.Predicted.Encoder.NameOf(cluster),
                score,
                1
            );
        }
    }
}
