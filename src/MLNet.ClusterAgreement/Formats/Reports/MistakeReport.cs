using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the description of mistakes says.</summary>
internal static class MistakeReport
{
    private const int MaxColumnsShown = 100;
    private const int MaxTextLength = 200;
    private const int LabelLength = 22;
    private const int MaxWordsInChart = 4;

    internal static IEnumerable<ReportBlock> ForScreen(MistakeProfiles why) =>
        [Sentences(why), .. Advice(why), .. why.Warnings.Select(Warning)];

    internal static IEnumerable<ReportBlock> ForPage(MistakeProfiles why) =>
        [Paragraph(Lead(why)), .. Advice(why), .. why.Warnings.Select(Warning), .. why.Mistakes.SelectMany(Section)];

    internal static ReportBlock Sentences(MistakeProfiles why) =>
        List(Lead(why), why.Mistakes.Select(mistake => mistake.ToString()));

    private static string Lead(MistakeProfiles why) =>
        why.Mistakes.Count == 0
            ? $"{why.Index} is {Score(why.Value, 3)}, and finds no mistake."
            : $"{why.Index} is {Score(why.Value, 3)}. Its mistakes follow, costliest first, with numbers of rows in brackets.";

    private static IEnumerable<ReportBlock> Advice(MistakeProfiles why)
    {
        MistakeProfile[] merges = [.. why.Mistakes.Where(mistake => mistake.Cells.IsMerge)];
        string?[] sentences =
        [
            why.Mistakes.Count(mistake => mistake.Gain > 0) > 1 ? "Each gain holds for that change alone." : null,
            merges.Any(merge => merge.Traits.Count > 0)
                ? "A column that tells merged classes apart may count too little in the model: add it to the features, or a second copy of it, then train again and compare the scores."
                : null,
            merges.Any(merge => double.IsNaN(merge.Gain)) && !double.IsNaN(why.Value)
                ? "To see what dividing a cluster would gain, name its features in FeatureColumnName."
                : null,
        ];
        return sentences.Any(sentence => sentence is not null) ? [Note(sentences)] : [];
    }

    private static IEnumerable<ReportBlock> Section(MistakeProfile mistake)
    {
        var text = new MistakeText(mistake);
        string[] sides = [Shorten(text.First, LabelLength), Shorten(text.Second, LabelLength)];
        return
        [
            Heading(text.Caption),
            Paragraph(text.ToString()),
            .. Values(mistake, sides),
            .. Examples(mistake, text),
        ];
    }

    /// <summary>The two sides' values of the strongest column, or their shares of the most telling words.</summary>
    private static ReportBlock[] Values(MistakeProfile mistake, string[] sides)
    {
        if (ClusterProfile.WorthSaying(mistake.Traits).FirstOrDefault() is not { } trait)
        {
            return Words(mistake, sides);
        }

        if (mistake.Ranges is var (first, second))
        {
            return Ranges(trait, sides, [first, second]);
        }

        string name = trait.Kind == TraitKind.Rare ? $"{trait.Subject.Shown} other than 0" : trait.Subject.Shown;
        double[] shares = [trait.Outside, trait.Inside];
        IEnumerable<ReportCell[]> rows = sides.Zip(shares, (side, share) =>
            new[] { ReportCell.Words(side), ReportCell.Percent(share), ReportCell.Percent(1 - share) }
        );
        return
        [
            WithRows(ReportBlockKind.PartsChart, $"The share of rows with {name}", ["Side", "with", "without"], rows),
        ];
    }

    private static ReportBlock[] Ranges(ClusterTrait trait, string[] sides, double[][] ranges)
    {
        TraitSubject subject = trait.Subject;

        IEnumerable<string[]> shown = subject.Show([.. ranges[0], .. ranges[1]]).Chunk(3);
        ReportBlock table = Table(
            [subject.Shown, "A tenth are below", "Typical", "A tenth are above"],
            sides.Zip(shown, (side, texts) =>
                (ReportCell[])[ReportCell.Words(side), .. texts.Select(ReportCell.Figures)]
            )
        );

        // An axis shows plain numbers only.
        if (
            subject.Unit != TraitUnit.Plain
            || subject.Origin != 0
            || !ranges.All(range => range.All(value => Math.Abs(value) <= float.MaxValue))
        )
        {
            return [table];
        }

        IEnumerable<ReportCell[]> dots = sides.Zip(ranges, (side, range) =>
            new[]
            {
                ReportCell.Words(side),
                ReportCell.Score(range[1]),
                ReportCell.Score(range[0]),
                ReportCell.Score(range[2]),
                ReportCell.Mark(true),
            }
        );
        return
        [
            WithRows(
                ReportBlockKind.IntervalChart,
                "The typical value, and the range of eight rows in ten",
                ["Side", subject.Shown, "From", "To", "Marked"],
                dots
            ),
            table,
        ];
    }

    private static ReportBlock[] Words(MistakeProfile mistake, string[] sides)
    {
        static ReportCell[] Row(string word, double first, double second) =>
            [ReportCell.Label(word), ReportCell.Percent(first), ReportCell.Percent(second)];
        ReportCell[][] rows =
        [
            .. mistake.WordsOfSecond.Take(MaxWordsInChart).Select(word => Row(word.Word, word.Outside, word.Inside)),
            .. mistake.WordsOfFirst.Take(MaxWordsInChart).Select(word => Row(word.Word, word.Inside, word.Outside)),
        ];
        return rows is [] ? [] : [Table(["Rows with the word", .. sides], rows)];
    }

    private static IEnumerable<ReportBlock> Examples(MistakeProfile mistake, MistakeText text)
    {
        if (mistake.Examples is not [(string Name, string Text)[] columns, ..])
        {
            yield break;
        }

        string[] strongest =
        [
            .. mistake.Traits.Select(trait =>
                trait.Subject.Category is null && !trait.Subject.IsBlank ? trait.Name : trait.Subject.Column
            ),
        ];
        int Rank(int column) =>
            Array.IndexOf(strongest, columns[column].Name) is >= 0 and int rank ? rank : strongest.Length;
        int[] shown = [.. Enumerable.Range(0, columns.Length).OrderBy(Rank).Take(MaxColumnsShown)];
        string[] rows = [.. mistake.ExampleRows.Select(row => $"Row {Number(row)}")];
        yield return Subheading($"Typical rows of {text.Second} here, counted from 0");

        // The cells of a table don't wrap.
        if (mistake.Examples.Any(row => row.Any(cell => cell.Text.Length > LabelLength)))
        {
            string Listed((string Name, string Text)[] row) =>
                string.Join(
                    "; ",
                    shown.Select(column => $"{Shorten(row[column].Name)}: {Shorten(row[column].Text, MaxTextLength)}")
                );
            yield return List("", rows.Zip(mistake.Examples, (name, row) => $"{name}. {Listed(row)}"));
        }
        else
        {
            ReportCell[] Line(int column) =>
                [
                    ReportCell.Label(columns[column].Name),
                    .. mistake.Examples.Select(row => ReportCell.Label(row[column].Text)),
                ];
            yield return Table(["Column", .. rows], shown.Select(Line));
        }

        if (columns.Length > MaxColumnsShown)
        {
            yield return Note($"Left out: {Quantity(columns.Length - MaxColumnsShown, "column")}.");
        }
    }
}
