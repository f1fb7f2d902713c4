namespace MLNet.ClusterAgreement.Tests;

/// <summary>Writes files whose cells come from a grammar of quotation marks, delimiters, digits and signs.</summary>
internal sealed class GrammarFiles(Scratch scratch, Random random)
{
    private static readonly string[] Words = ["a", "oak", "J", "0", "7", "15", "000", "0.2", "0.8", "1e3"];
    private static readonly string[] Signs = ["-", "+", "=", "#", "%", ":", ".", "'", "/", "@"];

    private readonly string _delimiter = ((string[])[",", ",", "\t", ";", "|", " "])[random.Next(6)];

    /// <summary>The arguments that compare the labels with the clusters, in one table or in two files.</summary>
    internal string[] Write(int[] labels, int[] clusters)
    {
        (string[] first, string[] second) = (Names(labels), Names(clusters));
        if (random.Next(5) == 0)
        {
            return [Save(first), Save(second)];
        }

        string[][] columns =
        [
            ["label", .. first],
            ["cluster", .. second],
            .. Enumerable.Range(0, random.Next(3)).Select(note => (string[])[$"note{note}", .. Notes(labels.Length)]),
        ];
        random.Shuffle(columns);
        IEnumerable<string> lines = Enumerable
            .Range(0, labels.Length + 1)
            .Select(row => string.Join(_delimiter, columns.Select(column => column[row])));
        string PositionOf(string name) => $"{1 + Array.FindIndex(columns, column => column[0] == name)}";
        return random.Next(5) == 0
            ?
            [
                Save(lines.Skip(1)),
                "--header",
                "none",
                "--reference",
                PositionOf("label"),
                "--predicted",
                PositionOf("cluster"),
            ]
            : [Save(lines), "--reference", "label", "--predicted", "cluster"];
    }

    private string[] Names(int[] codes)
    {
        bool arePlain = random.Next(2) == 0;
        string[] names = [.. Enumerable.Range(0, codes.Max() + 1).Select(code => arePlain ? $"{code}" : Cell())];
        return Array.ConvertAll(codes, code => names[code]);
    }

    /// <summary>One cell in every row, or in a few of them, or a new cell in each, or the number of the row.</summary>
    private string[] Notes(int count)
    {
        (string usual, int kind) = (Cell(), random.Next(4));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(row =>
                    kind switch
                    {
                        0 => usual,
                        1 => random.Next(10) == 0 ? usual : "ok",
                        2 => Cell(),
                        _ => $"{row + 1}",
                    }
                ),
        ];
    }

    private string Cell() =>
        random.Next(9) switch
        {
            0 or 1 => Text(withDelimiters: false),
            2 or 3 => $"\"{Text(withDelimiters: true)}\"",
            4 or 5 => $"{Text(withDelimiters: false)}\"{Text(withDelimiters: true)}\"{Any(["", "", "a"])}",
            6 => $"{Any(Words)}\"{Any(["", "x", "x5\""])}",
            7 => $"\"{Any(Words)}{Any(["\"\"", "\n", "\"\"a\"\""])}{Any(Words)}\"",
            _ => $"0.{random.Next(1, 4)} 0.{random.Next(1, 4)} 0.{random.Next(4, 7)}",
        };

    private string Text(bool withDelimiters)
    {
        string Piece() =>
            random.Next(withDelimiters ? 5 : 3) switch
            {
                < 2 => Any(Words),
                2 => Any(Signs),
                _ => Any([_delimiter, _delimiter, ", ", " "]),
            };
        return string.Concat(Enumerable.Range(0, random.Next(1, 5)).Select(_ => Piece()));
    }

    private string Any(string[] choices) => choices[random.Next(choices.Length)];

    private string Save(IEnumerable<string> lines) =>
        scratch.Write($"{Guid.NewGuid()}", string.Join("\n", lines) + "\n");
}
