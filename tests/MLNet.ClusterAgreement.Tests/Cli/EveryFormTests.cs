using System.Text;
using System.Text.Json;
using CsCheck;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Random partitions, written in random forms and layouts.</summary>
public sealed class EveryFormTests : IDisposable
{
    private static readonly string[] Preambles =
    [
        "",
        "",
        "# made by a tool\n",
        "% one\n% two, three\n",
        "// it's 5\" wide\n",
        "## run 7\n\n",
    ];
    private static readonly string[] LabelPrefixes = ["", "", "c", "New York ", "#", "@t"];

    private readonly Scratch _scratch = new();

    private enum Form
    {
        OneALine,
        Npy,
        IdAndLabel,
        Table,
        CommentedHeader,
        Arff,
        JsonLines,
        Workbook,
        Parts,
        Groups,
        Pairs,
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void With_its_options_every_form_gives_the_plain_loops_value() =>
        Cases().Always(test => Check(test, hasOptions: true).Should().BeTrue(), 500);

    [Fact]
    public void Without_them_a_form_gives_that_value_or_a_refusal()
    {
        int read = 0;
        Cases().Always(test => read += Check(test, hasOptions: false) ? 1 : 0, 500);
        read.Should().BeInRange(50, 450);
    }

    private static Gen<Case> Cases() =>
        from rows in Gen.OneOfConst(12, 12, 40, 700)
        from form in Gen.Enum<Form>()
        from other in Gen.Enum<Form>()
        from isAlike in Gen.Bool
        from seed in Gen.Int
        select new Case(rows, form, isAlike || HasIds(form) != HasIds(other) ? form : other, seed);

    private static bool HasIds(Form form) => form is not (Form.OneALine or Form.Npy);

    private static double PlainAdjustedRand(int[] x, int[] y)
    {
        double a = 0,
            b = 0,
            c = 0,
            d = 0;
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                (x[i] == x[j] ? ref y[i] == y[j] ? ref a : ref b : ref y[i] == y[j] ? ref c : ref d)++;
            }
        }

