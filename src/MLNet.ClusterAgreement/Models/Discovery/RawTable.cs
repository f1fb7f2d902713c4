using Microsoft.ML;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The columns that FindClusters needs, in memory.</summary>
/// <param name="Rows">All rows.</param>
/// <param name="Texts">The columns of text that describe the clusters of an embedding, even if they are no features.</param>
/// <param name="Classes">The labels, if there are any.</param>
internal sealed record RawTable(HeldTable Rows, string[] Texts, KnownClasses? Classes)
{
    private const int MaxRowsToChoose = 20_000;
    private const int MinRows = 4;

    internal static RawTable Read(
        IDataView data,
        DataViewSchema.Column[] features,
        bool hasLabels,
        EvaluationSettings settings,
        Parallelism parallelism
    )
    {
        DataViewSchema.Column? LabelsIn(string? name) =>
            name is null ? null : new LabelColumn(data.Schema, name).Column;

        DataViewSchema.Column[] texts = features.Any(column => column.Type is VectorDataViewType)
            ? TextsOf(data.Schema, settings)
            : [];
        DataViewSchema.Column[] columns = SchemaColumns.Active([
            .. features,
            .. texts,
            LabelsIn(hasLabels ? settings.LabelColumn : null),
            LabelsIn(settings.SamplingKeyColumn),
            CountColumn.Find(data.Schema, settings.CountColumn)?.Column,
        ]);
        var rows = HeldTable.Read(data, columns, Array.MaxLength, parallelism);
        if (rows.RowsRead < MinRows)
        {
            throw new ArgumentException(
                $"The data has {Quantity(rows.RowsRead, "row")}, which is too few: it takes at least {MinRows} to find clusters."
            );
        }

        KnownClasses? classes = hasLabels
            ? new KnownClasses(rows, settings.LabelColumn, settings.CountColumn, parallelism.CancellationToken)
            : null;
        return new RawTable(rows, Array.ConvertAll(texts, column => column.Name), classes);
    }

    /// <summary>The rows to choose on. The labelled ones come first, and others fill it up.</summary>
    internal HeldSample Sample(string? countColumn, int seed)
    {
        int[] labelled = Classes?.Rows ?? [];
        int[] others = [.. Enumerable.Range(0, Rows.Count).Except(labelled)];
        int fromOthers = Math.Max(MaxRowsToChoose - labelled.Length, MaxRowsToChoose / 2);
        return HeldSample.Draw(Rows, countColumn, new Random(seed), (labelled, MaxRowsToChoose), (others, fromOthers));
    }

    /// <summary>The columns of a plan, with the texts in place of an embedding, whose slots tell nobody anything.</summary>
    internal DescribedColumn[] ColumnsToDescribe(FeaturePlan plan, DataViewSchema scored)
    {
        Dictionary<string, ColumnRecipe> recipes = plan.Used.ToDictionary(
            column => column.Name,
            column => column.Recipe
        );
        string[] embeddings = [.. recipes.Keys.Where(name => recipes[name] is EmbeddingRecipe)];
        string[] names = [.. recipes.Keys.Except(embeddings).Union(embeddings is [] ? [] : Texts)];
        ValueRole RoleOf(string name) =>
            recipes.GetValueOrDefault(name) switch
            {
                CategoryRecipe => ValueRole.Categories,
                TextRecipe => ValueRole.Texts,
                _ => ValueRole.Guessed,
            };

        // The model may hide a column of the table, but keeps it in its place.
        return Array.ConvertAll(names is [] ? embeddings : names, name => new DescribedColumn(
            scored.First(column => column.Name == name),
            RoleOf(name)
        ));
    }

    private static DataViewSchema.Column[] TextsOf(DataViewSchema schema, EvaluationSettings settings) =>
        [
            .. schema.Where(column =>
                !column.IsHidden
                && column.Type is TextDataViewType
                && column.Name != settings.LabelColumn
                && column.Name != settings.SamplingKeyColumn
            ),
        ];
}
