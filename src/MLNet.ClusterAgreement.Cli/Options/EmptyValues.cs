using System.CommandLine;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// The parser takes <c>--option=</c> for an option whose value is the next argument. That is right for <c>--reference= label</c>, and
/// wrong for <c>--missing-values=""</c>, which a shell passes in the same way.
/// </summary>
internal static class EmptyValues
{
    // With these an empty value means something, so a file may follow it.
    private static readonly string[] Meaningful = ["--missing-values", "--noise", "--comment"];

    /// <summary>Gives each option whose value is empty an argument of its own, behind all others, where it can take no more.</summary>
    internal static string[] Separate(string[] arguments, IEnumerable<Option> options)
    {
        string[] before = [.. arguments.TakeWhile(argument => argument != "--")];
        bool HasEmptyValue(int place)
        {
            if (
                before[place] is not [.. string name, '=' or ':']
                || !options.Any(option => option.Name == name && option is not Option<bool>)
            )
            {
                return false;
            }

            string? next = before.ElementAtOrDefault(place + 1);
            return next is null or ['-', '-', ..] || (Meaningful.Contains(name) && (next == "-" || Path.Exists(next)));
        }

        ILookup<bool, string> byEmptiness = Enumerable
            .Range(0, before.Length)
            .ToLookup(HasEmptyValue, place => before[place]);
        IEnumerable<string> separated = byEmptiness[true].SelectMany(argument => (string[])[argument[..^1], ""]);
        return [.. byEmptiness[false], .. separated, .. arguments[before.Length..]];
    }
}
