using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Reads lines of JSON Lines, for one thread.</summary>
/// <param name="wanted">The keys that are needed, or null for all.</param>
internal sealed partial class JsonLine(string[]? wanted = null)
{
    private readonly List<(string Key, string? Value)> _members = [];
    private byte[] _bytes = [];

    /// <summary>Null if the line is no object, and valid until the next call. A nested value is null.</summary>
    internal List<(string Key, string? Value)>? Members(ReadOnlySpan<char> line)
    {
        // Python writes numbers that JSON lacks.
        if (line.Contains("NaN", StringComparison.Ordinal) || line.Contains("Infinity", StringComparison.Ordinal))
        {
            line = TextOrOddNumber().Replace(line.ToString(), AsJson);
        }

        _members.Clear();
        _bytes = _bytes.Length >= 3 * line.Length ? _bytes : new byte[4 * line.Length];
        var json = new Utf8JsonReader(_bytes.AsSpan(0, Encoding.UTF8.GetBytes(line, _bytes)));
        try
        {
            bool isObject = json.Read() && json.TokenType == JsonTokenType.StartObject;
            while (isObject && json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                string key = StringOf(ref json);
                if (json.Read() && wanted?.AsSpan().Contains(key) != false)
                {
                    _members.Add((key, TextOf(ref json)));
                }

                json.Skip();
            }

            return isObject && !json.Read() ? _members : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string? TextOf(ref Utf8JsonReader json) =>
        json.TokenType switch
        {
            JsonTokenType.String => StringOf(ref json),
            JsonTokenType.Number => Spelled(Encoding.ASCII.GetString(json.ValueSpan)),
            JsonTokenType.True => bool.TrueString,
            JsonTokenType.False => bool.FalseString,
            JsonTokenType.Null => "",
            _ => null,
        };

    private static string StringOf(ref Utf8JsonReader json)
    {
        try
        {
            return json.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // Half of a surrogate pair is no text, so the string stays as the file spells it.
            return Encoding.UTF8.GetString(json.ValueSpan);
        }
    }

    private static string AsJson(Match found) =>
        found.Value switch
        {
            ['"', ..] => found.Value,
            "NaN" => "null",
            _ => $"\"{found.Value}\"",
        };

    // 1.0 is the number 1. Whole numbers keep every digit.
    private static string Spelled(string number) =>
        number.AsSpan().ContainsAny('.', 'e', 'E') || number == "-0" ? NumberText.Canonical(number) ?? number : number;

    [GeneratedRegex(@"""(?>[^""\\]|\\.)*""?|NaN|-?Infinity")]
    private static partial Regex TextOrOddNumber();
}
