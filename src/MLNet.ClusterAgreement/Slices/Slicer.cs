using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Judges each slice of some rows: under the mapping that all share, and as a problem of its own.
/// </summary>
internal sealed class Slicer
{
    internal const int MaxSlices = 10_000;

    // The chance that any slice is flagged wrongly.
    private const double Risk = 0.05;
    private const double FarBetterAlone = 0.2;
    private const int MaxNamed = 5;

    private readonly CodedRows _rows;
    private readonly ClusterAgreementMetrics _overall;
    private readonly RowCells _cells;
    private readonly RightObjects _right;
    private readonly (LabelSet Labels, int[] Ranks) _classes;
    private readonly (LabelSet Labels, int[] Ranks) _clusters;

    internal Slicer(CodedRows rows, ClusterAgreementMetrics overall)
    {
        (_rows, _overall, _cells) = (rows, overall, new RowCells(rows));
        _right = new RightObjects(rows, _cells, overall);
        (_classes, _clusters) = (rows.Reference.Encoder.Sort(), rows.Predicted.Encoder.Sort());
    }

    /// <summary>Refuses a column as soon as it has too many values.</summary>
    internal static void CheckCount(LabelEncoder slices)
    {
        if (slices.Count - 1 > MaxSlices)
        {
            throw new ArgumentException(
                $"The column of slices has more than {Number(MaxSlices)} values, which is the limit. "
                    + "Make fewer of them: put numbers into ranges, or take the region in place of the address."
            );
        }
    }

    internal SlicedAgreement Slice(CodedColumn sliceOfRow, CancellationToken cancellationToken)
    {
        CheckCount(sliceOfRow.Encoder);
        (LabelSet names, int[] ranks) = sliceOfRow.Encoder.Sort();
        (int Slice, int[] Rows)[] parts = RowsBySlice(sliceOfRow, ranks);
        int[][] judged = Array.ConvertAll(parts, part => Array.FindAll(part.Rows, row => _cells[row] != RowCells.None));
        double likeness = _rows.Groups is null ? 0 : _right.Likeness(judged.SelectMany(GroupsOf));
        double riskOfEach = Risk / judged.Count(rows => rows.Length > 0);

        var slices = new AgreementSlice?[parts.Length];
        Workers.Each(
            parts.Length,
            Workers.For(_rows.Count, _rows.Rules.Threads),
            () =>
                part =>
                {
                    if (judged[part].Length > 0)
                    {
                        slices[part] = Judge(
                            names[parts[part].Slice],
                            parts[part].Rows,
                            judged[part],
                            likeness,
                            riskOfEach
                        );
                    }
                },
            cancellationToken
        );

        string[] unjudged = [.. parts.Where((_, part) => slices[part] is null).Select(part => names[part.Slice])];
        AgreementSlice[] found = [.. slices.OfType<AgreementSlice>().OrderBy(slice => slice.Accuracy)];
        return new SlicedAgreement(_overall, found, [.. Warnings(found, unjudged)]);
    }

    /// <summary>The slices that have rows, in the order of their names.</summary>
    private (int Slice, int[] Rows)[] RowsBySlice(CodedColumn sliceOfRow, int[] ranks)
    {
        List<int>[] rows = Array.ConvertAll(ranks, _ => new List<int>());
        for (int row = 0; row < _rows.Count; row++)
        {
            if (_rows.WeightOf(row) > 0)
            {
                rows[ranks[sliceOfRow[row]]].Add(row);
            }
        }

        return [.. rows.Select((own, slice) => (slice, Rows: own.ToArray())).Where(part => part.Rows.Length > 0)];
    }

    private IEnumerable<int[]> GroupsOf(int[] rows) =>
        rows.GroupBy(row => _rows.Groups!.GroupOfRow[row], (_, own) => own.ToArray());

