using System.Globalization;
using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The stored form of a table. docs/json.md describes it, and every later release must read it.</summary>
internal static class TableJson
{
    private static readonly (LabelKind Kind, string Name)[] Kinds =
    [
        (LabelKind.Text, "text"),
        (LabelKind.Integer, "integer"),
        (LabelKind.Real, "real"),
        (LabelKind.Key, "key"),
    ];

    internal static void Write(Utf8JsonWriter json, MatchingTable table)
    {
        StartDocument(json);
        json.WriteNumber("objectCount", table.ObjectCount);
        json.WriteNumber("skippedRowCount", table.SkippedRowCount);
        WriteLabels(json, "reference", table.Reference);
        WriteLabels(json, "predicted", table.Predicted);
        WriteArray(json, "cells", table.Cells, cell =>
            json.WriteRawValue(
                string.Create(CultureInfo.InvariantCulture, $"[{cell.Row},{cell.Column},{cell.Count}]"),
                skipInputValidation: true
            )
        );
        WriteLost(json, table);
        if (table.HasSamplingKey)
        {
            json.WriteBoolean("hasSamplingKey", true);
        }

        if (table.HasUnevenLabels)
        {
            json.WriteBoolean("hasUnevenLabels", true);
        }

        json.WriteEndObject();
    }

    internal static MatchingTable Parse(string json) => JsonFormat.Parse(json, Read);

    internal static MatchingTable Read(JsonElement document)
    {
        CheckVersion(document);
        if (document.TryGetProperty("table", out JsonElement inner))
        {
            return Read(inner);
        }

        if (document.TryGetProperty("results", out JsonElement results))
        {
            return Read(Member(results.EnumerateArray().FirstOrDefault(), "metrics", JsonValueKind.Object));
        }

        LabelSet reference = ReadLabels(document, "reference"),
            predicted = ReadLabels(document, "predicted");
        MatchingCell[] cells =
        [
            .. Member(document, "cells", JsonValueKind.Array)
                .EnumerateArray()
                .Select(cell => ReadCell(cell, reference.Count, predicted.Count)),
        ];
        SparseCounts counts = SparseCounts.FromCells(cells, reference.Count, predicted.Count);
        long objectCount = ReadCount(document, "objectCount");
        if (counts.Counts.Length != cells.Length)
        {
            throw Invalid("a cell occurs twice");
        }

        if (counts.Total != objectCount)
        {
            throw Invalid($"the cells add up to {counts.Total}, but 'objectCount' is {objectCount}");
        }

        if (
            counts
                .RowSizes.TakeLast(reference.SingletonCount)
                .Concat(counts.ColumnSizes.TakeLast(predicted.SingletonCount))
                .Any(size => size != 1)
        )
        {
            throw Invalid("a cluster among 'missingSingletons' does not hold one object");
        }

        long skipped = ReadCount(document, "skippedRowCount");
        var table = new MatchingTable(counts, reference, predicted, skipped)
        {
            Lost = ReadLost(document, skipped),
            HasSamplingKey = document.TryGetProperty("hasSamplingKey", out _) && ReadFlag(document, "hasSamplingKey"),
            HasUnevenLabels =
                document.TryGetProperty("hasUnevenLabels", out _) && ReadFlag(document, "hasUnevenLabels"),
        };

        // Merging puts the labels in order, whatever wrote the file.
        return TableMerger.Merge([table]);
    }

    private static void WriteLost(Utf8JsonWriter json, MatchingTable table)
    {
        if (table.Lost is null || (table.Lost.Count == 0 && table.SkippedRowCount == 0))
        {
            return;
        }

        WriteObjects(json, "lostRows", table.Lost, lost =>
        {
            json.WritePropertyName("label");
            WriteText(json, lost.Label);
            json.WriteNumber("count", lost.Count);
            json.WriteBoolean("isUnseen", lost.IsUnseen);
        });
    }

    private static LostRows[]? ReadLost(JsonElement document, long skipped)
    {
        if (!document.TryGetProperty("lostRows", out _))
        {
            return skipped == 0 ? [] : null;
        }

        static LostRows Read(JsonElement lost) =>
            new(
                ReadText(Member(lost, "label", JsonValueKind.String)),
                ReadCount(lost, "count"),
                ReadFlag(lost, "isUnseen")
            );
        LostRows[] rows = [.. Member(document, "lostRows", JsonValueKind.Array).EnumerateArray().Select(Read)];
        _ = rows.Select(lost => lost.Count).Aggregate(0L, TableLimits.AddObjects);
        return rows;
    }

