using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The estimates of <c>--estimate</c>, best first.</summary>
internal sealed class EstimatedResult : RunResult
{
    private readonly Request _request;
    private readonly string[] _inputWarnings;
    private readonly AgreementIndex[] _indices;
    private readonly Entry[] _entries;

    internal EstimatedResult(Clusterings read, Request request)
    {
        (_request, _inputWarnings) = (request, read.Warnings);
        LabelSampling sampling = request.Sampling!.Value;
        _indices = [.. (request.Indices ?? AgreementIndex.All).Intersect(AgreementEstimate.IndicesFor(sampling))];
        Title = $"{(read.All is [Clustering only] ? only.Name : "Clusterings")} against {read.Reference}";

        AgreementEstimate Estimate(Clustering one) =>
            Named(one.Name, () =>
                new AgreementEstimate(
                    PartlyLabelled.Of(one.Rows, one.Weights is null ? null : row => one.Weights[row]),
                    sampling
                )
            );
        (string Name, AgreementEstimate Estimate)[] ranked =
        [
            .. read
                .All.Select(one => (one.Name, Estimate: Estimate(one)))
                .OrderBy(one => Index.Loss(one.Estimate[Index])),
        ];
        _entries =
        [
            .. ranked.Select(
                (one, place) =>
                    new Entry(
                        one.Name,
                        one.Estimate,
                        place == 0 ? null : Named(one.Name, () => one.Estimate.GetLeadOver(ranked[0].Estimate, Index))
                    )
            ),
        ];
    }

    private protected override string Title { get; }

    private AgreementIndex Index => _request.RankedBy;

    private Entry Best => _entries[0];

    internal override IEnumerable<string> Warnings(bool isBesideReport) =>
        [
            .. _inputWarnings,
            .. from entry in _entries
            from warning in entry.Estimate.Warnings
            select _entries.Length == 1 ? warning.Message : $"'{Shorten(entry.Name)}': {warning.Message}",
        ];

    internal override string[] Failures(GateCheck gate) => gate.Failures(Best.Name, index => Best.Estimate[index]);

    private protected override IEnumerable<ReportBlock> ForScreen() =>
        [.. Leaderboard(), .. EstimateReport.ForScreen(Best.Estimate), .. AskedIndices()];

    private protected override IEnumerable<ReportBlock> ForPage() =>
        [.. Leaderboard(), .. EstimateReport.ForPage(Best.Estimate), .. AskedIndices()];

    private protected override string AsJson() =>
        JsonFormat.ToDocument(json =>
        {
            json.WriteString("index", Index.Name);
            JsonFormat.WriteObjects(json, "results", _entries, entry =>
            {
                json.WriteString("name", entry.Name);
                json.WriteBoolean("isTiedWithBest", entry.IsTied);
                RankingJson.WriteInterval(json, "differenceFromBest", entry.Lead);
                JsonFormat.WriteObject(json, "estimate", entry.Estimate, estimate =>
                    EstimateJson.Write(json, estimate, _indices)
                );
            });
        });

    private protected override string AsCsv()
    {
        IEnumerable<string> Row(Entry entry)
        {
            ConfidenceInterval interval = entry.Estimate.GetConfidenceInterval(Index);
            double[] figures =
            [
                interval.Lower,
                interval.Upper,
                entry.Lead?.Lower ?? double.NaN,
                entry.Lead?.Upper ?? double.NaN,
                .. _indices.Select(index => entry.Estimate[index]),
            ];
            return
            [
                CsvFormat.AsText(entry.Name),
                CsvFormat.AsCount(entry.Estimate.RowCount),
                CsvFormat.AsCount(entry.Estimate.LabelledCount),
                CsvFormat.AsFlag(entry.IsTied),
                .. figures.Select(CsvFormat.AsNumber),
            ];
        }

        return CsvFormat.Lines(
            [
                "name",
                "rowCount",
                "labelledCount",
                "isTiedWithBest",
                "lower",
                "upper",
                "differenceLower",
                "differenceUpper",
                .. _indices.Select(index => index.Name),
            ],
            _entries.Select(Row)
        );
    }

    /// <summary>The library's errors do not know which clustering they are about.</summary>
    private static T Named<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException fault)
        {
            throw new BadInputException($"'{Shorten(name)}'", fault.Message);
        }
    }

    private static ReportCell Range(ConfidenceInterval? interval) =>
        ReportCell.Figures(interval is null ? "" : Bounds(interval.Lower, interval.Upper));

    private IEnumerable<ReportBlock> Leaderboard()
    {
        if (_entries.Length == 1)
        {
            yield break;
        }

        yield return ReportBlock.Paragraph(
            $"Estimates of {Index} from {EstimateReport.Basis(Best.Estimate)}, best first"
        );
        yield return ReportBlock.Table(
            ["Candidate", Index.Name, "95% interval", "Lead over the best", "Its interval", "Tied"],
            _entries.Select(entry =>
                new[]
                {
                    ReportCell.Label(entry.Name),
                    ReportCell.Score(entry.Estimate[Index], 4),
                    Range(entry.Estimate.GetConfidenceInterval(Index)),
                    entry.Lead is null ? ReportCell.Figures("") : ReportCell.Score(entry.Lead.Estimate, 4),
                    Range(entry.Lead),
                    ReportCell.Words(
                        entry switch
                        {
                            { Lead: null } => "best",
                            { IsTied: true } => "yes",
                            { Lead.Lower: double.NaN } => "unknown",
                            _ => "no",
                        }
                    ),
                }
            )
        );
        yield return ReportBlock.Note(
            "Tied: the interval of its lead includes 0, so these labels can't tell it from the best."
        );
        yield return ReportBlock.Heading($"The best: {Shorten(Best.Name)}");
    }

    private ReportBlock[] AskedIndices() =>
        _request.Indices is null
            ? []
            :
            [
                ReportBlock.Table(
                    ["Index", "Estimate", "95% interval"],
                    _indices.Select(index =>
                        new[]
                        {
                            ReportCell.Words(index.Name),
                            ReportCell.Score(Best.Estimate[index], 4),
                            Range(Best.Estimate.GetConfidenceInterval(index)),
                        }
                    )
                ),
            ];

    /// <summary>The best has no lead.</summary>
    private sealed record Entry(string Name, AgreementEstimate Estimate, ConfidenceInterval? Lead)
    {
        internal bool IsTied => Lead is null or { Lower: <= 0, Upper: >= 0 };
    }
}
