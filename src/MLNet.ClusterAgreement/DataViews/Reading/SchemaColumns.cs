using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Finds columns by name, with errors that say what is there.</summary>
internal static class SchemaColumns
{
    internal static DataViewSchema.Column Find(
        DataViewSchema schema,
        string name,
        Func<DataViewSchema.Column, bool> accepts,
        string rule
    )
    {
        DataViewSchema.Column? found = schema.GetColumnOrNull(name);
        if (found is { } column && accepts(column))
        {
            return column;
        }

        string[] usable = [.. schema.Where(other => !other.IsHidden && accepts(other)).Select(other => other.Name)];
        string? likely = usable.FirstOrDefault(other =>
            other.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        ) ?? usable.FirstOrDefault(other => name == "Score" && other == "PredictedLabel");
        string hint =
            likely is not null ? $" Did you mean '{DisplayText.Shorten(likely)}'?"
            : found is null && name == "PredictedLabel"
                ? " Pass the output of the model's Transform, or name the column."
            : "";
        string fault = found is null
            ? $"There is no column '{DisplayText.Shorten(name)}', and {rule}."
            : $"Column '{DisplayText.Shorten(name)}' is {found.Value.Type}, but {rule}.";
        throw new ArgumentException(
            $"{fault}{hint} The columns are {DisplayText.List([.. schema.Where(other => !other.IsHidden && !OwnNames.IsOwn(other.Name)).Select(other => other.Name)], 100)}."
        );
    }

    internal static DataViewSchema.Column[] Active(params DataViewSchema.Column?[] columns) =>
        [.. columns.OfType<DataViewSchema.Column>().DistinctBy(column => column.Index)];

    /// <summary>
    /// The name of each slot of a vector, or the column's name and the slot's position where it has none.
    /// </summary>
    internal static Func<int, string> SlotNames(DataViewSchema.Column column)
    {
        var names = new Lazy<VBuffer<ReadOnlyMemory<char>>>(() =>
        {
            VBuffer<ReadOnlyMemory<char>> read = default;
            if (column.HasSlotNames())
            {
                column.GetSlotNames(ref read);
            }

            return read;
        });
        return slot =>
            slot < names.Value.Length && names.Value.GetItemOrDefault(slot) is { IsEmpty: false } name
                ? OwnNames.WithoutSteps(name.ToString())
                : FormattableString.Invariant($"{column.Name}[{slot}]");
    }

    /// <summary>The same for advice on scaling. Null if a feature plan made the column, and so has followed that advice.</summary>
    internal static Func<int, string>? NamesOfUnscaled(DataViewSchema.Column features)
    {
        VBuffer<ReadOnlyMemory<char>> names = default;
        if (features.HasSlotNames())
        {
            features.GetSlotNames(ref names);
        }

        return names.Length > 0 && names.DenseValues().All(name => name.Span.StartsWith(OwnNames.StepPrefix))
            ? null
            : SlotNames(features);
    }
}
