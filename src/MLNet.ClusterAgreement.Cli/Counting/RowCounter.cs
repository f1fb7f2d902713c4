using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Reads the chosen columns of the current rows and counts them: in one table, or jointly where there will be a ranking.</summary>
internal sealed class RowCounter
{
    private const int RowsBetweenReports = 1 << 14;

    private readonly RowSource _first;
    private readonly RowSource _second;
    private readonly ColumnLabels _reference;
    private readonly ColumnLabels[] _predicted;
    private readonly int? _countColumn;
    private readonly CountingRules _rules;
    private readonly Tally? _tally;
    private readonly JointRows? _joint;
    private readonly ProgressBar _progress;
    private long _rows;

    /// <param name="request">The columns and the policies.</param>
    /// <param name="first">The rows with the reference labels and the counts.</param>
    /// <param name="second">The rows with the clusters, which may be the same.</param>
    /// <param name="progress">Told of the rows.</param>
    internal RowCounter(Request request, RowSource first, RowSource second, ProgressBar progress)
    {
        (_first, _second, _progress, _rules) = (first, second, progress, new CountingRules(request.Policies));
        int? IdIn(RowSource source) => request.Id is null ? null : source.Find(request.Id);
        _countColumn = request.Count is null ? null : first.Find(request.Count);
        int reference = request.Reference is null ? first.FindOnly("--reference", IdIn(first), _countColumn) : first.Find(request.Reference);
        int[] predicted = request.Predicted is [] ? [second.FindOnly("--predicted", IdIn(second))] : [.. request.Predicted.Select(second.Find).Distinct()];
        _reference = new ColumnLabels(first, reference, request.MissingValues, null, _rules.MissingLabels == MissingLabelPolicy.Throw ? "--missing-labels" : null);
        _predicted = [.. predicted.Select(column => new ColumnLabels(
            second, column, request.MissingValues, request.Policies.NoisePrediction, _rules.MissingPredictions == MissingLabelPolicy.Throw ? "--missing-predictions" : null))];
        _tally = predicted.Length == 1 ? new Tally(_reference.Labels, _predicted[0].Labels, _rules) : null;
        _joint = predicted.Length > 1 ? new JointRows(1 + predicted.Length) : null;
    }

    /// <summary>The label and the count of the current row of the first file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal (int Label, long Count) ReadReference() => (_reference.Read(), _countColumn is int column && !_first.IsEmptyRow ? ReadCount(column) : 1);

    /// <summary>Counts the current row of the second file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add((int Label, long Count) reference)
    {
        if (_tally is not null)
        {
            _tally.Add(reference.Label, _predicted[0].Read(), reference.Count);
        }
        else
        {
            _joint!.Codes[0] = reference.Label;
            for (int column = 0; column < _predicted.Length; column++)
            {
                _joint.Codes[1 + column] = _predicted[column].Read();
            }

            _joint.Add(reference.Count);
        }

        if (++_rows % RowsBetweenReports == 0)
        {
            _progress.Show(_rows, _second.ShareRead);
        }
    }

    internal Outcome Finish(AgreementIndex rankedBy)
    {
        string[] warnings = [.. _first.File.Warnings.Union(_second.File.Warnings), .. _predicted.Prepend(_reference).SelectMany(column => column.Warnings())];
        string title = $"{(_tally is null ? "Clusterings" : _predicted[0].Name)} against {_reference.Name}";
        if (_tally is not null)
        {
            return new Outcome(title, [(_predicted[0].Name, new ClusterAgreementMetrics(_tally.ToTable()))], null, warnings);
        }

        var builder = new RankingBuilder(_predicted.Length, rankedBy, 0.95, null, CancellationToken.None);
        foreach (int column in Enumerable.Range(0, _predicted.Length))
        {
            builder.Add(_predicted[column].Name, _joint!.Pair(_reference.Labels, 1 + column, _predicted[column].Labels, _rules));
        }

        AgreementRanking ranking = builder.Build();
        return new Outcome(title, [.. ranking.Candidates.Select(candidate => (candidate.Name, candidate.Metrics))], ranking, warnings);
    }

    private long ReadCount(int column)
    {
        ReadOnlySpan<char> cell = _first.RawCell(column);
        if (!cell.ContainsAnyExceptInRange('0', '9') && cell.Length is > 0 and < 19)
        {
            return ObjectCounts.FromText(cell);
        }

        // Where the comma is the decimal sign, 1.000 is a thousand.
        string text = _first.Clean(cell.ToString());
        try
        {
            return text is [_, .., '.', '0', '0', '0'] && text.Length <= 7 && text[0] != '0'
                ? throw new ArgumentException($"The count '{text}' could have decimals or a separator of thousands. Write it in plain digits.")
                : ObjectCounts.FromText(text);
        }
        catch (ArgumentException fault)
        {
            throw new BadInputException(_first.Place, fault.Message);
        }
    }
}
