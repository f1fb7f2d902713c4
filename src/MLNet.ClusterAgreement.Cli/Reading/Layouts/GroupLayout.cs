namespace MLNet.ClusterAgreement.Cli;

/// <summary>How a text with one cluster a line sets its ids apart, and the doubts that the user should hear.</summary>
internal sealed class GroupLayout
{
    internal const string IfNamed = "If each line starts with the name of its group, pass --form named-groups.";

    private const string Spaces = " \t";

    private readonly InputFile _file;

    /// <param name="sample">The first groups.</param>
    /// <param name="known">The delimiter, if an option or the file declares it.</param>
    internal GroupLayout(TextSample sample, char? known)
    {
        _file = sample.File;
        IsNamed = sample.Hints.Form == PartitionForm.NamedGroups;
        IEnumerable<string> texts = sample.Lines.Select(line => line.Text).DefaultIfEmpty(sample.Start);
        string[] lines = [.. texts.Where(line => !CommentMarks.IsClear(line, sample.Hints.Comment))];

        EndOfName = IsNamed ? Array.Find(["\t", ":"], end => lines.All(line => IsOnceIn(line, end))) : null;
        string[] lists = [.. lines.Select(line => EndOfName is null ? line : line.Split(EndOfName, 2)[^1])];
        BetweenIds = known is null ? GuessDelimiters(lists) : $"{known}";
        string[][] groups = [.. lists.Select(list => Split(list, BetweenIds)).Where(ids => ids is not [])];

        FirstIds =
        [
            .. groups.SelectMany(ids => IsNamed && EndOfName is null ? ids[1..] : ids).Select(id => id.Trim('"')),
        ];
        bool idsHaveMarks = groups.Any(ids => ids[1..].Any(HasMark));
        bool namesHaveMarks = IsNamed && lines.Skip(1).Any(HasMark);
        MarkedLinesAreGroups = idsHaveMarks || namesHaveMarks;

        if (known is null && HasTwoDelimiters(groups))
        {
            string remedy = IsNamed ? "Put a tab after each name." : IfNamed;
            throw _file.Fault($"The lines have two kinds of delimiter. {remedy} Or pass --delimiter.");
        }

        if (!IsNamed && StartWithNames(groups))
        {
            _file.Warn($"The first words, such as '{DisplayText.Shorten(groups[0][0])}', count as ids. {IfNamed}");
        }
    }

    internal bool IsNamed { get; }

    /// <summary>The ids in the first lines.</summary>
    internal string[] FirstIds { get; }

    /// <summary>What ends a name, where that differs from what stands between the ids.</summary>
    internal string? EndOfName { get; }

    /// <summary>The characters of which any separates two ids.</summary>
    internal string BetweenIds { get; }

    /// <summary>Whether other ids or names start with a comment's mark, so that a line like "#7 8" is none.</summary>
    internal bool MarkedLinesAreGroups { get; }

    private static bool IsOnceIn(string line, string end) =>
        line.Split(end).Length == 2 || (end == ":" && line.Contains(": ", StringComparison.Ordinal));

    private static string[] Split(string line, string delimiters) =>
        line.Split([.. delimiters], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static bool AreDistinct(string[] ids) => ids.Distinct().Count() == ids.Length;

    /// <summary>Whether the first words count up, or are spelled as no other word is, apart from digits.</summary>
    private static bool StartWithNames(string[][] groups)
    {
        if (groups.Length < 2 || groups.Any(ids => ids.Length < 2))
        {
            return false;
        }

        string[] firsts = [.. groups.Select(ids => ids[0])];
        string[] others = [.. groups.SelectMany(ids => ids[1..])];
        bool CountFrom(int start) => firsts.Select((first, line) => first == $"{start + line}").All(isNext => isNext);
        string[] shapes = [.. firsts.Select(CellText.WithoutDigits).Distinct()];
        bool haveOwnShape = shapes is [string shape] && !others.Select(CellText.WithoutDigits).Contains(shape);
        bool beginTheirIds = groups.All(ids => ids.All(id => id.StartsWith(ids[0], StringComparison.Ordinal)));
        return CountFrom(0) || CountFrom(1) || haveOwnShape || beginTheirIds;
    }

    private bool HasMark(string text) => CommentMarks.Of(text, _file.Hints.Comment) is not null;

    /// <summary>The first usual delimiter in the text, unless it is the bar in ids such as <c>sp|1</c>.</summary>
    private string GuessDelimiters(string[] lines)
    {
        char delimiter = Delimiters.Usual.FirstOrDefault(usual => lines.Any(line => line.Contains(usual)), ' ');
        if (delimiter != '|')
        {
            return delimiter == ' ' ? Spaces : $"{delimiter}";
        }

        string[] words = [.. lines.SelectMany(line => Split(line, " "))];
        if (words.Length > lines.Length && words.All(word => word.Contains('|')))
        {
            return Spaces;
        }

        string[] pieces = [.. lines.SelectMany(line => Split(line, "|"))];
        if (AreDistinct(pieces) || !AreDistinct(words))
        {
            return "|";
        }

        _file.Warn("Each | was read as part of an id, or some id would be in two groups. If not, pass --delimiter.");
        return Spaces;
    }

    /// <summary>As in "g1 a,b,c", where a space ends the name and commas separate the ids.</summary>
    private bool HasTwoDelimiters(string[][] groups)
    {
        if (IsNamed)
        {
            return EndOfName is null && groups.Any(ids => ids[0].Contains(' '));
        }

        // A space after a comma marks a name such as "Lee, Ann".
        if (groups.Any(ids => ids.Length != 2 || ids[1].Contains(", ", StringComparison.Ordinal)))
        {
            return false;
        }

        int listsInSecondPlace = groups.Count(ids => Split(ids[1], ",").Length > 1);
        return listsInSecondPlace > groups.Count(ids => ids[0].Contains(','));
    }
}