    private AgreementSlice Judge(string name, int[] rows, int[] judged, double likeness, double risk)
    {
        ClassDraw[] draws = _right.DrawsOf(judged);
        long size = draws.Sum(draw => draw.Taken);
        long wrong = _right.WrongIn(judged);
        double expectedWrong = draws.Sum(draw => draw.Mean);

        // Kish's design effect: so many objects of groups are worth one that stands alone.
        double worth =
            likeness == 0
                ? 1
                : 1 + (likeness * ((GroupsOf(judged).Sum(group => Math.Pow(group.Sum(_rows.WeightOf), 2)) / size) - 1));
        double chance =
            worth == 1
                ? ErrorTail.ChanceOfAtLeast(wrong, draws)
                : ChanceInGroups(wrong / worth, size / worth, expectedWrong / size, _overall.Table.ObjectCount / worth);

        MatchingTable table = TableOf(rows);
        ClusterAgreementMetrics? metrics =
            size < 2 ? null
            : _rows.Groups is null ? new(table)
            : _rows.Take(rows).Evaluate(table);
        return new AgreementSlice(name, size, metrics)
        {
            Accuracy = (double)(size - wrong) / size,
            ExpectedAccuracy = 1 - (expectedWrong / size),
            IsWorse = chance <= risk,
            EffectiveSize = size / worth,
        };
    }

    /// <summary>The test on as many independent objects as the groups are worth, rounded towards caution.</summary>
    private static double ChanceInGroups(double wrong, double size, double share, double total)
    {
        long all = (long)Math.Ceiling(total);
        return ErrorTail.ChanceOfAtLeast(
            (long)wrong,
            [new ClassDraw(all, (long)Math.Ceiling(share * all), (long)Math.Ceiling(size))]
        );
    }

    /// <summary>Replaces each label by its place among the distinct ones, and gives those in order.</summary>
    private static int[] Renumber(int[] labels)
    {
        int[] distinct = [.. new HashSet<int>(labels).Order()];
        foreach (ref int label in labels.AsSpan())
        {
            label = distinct.AsSpan().BinarySearch(label);
        }

        return distinct;
    }

    /// <summary>The work follows the slice's own rows, however many labels the others have.</summary>
    private MatchingTable TableOf(int[] rows)
    {
        int[] classOfRow = Array.ConvertAll(rows, row => _classes.Ranks[_rows.Reference[row]]);
        int[] clusterOfRow = Array.ConvertAll(rows, row => _clusters.Ranks[_rows.Predicted[row]]);
        int[] classes = Renumber(classOfRow);
        int[] clusters = Renumber(clusterOfRow);
        MatchingCell[] cells =
        [
            .. rows.Select(
                (row, place) => new MatchingCell(classOfRow[place], clusterOfRow[place], _rows.WeightOf(row))
            ),
        ];
        return _rows.Rules.Apply(
            SparseCounts.FromCells(cells, classes.Length, clusters.Length),
            _classes.Labels.Keep(classes),
            _clusters.Labels.Keep(clusters)
        );
    }

    private IEnumerable<AgreementWarning> Warnings(AgreementSlice[] slices, string[] unjudged)
    {
        // A slice of one class, or without two rows of a class, scores 1 far too easily.
        AgreementSlice[] telling =
        [
            .. slices.Where(slice =>
                slice.Metrics?.Table.Reference.Count is int classes && classes > 1 && classes < slice.Size
            ),
        ];
        double alone = SlicedAgreement.MeanOf(telling, AgreementIndex.AdjustedRand);
        if (
            telling.Length > 1
            && 2 * telling.Sum(slice => (double)slice.Size) > _overall.Table.ObjectCount
            && alone - _overall.AdjustedRand >= FarBetterAlone
        )
        {
            yield return new(
                AgreementWarningCode.SeparateProblems,
                $"The slices score far better alone than together: AdjustedRand is {Score(alone, 2)} against {Score(_overall.AdjustedRand, 2)}. "
                    + "If they are separate problems, whose numbers restart in each, go by their mean."
            );
        }

        if (unjudged.Length > 0)
        {
            yield return new(
                AgreementWarningCode.SkippedRows,
                $"No row has both a label and a cluster in {Quantity(unjudged.Length, "slice")}: {List(unjudged, MaxNamed)}."
            );
        }

        foreach (
            AgreementWarning warning in _overall.Warnings.Where(warning =>
                warning.Code != AgreementWarningCode.HiddenClusters
            )
        )
        {
            yield return warning;
        }
    }
}