    private static void WriteLabels(Utf8JsonWriter json, string side, LabelSet labels)
    {
        WriteArray(json, side + "Labels", labels, label => WriteText(json, label));
        json.WriteStartObject(side + "LabelInfo");
        json.WriteString("kind", Kinds.Single(known => known.Kind == labels.Kind).Name);
        if (labels.Kind == LabelKind.Key)
        {
            WriteArray(
                json,
                "keys",
                Enumerable.Range(0, labels.NamedCount).Select(labels.KeyAt),
                json.WriteNumberValue
            );
        }

        json.WriteBoolean("missingGroup", labels.HasMissingGroup);
        json.WriteNumber("missingSingletons", labels.SingletonCount);
        json.WriteBoolean("roundedIds", labels.HasRoundedIds);
        if (labels.Keys != ApparentNaming(labels))
        {
            json.WriteString("keyNaming", labels.Keys.ToString().ToLowerInvariant());
        }

        json.WriteEndObject();
    }

    private static LabelSet ReadLabels(JsonElement document, string side)
    {
        string[] names =
        [
            .. Member(document, side + "Labels", JsonValueKind.Array)
                .EnumerateArray()
                .Select(label =>
                    label.ValueKind == JsonValueKind.String
                        ? ReadText(label)
                        : throw Invalid($"a label in '{side}Labels' is not a string")
                ),
        ];
        JsonElement info = Member(document, side + "LabelInfo", JsonValueKind.Object);
        string kindName = Member(info, "kind", JsonValueKind.String).GetString()!;
        (LabelKind kind, string? found) = Kinds.FirstOrDefault(known => known.Name == kindName);
        bool hasGroup = ReadFlag(info, "missingGroup");
        long singletons = ReadCount(info, "missingSingletons"),
            named = names.Length - (hasGroup ? 1 : 0) - Math.Min(singletons, int.MaxValue);
        decimal[]? keys =
            kind == LabelKind.Key
                ? [.. Member(info, "keys", JsonValueKind.Array).EnumerateArray().Select(key => key.GetDecimal())]
                : null;
        string? fault =
            found is null ? $"The kind '{DisplayText.Shorten(kindName)}' is unknown"
            : named < 0 ? "There are more missing clusters than labels"
            : keys is not null && keys.Length != named ? "The keys and the labels differ in number"
            : kind.IsNumber() && names.Take((int)named).Any(name => double.IsNaN(NumberText.Parse(name)))
                ? "A label is not a number"
            : LabelSet.FindFault(names);
        if (fault is not null)
        {
            throw Invalid($"see the {side} labels. {fault}");
        }

        var labels = new LabelSet(kind, (int)named, i => names[i], keys is null ? null : i => keys[i])
        {
            HasRoundedIds = ReadFlag(info, "roundedIds"),
        };
        return labels.WithMissing(hasGroup, (int)singletons, ReadNaming(info) ?? ApparentNaming(labels));
    }

    /// <summary>
    /// What is assumed where the JSON does not say: keys from 1 up that read as their own numbers have no names.
    /// </summary>
    private static KeyNaming ApparentNaming(LabelSet labels)
    {
        bool IsBareKey(int position) =>
            labels.KeyAt(position) >= 1
            && labels[position] == labels.KeyAt(position).ToString(CultureInfo.InvariantCulture);
        return labels.Kind == LabelKind.Key && Enumerable.Range(0, labels.NamedCount).All(IsBareKey)
            ? KeyNaming.Unnamed
            : KeyNaming.Named;
    }

    private static KeyNaming? ReadNaming(JsonElement info) =>
        !info.TryGetProperty("keyNaming", out JsonElement naming)
            ? null
            : naming.ToString() switch
            {
                "named" => KeyNaming.Named,
                "unnamed" => KeyNaming.Unnamed,
                "mixed" => KeyNaming.Mixed,
                _ => throw Invalid("'keyNaming' is not named, unnamed or mixed"),
            };

    private static MatchingCell ReadCell(JsonElement cell, int rowCount, int columnCount)
    {
        if (cell.ValueKind == JsonValueKind.Array && cell.GetArrayLength() == 3)
        {
            (long row, long column, long count) = (
                Count(cell[0], "a cell's row"),
                Count(cell[1], "a cell's column"),
                Count(cell[2], "a cell's count")
            );
            if (row < rowCount && column < columnCount && count > 0)
            {
                return new MatchingCell((int)row, (int)column, count);
            }
        }

        throw Invalid(
            $"the cell {DisplayText.Shorten(cell.GetRawText())} is not [row, column, positive count] within {rowCount} rows and {columnCount} columns"
        );
    }

    private static long ReadCount(JsonElement parent, string name) =>
        Count(Member(parent, name, JsonValueKind.Number), $"'{name}'");

    private static bool ReadFlag(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement flag) && flag.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? flag.GetBoolean()
            : throw Invalid($"'{name}' is absent or neither true nor false");
}