        return 2 * ((a * d) - (b * c)) / (((a + b) * (b + d)) + ((a + c) * (c + d)));
    }

    /// <summary>Whether the files were read.</summary>
    private bool Check(Case test, bool hasOptions)
    {
        var random = new Random(test.Seed);
        int k = random.Next(2, 5);
        int[] reference = [.. Enumerable.Range(0, test.Rows).Select(row => row < 3 * k ? row % k : random.Next(k))];
        int[] predicted =
        [
            .. reference.Select((label, row) => row < 2 * k || random.Next(2) == 0 ? label : random.Next(k + 1)),
        ];
        string idPrefix = random.Next(2) == 0 ? "" : "n";
        Written first = Write(test.First, reference, idPrefix, random),
            second = Write(test.Second, predicted, idPrefix, random);

        string[] Option(string name, string? value) => value is null ? [] : [name, value];
        string[] options =
        [
            "--form",
            first.Form,
            second.Form,
            .. Option("--id", first.Id),
            .. Option("--predicted-id", second.Id),
            .. Option("--reference", first.Label),
            .. Option("--predicted", second.Label),
        ];
        Command run = Command.Run([
            "compare",
            first.Path,
            second.Path,
            "--format",
            "json",
            .. hasOptions ? options : [],
        ]);
        if (run.ExitCode == 0 || hasOptions)
        {
            run.AdjustedRand.ShouldBeNear(PlainAdjustedRand(reference, predicted), run.Error);
            return true;
        }

        run.ShouldRefuse("");
        return false;
    }

    private Written Write(Form form, int[] labels, string idPrefix, Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        string name = $"{Guid.NewGuid()}",
            preamble = Any(Preambles),
            ending = Any("\n", "\r\n", "\r"),
            delimiter = Any(",", "\t", ";", " "),
            prefix = Any(LabelPrefixes);
        prefix = delimiter == " " && form != Form.OneALine ? prefix.Replace(" ", "") : prefix;
        (string Id, string Label)[] rows = [.. labels.Select((label, row) => ($"{idPrefix}{row}", $"{prefix}{label}"))];
        if (HasIds(form))
        {
            random.Shuffle(rows);
        }

        byte[] Encoded(string text) =>
            Any<Func<byte[]>>(
                () => Encoding.UTF8.GetBytes(text),
                () => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
                () => Command.Gzip(Encoding.Unicode.GetBytes("\uFEFF" + text))
            )();
        string Save(string file, string top, IEnumerable<string> lines) =>
            _scratch.Write(file, Encoded((top + string.Join("\n", lines) + Any("", "\n")).Replace("\n", ending)));
        string Cells(params string[] cells) => string.Join(delimiter, cells);
        IEnumerable<string> table = rows.Select(row => Cells(row.Id, row.Label, "0.5"));
        IEnumerable<string[]> groups = rows.GroupBy(row => row.Label, row => row.Id).Select(group => group.ToArray());
        Written Named(string file) => new(file, "labels", "node", "module");

        switch (form)
        {
            case Form.OneALine:
                return new(Save(name, preamble + Any("", "label\n"), rows.Select(row => row.Label)));
            case Form.Npy:
                return new(
                    _scratch.Write(
                        name,
                        Writers.Npy("<i4", $"{labels.Length},", [.. labels.SelectMany(BitConverter.GetBytes)])
                    )
                );
            case Form.IdAndLabel:
                string header = Any("", Cells("node", "module") + "\n"),
                    path = Save(name, preamble + header, rows.Select(row => Cells(row.Id, row.Label)));
                return header.Length > 0 ? Named(path) : new(path, "labels", "1", "2");
            case Form.Table:
                return Named(
                    Save(
                        name,
                        preamble + Cells("node", "module", "flow") + "\n",
                        table.Select((line, row) => row == 5 ? "# a remark\n" + line : line)
                    )
                );
            case Form.CommentedHeader:
                return Named(
                    Save(name, preamble + Any("#", "# ", "% ") + Cells("node", "module", "flow") + "\n", table)
                );
            case Form.Arff:
                return Named(
                    Save(
                        name,
                        "% data\n@RELATION r\n@attribute node string\n@attribute 'module' string\n\n@data\n",
                        rows.Select(row => $"{row.Id},'{row.Label}'")
                    )
                );
            case Form.JsonLines:
                return Named(
                    Save(
                        name,
                        "",
                        rows.Select(row =>
                            JsonSerializer.Serialize(
                                new
                                {
                                    node = row.Id,
                                    extra = labels.Take(2),
                                    module = row.Label,
                                }
                            )
                        )
                    )
                );
            case Form.Workbook:
                return Named(
                    _scratch.Write(
                        name,
                        Writers.Workbook(
                            (
                                "Data",
                                [
                                    ["A title"],
                                    [],
                                    ["node", "module"],
                                    .. rows.Select(row => new object[] { row.Id, row.Label }),
                                ]
                            )
                        )
                    )
                );
            case Form.Parts:
                Directory.CreateDirectory(_scratch.PathOf(name));
                Save($"{name}/part-0", Cells("node", "module", "flow") + "\n", table.Take(1));
                Save($"{name}/part-1", Cells("node", "module", "flow") + "\n", table.Skip(1));
                return Named(_scratch.PathOf(name));
            case Form.Groups:
                return new(Save(name, preamble, groups.Select(Cells)), "groups");
            default:
                // Pairs whose first ids are unique are the very text of ids and labels, so one pair comes twice.
                string[] pairs =
                [
                    .. groups.SelectMany(ids => ids.Select((id, place) => Cells(id, ids[random.Next(place)]))),
                ];
                return new(
                    Save(name, preamble + Any("", Cells("id_l", "id_r") + "\n"), pairs.Prepend(pairs[1])),
                    "pairs"
                );
        }
    }

    private sealed record Case(int Rows, Form First, Form Second, int Seed);

    private sealed record Written(string Path, string Form = "labels", string? Id = null, string? Label = null);
}
