using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement;

/// <summary>What all of our JSON has in common: the version, NaN as null, and errors that name the member.</summary>
internal static class JsonFormat
{
    internal const int Version = 1;

    internal static string ToText(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true }))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>An object with the format's version, and further members.</summary>
    internal static string ToDocument(Action<Utf8JsonWriter> writeMembers) =>
        ToText(json =>
        {
            StartDocument(json);
            writeMembers(json);
            json.WriteEndObject();
        });

    internal static void StartDocument(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", Version);
    }

    internal static void WriteScore(Utf8JsonWriter json, string name, double value)
    {
        if (!double.IsFinite(value))
        {
            json.WriteNull(name);
        }
        else
        {
            json.WriteNumber(name, value);
        }
    }

    // System.Text.Json replaces half a surrogate pair, which a cut string may end in, and two labels could then become
    // one.
    internal static void WriteText(Utf8JsonWriter json, string text)
    {
        if (text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF'))
        {
            json.WriteRawValue($"\"{string.Concat(text.Select(c => $"\\u{(int)c:X4}"))}\"", skipInputValidation: true);
        }
        else
        {
            json.WriteStringValue(text);
        }
    }

    // For the same reason. Every escape of JSON is also one of regular expressions.
    internal static string ReadText(JsonElement text) => Regex.Unescape(text.GetRawText()[1..^1]);

    internal static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    /// <summary>An object, or null for no item.</summary>
    internal static void WriteObject<T>(Utf8JsonWriter json, string name, T? item, Action<T> writeMembers)
        where T : class
    {
        if (item is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        writeMembers(item);
        json.WriteEndObject();
    }

    /// <summary>An object with a member for each item.</summary>
    internal static void WriteEach<T>(Utf8JsonWriter json, string name, T[] items, Action<T> writeMember) =>
        WriteObject(json, name, items, all => Array.ForEach(all, writeMember));

    internal static void WriteObjects<T>(
        Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> writeMembers
    ) => WriteArray(json, name, items, item =>
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        });

    internal static T Parse<T>(string text, Func<JsonElement, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(text.AsMemory(text.StartsWith('\uFEFF') ? 1 : 0));
            return read(document.RootElement);
        }
        catch (JsonException fault)
        {
            throw Invalid(
                $"it is malformed at line {fault.LineNumber + 1}, byte {fault.BytePositionInLine + 1}",
                fault
            );
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            throw Invalid(fault.Message.TrimEnd('.'), fault);
        }
    }

    internal static void CheckVersion(JsonElement document)
    {
        long version = Count(Member(document, "formatVersion", JsonValueKind.Number), "'formatVersion'");
        if (version != Version)
        {
            throw version < Version
                ? Invalid($"there is no format version {version}")
                : new FormatException(
                    $"The JSON has format version {version}, but this release reads up to version {Version}. Update MLNet.ClusterAgreement."
                );
        }
    }

    internal static JsonElement Member(JsonElement parent, string name, JsonValueKind kind) =>
        parent.ValueKind == JsonValueKind.Object
        && parent.TryGetProperty(name, out JsonElement member)
        && member.ValueKind == kind
            ? member
            : throw Invalid($"'{name}' is absent or not a JSON {kind.ToString().ToLowerInvariant()}");

    internal static long Count(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out long count) && count >= 0
            ? count
            : throw Invalid(
                $"{what} is {DisplayText.Shorten(value.GetRawText())}, not a whole number from 0 to 2^63 - 1"
            );

    internal static FormatException Invalid(string fault, Exception? cause = null) =>
        new($"The JSON is not a stored table: {fault}. Pass the whole text that ToJson wrote.", cause);
}
