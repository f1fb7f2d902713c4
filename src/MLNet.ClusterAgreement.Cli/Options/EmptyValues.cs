using System.CommandLine;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// The parser takes <c>--option=</c> for an option whose value is still to come, and swallows the next argument.
/// </summary>
internal static class EmptyValues
{
    /// <summary>
    /// Gives each such option an empty argument of its own, behind all others, where it can take no more.
    /// </summary>
    internal static string[] Separate(string[] arguments, IEnumerable<Option> options)
    {
        bool HasEmptyValue(string argument) =>
            argument is [.. string name, '=' or ':'] && options.Any(option => option.Name == name);

        string[] before = [.. arguments.TakeWhile(argument => argument != "--")];
        IEnumerable<string> separated = before
            .Where(HasEmptyValue)
            .SelectMany(argument => (string[])[argument[..^1], ""]);
        return [.. before.Where(argument => !HasEmptyValue(argument)), .. separated, .. arguments[before.Length..]];
    }
}
