using System.CommandLine;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Finds an option that was mistyped, and that the parser then took for a file or for one more value of the option
/// before it.
/// </summary>
internal static class MistypedOptions
{
    /// <param name="arguments">The arguments as they were typed.</param>
    /// <param name="options">The options that there are.</param>
    /// <param name="files">What was taken for files.</param>
    /// <param name="missingValues">
    /// What was taken for missing values. Any text is one, so no later check would notice.
    /// </param>
    internal static void Refuse(string[] arguments, List<Option> options, string[] files, string[] missingValues)
    {
        Option? Named(string argument) => options.Find(option => option.Name == argument.Split('=', ':')[0]);

        // A column's name may look like anything, and one that is mistyped is not found.
        bool IsOwnValue(int place) =>
            Named(arguments[place - 1]) is Option option
            && option.Name == arguments[place - 1]
            && (option is Option<string> || option.Name is "--predicted" or "--noise");

        IEnumerable<string> unknown = Enumerable
            .Range(1, arguments.Length - 1)
            .Where(place => LooksLikeOption(arguments[place]) && Named(arguments[place]) is null && !IsOwnValue(place))
            .Select(place => arguments[place]);
        IEnumerable<string> underdashed = missingValues.Where(value =>
            value is ['-', ..] && arguments.Contains(value) && Named("-" + value) is not null
        );
        if (
            unknown.Concat(underdashed).FirstOrDefault(argument => !(files.Contains(argument) && File.Exists(argument)))
            is string typed
        )
        {
            throw new BadInputException(
                $"There is no option '{DisplayText.Shorten(typed)}'. See 'cluster-agreement compare --help'."
            );
        }

        if (
            missingValues.FirstOrDefault(value =>
                value.Split('=') is [string name, _] && AgreementIndex.TryParse(name, out _)
            )
            is string gate
        )
        {
            throw new BadInputException(
                $"'{DisplayText.Shorten(gate)}' looks like a gate, but was given to --missing-values. Put --min or --max before it."
            );
        }
    }

    // A word processor makes a dash of two hyphens.
    private static bool LooksLikeOption(string argument) =>
        argument switch
        {
            ['-', '-', char letter, ..] => char.IsAsciiLetter(letter),
            ['\u2013' or '\u2014', char letter, ..] => char.IsAsciiLetter(letter),
            _ => false,
        };
}
