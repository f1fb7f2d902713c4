namespace MLNet.ClusterAgreement;

/// <summary>The rows of some mistakes, from which it describes each.</summary>
internal sealed class MistakeRows
{
    private const int ExampleCount = 3;

    private readonly ProfileRows _read;
    private readonly MistakeStrata _strata;
    private readonly IndexExplanation _why;
    private readonly Parallelism _parallelism;
    private readonly WeightedRows _rows;
    private readonly TraitValues[] _traits;
    private readonly Points? _points;
    private readonly int[] _rowOfPoint;
    private readonly ClusterCentres? _centres;
    private readonly Remedies _remedies;
    private readonly Dictionary<int, double> _valuesAfterDividing = [];

    internal MistakeRows(ProfileRows read, MistakeStrata strata, IndexExplanation why, Parallelism parallelism)
    {
        (_read, _strata, _why, _parallelism) = (read, strata, why, parallelism);
        _rows = read.ToWeighted(stratum => stratum, strata.Count);
        _traits = TraitColumn.TraitsOf(read.Columns, _rows);
        (_points, _rowOfPoint) = read.BuildPoints();
        int[] stratumOfPoint = Array.ConvertAll(_rowOfPoint, row => _rows.ClusterOf[row]);
        _centres = _points is null
            ? null
            : new ClusterCentres(_points.Original, stratumOfPoint, strata.Count, parallelism);
        _remedies = new Remedies(why.Metrics.Table, why.Index, read.Seed, parallelism);
    }

    internal MistakeProfile Describe(Mistake mistake)
    {
        int second = _strata.Of(mistake.Second);
        var sides = new TwoSides(_traits, _rows, _strata.Of(mistake.First), second, _parallelism);
        ClusterTrait? strongest = ClusterProfile.WorthSaying(sides.Traits).FirstOrDefault();
        int[] examples = [.. TypicalRows(second, sides, strongest).Take(ExampleCount)];
        double valueAfter = mistake.IsMerge
            ? ValueAfterDividing(mistake.First.Column)
            : _remedies.ValueAfterJoining(mistake.First.Column, mistake.Second.Column);
        return new MistakeProfile(mistake, _why, valueAfter)
        {
            Traits = Array.AsReadOnly(sides.Traits),
            WordsOfFirst = sides.WordsOfFirst,
            WordsOfSecond = sides.WordsOfSecond,
            Ranges = strongest?.Kind == TraitKind.Number ? sides.RangesOf(strongest) : null,
            ExampleRows = [.. examples.Select(row => _read.Held[row].Position)],
            Examples = Array.ConvertAll(examples, row =>
                _read.Columns.SelectMany(column => column.ValuesAt(row)).ToArray()
            ),
        };
    }

    /// <summary>Those nearest to the mean of their features, or else to the usual value of their strongest trait.</summary>
    private IEnumerable<int> TypicalRows(int stratum, TwoSides sides, ClusterTrait? strongest)
    {
        if (_centres?.Typical[stratum] is [_, ..] nearest)
        {
            return nearest.Select(point => _rowOfPoint[point]);
        }

        return strongest is null ? sides.RowsOfSecond : sides.TypicalIn(strongest, ExampleCount);
    }

    private double ValueAfterDividing(int cluster)
    {
        if (_valuesAfterDividing.TryGetValue(cluster, out double known))
        {
            return known;
        }

        int[] own =
        [
            .. Enumerable
                .Range(0, _rowOfPoint.Length)
                .Where(point => _strata.ClusterOf(_rows.ClusterOf[_rowOfPoint[point]]) == cluster),
        ];
        if (_points is null || own.Length == 0)
        {
            return double.NaN;
        }

        Points points = _points.Take(own, Array.ConvertAll(own, point => _points.Weights[point]));
        int[] classes = Array.ConvertAll(own, point => _read.Held[_rowOfPoint[point]].Class);
        return _valuesAfterDividing[cluster] = _remedies.ValueAfterDividing(cluster, points, classes);
    }
}
