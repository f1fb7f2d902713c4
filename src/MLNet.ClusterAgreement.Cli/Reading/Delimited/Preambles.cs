using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Forms of text that say in their first lines what they are.</summary>
internal static partial class Preambles
{
    /// <summary>The line after a <c>sep=</c> line or after the preamble of a .pa file, and otherwise the first.</summary>
    internal static int FirstLineOfTable(TextSample sample)
    {
        if (sample.Start.StartsWith("VQ PARTITIONING", StringComparison.Ordinal))
        {
            return 1
                + sample.Lines.FirstOrDefault(line => line.Text.StartsWith("---", StringComparison.Ordinal)).Number;
        }

        return sample.DeclaredDelimiter is null ? 1 : 2;
    }

    /// <summary>The layout of an ARFF file, whose attributes name the columns. Null for any other text.</summary>
    internal static Layout? Arff(TextSample sample, InputFile file)
    {
        (int Number, string Text)[] preamble = [.. sample.Lines.TakeWhile(line => line.Text[0] is '@' or '%')];
        int data = Array.FindIndex(preamble, line => line.Text.Equals("@data", StringComparison.OrdinalIgnoreCase));
        if (data < 0 || file.Hints.HeaderLine is not null)
        {
            return null;
        }

        string[] names =
        [
            .. preamble[..data]
                .Select(line => Attribute().Match(line.Text))
                .Where(match => match.Success)
                .Select(match => match.Groups["name"].Value),
        ];
        int firstLine = preamble[data].Number + 1;
        string firstRow = sample.Lines.FirstOrDefault(line => line.Number >= firstLine && line.Text[0] != '%').Text
            ?? "";
        if (names.Length == 0 || firstRow is "" or ['{', ..])
        {
            throw new BadInputException(
                file.Name,
                "This is ARFF without attributes, without rows or with sparse rows. Save it as dense ARFF or as CSV."
            );
        }

        char usual =
            firstRow.Contains(',') || names.Length == 1 ? ','
            : firstRow.Contains('\t') ? '\t'
            : ' ';
        var dialect = new Dialect(file.Hints.Delimiter ?? usual, file.Hints.HasQuotes) { IsArff = true };
        string mark = file.Hints.Comment ?? "%";
        List<SampleRow> lines = sample.Rows(dialect, firstLine, mark);
        var comments = new CommentRule(lines, mark);
        var header = new SampleRow(preamble[data].Number, firstLine, preamble[data].Text, names, HasQuoteFault: false);
        return new Layout(dialect, comments, firstLine, [.. names.Select(CellText.Clean)], comments.RowsOf(lines))
        {
            Header = header,
        };
    }

    /// <summary>Refuses text that would read as a table of nonsense, unless the user says that it is one.</summary>
    internal static void RefuseUnreadForms(TextSample sample, InputFile file)
    {
        const string Table = "Write a table with a row for each object, with its id and its cluster.";
        string[] lines = [.. sample.Lines.Take(2).Select(line => line.Text)];
        string? fault = lines switch
        {
            [var first, var second]
                when first.StartsWith(">Cluster ", StringComparison.Ordinal)
                    && second.Contains(", >", StringComparison.Ordinal) =>
                "This is a .clstr file of CD-HIT, which is not read. Make a table of it with CD-HIT's clstr2txt.pl, and name its columns id and clstr.",
            ["[", ..] or [['[', '{', '"', ..], ..] =>
                "This is a JSON array, which is not read. Write one object a line, as JSON Lines, or one label a line.",
            [var first, ..]
                when first.StartsWith("<?xml", StringComparison.Ordinal)
                    || first.StartsWith("<!DOCTYPE", StringComparison.OrdinalIgnoreCase) =>
                $"This is XML or a web page, which is not read. {Table}",
            [var first, ..] when first.StartsWith("version https://git-lfs", StringComparison.Ordinal) =>
                "This is a pointer of Git LFS, not the data. Run git lfs pull.",
            [var first, ..] when first.StartsWith("(mclheader", StringComparison.Ordinal) =>
                "This is a matrix of MCL, which is not read. Run mcxdump on it, and pass --form groups.",
            [var first, ..] when first.StartsWith("%%MatrixMarket", StringComparison.Ordinal) =>
                $"This is a Matrix Market file, which is not read. {Table}",
            _ => null,
        };
        if (fault is not null && file.Hints.Format is null)
        {
            throw new BadInputException(file.Name, fault);
        }
    }

    [GeneratedRegex(
        """^@attribute\s+(?:'(?<name>[^']*)'|"(?<name>[^"]*)"|(?<name>[^\s{]+))""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Attribute();
}
