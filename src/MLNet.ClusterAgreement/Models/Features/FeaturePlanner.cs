using Microsoft.ML;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Chooses the columns of a plan, and has each one's treatment guessed.</summary>
internal sealed class FeaturePlanner
{
    private const int MaxNamed = 10;

    private static readonly string[] WrittenByMLNet =
    [
        "PredictedLabel",
        "Score",
        "Probability",
        "SamplingKeyColumn",
        CentreModel.ShiftedColumn,
        LastingIds.ColumnName,
        WeightWatch.ColumnName,
    ];

    private readonly DataViewSchema.Column[] _columns;
    private readonly Dictionary<string, FeatureKind> _kinds;
    private readonly bool _areNamed;
    private readonly bool _forOnnx;

    /// <param name="schema">The columns of the data.</param>
    /// <param name="names">The columns that the caller named, or null.</param>
    /// <param name="options">The options.</param>
    /// <param name="reserved">The columns of labels and counts, which are not taken unless they are named.</param>
    internal FeaturePlanner(
        DataViewSchema schema,
        IEnumerable<string>? names,
        FeaturePlanOptions options,
        params string?[] reserved
    )
    {
        DataViewSchema.Column Find(string name) =>
            SchemaColumns.Find(
                schema,
                name ?? throw new ArgumentException("A column name is null.", nameof(names)),
                _ => true,
                "it was named for the plan"
            );

        ArgumentNullException.ThrowIfNull(options.Kinds);
        (_kinds, _areNamed, _forOnnx) = (new(options.Kinds), names is not null, options.ForOnnx);
        IEnumerable<string> usual = schema
            .Where(column => !column.IsHidden)
            .Select(column => column.Name)
            .Where(name => !reserved.Contains(name) && !IsWrittenByMLNet(schema[name]));
        _columns = [.. (names ?? usual).Union(_kinds.Keys).Select(Find)];
    }

    /// <summary>The columns whose values it needs.</summary>
    internal DataViewSchema.Column[] ColumnsToRead => [.. _columns.Where(column => HeldColumn.CanHold(column.Type))];

    internal FeaturePlan Plan(IDataView data, string? countColumn, Parallelism parallelism)
    {
        var rows = SampledRows.Read(
            data,
            Array.ConvertAll(ColumnsToRead, column => data.Schema[column.Name]),
            countColumn,
            parallelism
        );
        if (rows.Table.Columns.Length > 0 && rows.Table.RowsRead < 2)
        {
            throw new ArgumentException(
                $"The data has {Quantity(rows.Table.RowsRead, "row")}, which is too few to plan features."
            );
        }

        PlannedColumn[] planned = Array.ConvertAll(_columns, column =>
        {
            parallelism.CancellationToken.ThrowIfCancellationRequested();
            return new PlannedColumn(column.Name, RecipeOf(column, rows));
        });
        if (planned.All(column => column.Kind == FeatureKind.LeftOut))
        {
            planned = Array.ConvertAll(planned, column => new PlannedColumn(
                column.Name,
                ((LeftOutRecipe)column.Recipe).LastResort ?? column.Recipe
            ));
        }

        if (planned.All(column => column.Kind == FeatureKind.LeftOut))
        {
            IEnumerable<string> reasons = planned
                .Take(10)
                .Select(column =>
                    column.Recipe.Doubt is { } doubt ? $"{Shorten(column.Name)} {doubt.Predicate}" : $"{column}"
                );
            throw new ArgumentException($"No column can be used as a feature. {string.Join(' ', reasons)}".TrimEnd());
        }

        return new FeaturePlan(planned, [.. Warnings(planned)], _forOnnx, countColumn);
    }

    /// <summary>A user's own column may be called Score too. A trainer's has annotations.</summary>
    private static bool IsWrittenByMLNet(DataViewSchema.Column column) =>
        WrittenByMLNet.Contains(column.Name)
        && (
            column.Name is not ("Score" or "Probability")
            || column.Annotations.Schema.GetColumnOrNull("ScoreColumnKind") is not null
        );

    private ColumnRecipe RecipeOf(DataViewSchema.Column column, SampledRows rows)
    {
        FeatureKind? kind = _kinds.TryGetValue(column.Name, out FeatureKind given) ? given : null;
        if (kind == FeatureKind.LeftOut)
        {
            return new LeftOutRecipe("Kinds says so");
        }

        return HeldColumn.CanHold(column.Type)
            ? new ColumnGuesser(rows, column.Name, _areNamed, _forOnnx).Guess(kind)
            : LeftOutRecipe.WithRemedy(
                $"its type, {column.Type}, can't be used",
                "Convert it to numbers or to one text."
            );
    }

    private ColumnDoubt? DoubtOf(PlannedColumn column)
    {
        bool isWanted = _kinds.TryGetValue(column.Name, out FeatureKind kind) ? kind != FeatureKind.LeftOut : _areNamed;
        return column.Recipe.Doubt
            ?? (
                column.Kind == FeatureKind.LeftOut && isWanted
                    ? new($"was named, but is {column.Recipe.Treatment}.")
                    : null
            );
    }

    private IEnumerable<AgreementWarning> Warnings(PlannedColumn[] planned)
    {
        IEnumerable<IGrouping<ColumnDoubt, string>> causes =
            from column in planned
            let doubt = DoubtOf(column)
            where doubt is not null
            group Shorten(doubt.Slot ?? column.Name) by doubt with
            {
                Slot = null,
            };
        foreach (IGrouping<ColumnDoubt, string> names in causes)
        {
            string subject =
                names.Count() == 1 ? names.First() : $"Each of {Enumeration(names.Take(MaxNamed), names.Count())}";
            yield return new(names.Key.Code, $"{subject} {names.Key.Predicate}");
        }

        if (_forOnnx)
        {
            yield return new(
                AgreementWarningCode.PlannedForOnnx,
                "For ONNX the plan gives up logarithms, dates, keys, text and scaling embeddings to length 1. It shifts numbers as Single, and a row with an infinite value gets no cluster."
            );
        }
    }
}
