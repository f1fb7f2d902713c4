using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Reads the members of the object on one line of JSON Lines, for one thread.</summary>
internal sealed partial class JsonLine
{
    private byte[] _bytes = [];

    /// <summary>Gets the reader at a member's name, and leaves it at the member's value or the start of that.</summary>
    internal delegate void MemberReader(ref Utf8JsonReader json);

    /// <summary>The members, with null for a list or an object. Null if the line is not one object.</summary>
    internal static List<(string Key, string? Value)>? Members(string line)
    {
        List<(string, string?)> members = [];
        void Add(ref Utf8JsonReader json) => members.Add((StringOf(ref json), json.Read() ? TextOf(ref json) : null));
        return new JsonLine().TryRead(line, Add) ? members : null;
    }

    /// <summary>The label that a value stands for, or null for a list or an object.</summary>
    internal static string? TextOf(ref Utf8JsonReader json) =>
        json.TokenType switch
        {
            JsonTokenType.String => StringOf(ref json),
            JsonTokenType.Number => Spelled(Encoding.ASCII.GetString(json.ValueSpan)),
            JsonTokenType.True => bool.TrueString,
            JsonTokenType.False => bool.FalseString,
            JsonTokenType.Null => "",
            _ => null,
        };

    /// <summary>False if the line is not one object.</summary>
    internal bool TryRead(ReadOnlySpan<char> line, MemberReader readMember)
    {
        // Python writes numbers that JSON lacks.
        if (line.Contains("NaN", StringComparison.Ordinal) || line.Contains("Infinity", StringComparison.Ordinal))
        {
            line = TextOrOddNumber().Replace(line.ToString(), AsJson);
        }

        _bytes = _bytes.Length >= 3 * line.Length ? _bytes : new byte[4 * line.Length];
        var json = new Utf8JsonReader(_bytes.AsSpan(0, Encoding.UTF8.GetBytes(line, _bytes)));
        try
        {
            if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
            {
                return false;
            }

            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                readMember(ref json);
                json.Skip();
            }

            return !json.Read();
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return false;
        }
    }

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
