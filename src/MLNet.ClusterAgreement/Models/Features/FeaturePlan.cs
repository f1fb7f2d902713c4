using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How each column of a table becomes features for clustering. It is an estimator that writes the column
/// Features, with ML.NET's own transforms alone. Immutable.
/// </summary>
/// <remarks>
/// The treatment of each column is decided once. Each fit learns the medians, scales and vocabularies anew, so
/// one plan serves every fold and every month.
/// </remarks>
public sealed class FeaturePlan : IEstimator<ITransformer>
{
    private readonly bool _forOnnx;
    private readonly string? _countColumn;

    internal FeaturePlan(
        IEnumerable<PlannedColumn> columns,
        IReadOnlyList<AgreementWarning> warnings,
        bool forOnnx,
        string? countColumn
    ) => (Columns, Warnings, _forOnnx, _countColumn) = ([.. columns], warnings, forOnnx, countColumn);

    /// <summary>Every column that was looked at, also those that are left out.</summary>
    public IReadOnlyList<PlannedColumn> Columns { get; }

    /// <summary>The guesses that may be wrong.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    internal PlannedColumn[] Used => [.. Columns.Where(column => column.Kind != FeatureKind.LeftOut)];

    /// <summary>Reads the rows once, and learns from up to 100,000 of them, drawn at random.</summary>
    /// <exception cref="ArgumentException">
    /// A column is absent or has another kind of type, or there are no rows.
    /// </exception>
    public ITransformer Fit(IDataView input) =>
        Fit(input, _countColumn, new Parallelism(Environment.ProcessorCount, CancellationToken.None));

    /// <inheritdoc/>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);
        if (Used.FirstOrDefault(used => inputSchema.All(column => column.Name != used.Name)) is { } absent)
        {
            throw new ArgumentException(
                $"There is no column '{DisplayText.Shorten(absent.Name)}', which the plan uses.",
                nameof(inputSchema)
            );
        }

        // Only ML.NET can make the shape of a column.
        return new MLContext()
            .Transforms.CustomMapping<NoColumns, WithFeatures>((_, _) => { }, contractName: null)
            .GetOutputSchema(inputSchema);
    }

    /// <summary>A line for each column, and the warnings. The wording may change.</summary>
    public override string ToString() => ResultText.Of(this);

    internal ITransformer Fit(IDataView input, string? countColumn, Parallelism parallelism)
    {
        ArgumentNullException.ThrowIfNull(input);
        DataViewSchema.Column[] columns = Array.ConvertAll(Used, used =>
            SchemaColumns.Find(
                input.Schema,
                used.Name,
                column => Suits(used, column.Type),
                $"the plan takes it as a {used.Kind}"
            )
        );
        var rows = SampledRows.Read(input, columns, countColumn, parallelism);
        return rows.Table.Count == 0
            ? throw new ArgumentException(
                "There are no rows to fit the plan on. If the data can be read only once, call ToList() on its source before you load it.",
                nameof(input)
            )
            : new PlanFitter(rows, input.Schema, _forOnnx, parallelism).Fit(Used);
    }

    /// <summary>The same plan with other recipes for some columns.</summary>
    internal FeaturePlan With(Func<ColumnRecipe, ColumnRecipe> change) =>
        new(
            Columns.Select(column => new PlannedColumn(column.Name, change(column.Recipe))),
            Warnings,
            _forOnnx,
            _countColumn
        );

    private static bool Suits(PlannedColumn column, DataViewType type) =>
        HeldColumn.CanHold(type)
        && column.Recipe switch
        {
            NumberRecipe { Kind: FeatureKind.Vector } numbers => (type as VectorDataViewType)?.Size
                == numbers.Logged.Length,
            NumberRecipe { Kind: FeatureKind.Date } => type is DateTimeDataViewType or DateTimeOffsetDataViewType,
            NumberRecipe => type is NumberDataViewType or BooleanDataViewType or TimeSpanDataViewType,
            TextRecipe => type is TextDataViewType,
            EmbeddingRecipe => type is VectorDataViewType { IsKnownSize: true },
            _ => type is not VectorDataViewType,
        };

    private sealed class NoColumns;

    private sealed class WithFeatures
    {
        [VectorType(1)]
        public float[] Features { get; set; } = [];
    }
}
