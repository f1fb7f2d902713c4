using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The labels of a table in memory, which some rows may lack.</summary>
internal sealed class KnownClasses
{
    private const int ClustersPastClasses = 3;
    private const int MaxValuesOfK = 15;
    private const double NearlyTheSame = 0.98;
    private const int MaxRowsToCheck = 20_000;
    private const int MinRowsOfClassToSeeOrder = 4;
    private const int MaxColumnsToPair = 30;

    private readonly HeldTable _table;
    private readonly string _name;

    internal KnownClasses(HeldTable table, string name, string? countColumn, CancellationToken cancellationToken)
    {
        using var cursor = new LabelRows(table, [name], countColumn, threads: 1, cancellationToken);
        var read = ViewRows.Read(cursor, withIds: false);
        (_table, _name, Labels) = (table, name, read.Columns[0]);
        Rows =
        [
            .. Enumerable
                .Range(0, table.Count)
                .Where(row => Labels[row] != LabelEncoder.Missing && read.Weights?[row] != 0),
        ];
        Count = Rows.Select(row => Labels[row]).Distinct().Count();

        const string WayOut = "Set LabelColumnName to another column, or to null to go without labels.";
        if (Count < 2)
        {
            throw new ArgumentException(
                $"Column '{Shorten(name)}' has {(Count == 0 ? "no labels" : "only one class")}, so it can't judge clusters. {WayOut}"
            );
        }

        if (Count == Rows.Sum(row => read.Weights?[row] ?? 1))
        {
            throw new ArgumentException(
                $"Column '{Shorten(name)}' has as many classes as rows, like an id, so it can't judge clusters. {WayOut}"
            );
        }
    }

    internal CodedColumn Labels { get; }

    /// <summary>The rows that have a label.</summary>
    internal int[] Rows { get; }

    /// <summary>The number of classes.</summary>
    internal int Count { get; }

    /// <summary>
    /// From 2 to a few past the number of classes, or some values around that number where it is large.
    /// </summary>
    internal IEnumerable<int> ValuesOfK()
    {
        if (Count + ClustersPastClasses - 1 <= MaxValuesOfK)
        {
            return Enumerable.Range(2, Count + ClustersPastClasses - 1);
        }

        int step = Math.Max(1, (int)Math.Round(Count / 20.0));
        return Enumerable
            .Range(ClustersPastClasses + 1 - MaxValuesOfK, MaxValuesOfK)
            .Select(place => Count + (place * step));
    }

    /// <summary>The columns that would give a perfect and useless score.</summary>
    internal IEnumerable<AgreementWarning> Leaks(FeaturePlan plan)
    {
        int spacing = 1 + (Rows.Length / MaxRowsToCheck);
        int[] rows = [.. Rows.Where((_, place) => place % spacing == 0)];
        foreach (
            PlannedColumn planned in plan.Columns.Where(column =>
                column.Kind != FeatureKind.LeftOut || column.Recipe is LeftOutRecipe { IsId: true }
            )
        )
        {
            HeldColumn column = _table[planned.Name];
            string remedy =
                planned.Kind == FeatureKind.LeftOut
                    ? "It is left out, since it would give a perfect and useless score."
                    : "If new rows won't have it, the score is useless: set it to LeftOut in Plan.Kinds.";
            if (column.Type is not VectorDataViewType && FaultOf(column, rows) is string fault)
            {
                yield return new(
                    AgreementWarningCode.LabelInFeatures,
                    $"{Shorten(column.Name)} {fault} '{Shorten(_name)}'. {remedy}"
                );
            }
        }

        if (SpellingPair(plan, rows) is (string first, string second))
        {
            yield return new(
                AgreementWarningCode.LabelInFeatures,
                $"{Shorten(first)} and {Shorten(second)} together only repeat the labels in '{Shorten(_name)}'. If new rows won't have them, the score is useless: set them to LeftOut in Plan.Kinds."
            );
        }
    }

    private static int[] CodesOf(HeldColumn column, int[] rows)
    {
        Dictionary<object, int> codes = [];
        int CodeOf(object value) => codes.TryAdd(value, codes.Count) ? codes.Count - 1 : codes[value];
        return Array.ConvertAll(rows, row => CodeOf(column.ValueAt(row) ?? DBNull.Value));
    }

    /// <summary>Two columns that are the labels together, and not alone. Each then has one value in each class.</summary>
    private (string, string)? SpellingPair(FeaturePlan plan, int[] rows)
    {
        int[] classes = Array.ConvertAll(rows, row => Labels[row]);
        ClusterAgreementMetrics Against<T>(IEnumerable<T> values) => new(MatchingTable.FromLabels(classes, values));

        (string Name, int[] Codes)[] parts =
        [
            .. (
                from planned in plan.Used
                where _table[planned.Name].Type is not VectorDataViewType
                let codes = CodesOf(_table[planned.Name], rows)
                where Against(codes) is { WallaceRecall: >= NearlyTheSame, AdjustedRand: < NearlyTheSame }
                select (planned.Name, codes)
            ).Take(MaxColumnsToPair),
        ];
        IEnumerable<(string, string)?> pairs =
            from place in Enumerable.Range(0, parts.Length)
            from other in parts.Skip(place + 1)
            where Against(parts[place].Codes.Zip(other.Codes, CodePair.Pack)).AdjustedRand >= NearlyTheSame
            select ((string, string)?)(parts[place].Name, other.Name);
        return pairs.FirstOrDefault();
    }

    private string? FaultOf(HeldColumn column, int[] labelled)
    {
        int[] rows = Array.FindAll(labelled, row => column.ValueAt(row) is not null);
        if (rows.Length < Math.Max(2, labelled.Length / 2))
        {
            return null;
        }

        int[] values = CodesOf(column, rows);
        int[] classes = Array.ConvertAll(rows, row => Labels[row]);
        if (new ClusterAgreementMetrics(MatchingTable.FromLabels(classes, values)).AdjustedRand >= NearlyTheSame)
        {
            return "only repeats the labels in";
        }

        bool isLikeId =
            column.Type is NumberDataViewType
            && values.Max() + 1 == rows.Length
            && rows.Length >= MinRowsOfClassToSeeOrder * Count
            && rows.All(row => double.IsInteger(column.NumberAt(row)));
        if (!isLikeId)
        {
            return null;
        }

        Array.Sort(Array.ConvertAll(rows, column.NumberAt), classes);
        int changes = classes.Skip(1).Where((label, before) => label != classes[before]).Count();
        return changes < Count ? "is an id in the order of the classes in" : null;
    }
}
