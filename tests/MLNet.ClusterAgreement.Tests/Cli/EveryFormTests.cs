using CsCheck;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Random partitions, written in random forms and layouts.</summary>
public sealed class EveryFormTests : IDisposable
{
    private static readonly Form[] PlainForms = [Form.OneALine, Form.Npy, Form.IdAndLabel];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void With_its_options_every_form_gives_the_plain_loops_value() =>
        Cases()
            .Always(
                test =>
                {
                    Files files = Write(test);
                    files.ShouldBeRead(files.OneTable);
                    files.ShouldBeRead(files.WithOptions, mayBeRefused: files.IsAmbiguous);
                },
                500
            );

    [Fact]
    public void Without_them_a_form_gives_that_value_or_is_refused_as_ambiguous() =>
        Cases()
            .Always(
                test =>
                {
                    Files files = Write(test);
                    bool arePlain = PlainForms.Contains(test.First) && PlainForms.Contains(test.Second);
                    files.ShouldBeRead(files.WithoutOptions, mayBeRefused: files.IsAmbiguous || !arePlain);
                },
                500
            );

    [SkippableFact]
    public void What_a_release_got_right_is_still_right()
    {
        ReleasedCommand[] releases = ReleasedCommand.LoadAll();
        Dictionary<ReleasedCommand, int> right = releases.ToDictionary(release => release, _ => 0);
        Cases()
            .Always(
                test =>
                {
                    Files files = Write(test);
                    foreach (
                        string[] arguments in (string[][])[files.OneTable, files.WithOptions, files.WithoutOptions]
                    )
                    {
                        foreach (
                            ReleasedCommand release in releases.Where(release => files.IsRight(release.Run(arguments)))
                        )
                        {
                            right[release]++;
                            files.ShouldBeRead(arguments);
                        }
                    }
                },
                300
            );
        right.Values.Should().HaveCountGreaterThan(1).And.OnlyContain(count => count > 200);
    }

    [SkippableTheory]
    [InlineData("{0:00}:{1:00}")]
    [InlineData("{0}:{1:00} PM")]
    [InlineData("2024-01-{0:00} 10:{1:00}:00")]
    [InlineData("2024-01-{0:00}T10:{1:00}:00+01:00")]
    [InlineData("{0}/1/20{1:00}")]
    [InlineData("{0} March 20{1:00}")]
    [InlineData("{0}:{1}")]
    [InlineData("{0} : {1}")]
    [InlineData("key{0}:value{1}")]
    [InlineData("k{0}={1}")]
    public void Labels_like_times_dates_ratios_and_keys_are_read_as_a_release_read_them(string pattern)
    {
        // Nearly every label is different, as ids are.
        int[] labels = [.. Enumerable.Range(0, 60).Select(row => Math.Min(row, 57))];
        int[] clusters = [.. labels.Select(label => label / 2)];
        using var scratch = new Scratch();
        string LineOf(int label) =>
            string.Format(System.Globalization.CultureInfo.InvariantCulture, pattern, 1 + (label / 6), label) + "\n";
        string[] arguments =
        [
            "compare",
            scratch.Write("a.txt", string.Concat(labels.Select(LineOf))),
            scratch.Write("b.txt", string.Join('\n', clusters)),
            "--format",
            "json",
        ];
        double expected = PlainAdjustedRand(labels, clusters);

        ReleasedCommand
            .LoadAll()
            .Select(release => release.Run(arguments))
            .Should()
            .Contain(run => run.ExitCode == 0 && Math.Abs(run.AdjustedRand - expected) < 1e-12);
        Command.Run(arguments).AdjustedRand.ShouldBeNear(expected);
    }

    private static Gen<Case> Cases() =>
        from rows in Gen.OneOfConst(14, 14, 40, 700)
        from form in Gen.Frequency((1, Gen.OneOfConst(PlainForms)), (2, Gen.Enum<Form>()))
        from other in Gen.Enum<Form>()
        from isAlike in Gen.Bool
        from seed in Gen.Int
        select new Case(
            rows,
            form,
            isAlike || RandomFiles.HasIds(form) != RandomFiles.HasIds(other) ? form : other,
            seed
        );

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

    private Files Write(Case test)
    {
        var random = new Random(test.Seed);
        int k = random.Next(2, 5);
        int[] reference = [.. Enumerable.Range(0, test.Rows).Select(row => row < 3 * k ? row % k : random.Next(k))];
        int[] predicted =
        [
            .. reference.Select((label, row) => row < 2 * k || random.Next(2) == 0 ? label : random.Next(k + 1)),
        ];

        // A label that never comes again is the hardest to tell from a comment or a header.
        reference[random.Next(2) == 0 ? 0 : random.Next(test.Rows)] = k;

        var files = new RandomFiles(_scratch, random);
        (Written first, Written second) = (files.Write(test.First, reference), files.Write(test.Second, predicted));
        string[] Option(string name, string? value) => value is null ? [] : [name, value];
        string[] forms = first.Form == "labels" && second.Form == "labels" ? [] : ["--form", first.Form, second.Form];
        string[] ids =
        [
            .. Option("--id", first.Id),
            .. Option("--predicted-id", second.Id == first.Id ? null : second.Id),
        ];
        string[] labels = [.. Option("--reference", first.Label), .. Option("--predicted", second.Label)];
        string[] json = ["--format", "json"];
        return new Files(
            PlainAdjustedRand(reference, predicted),
            [
                "compare",
                files.WriteTable(reference, predicted),
                "--reference",
                "label",
                "--predicted",
                "cluster",
                .. json,
            ],
            ["compare", first.Path, second.Path, .. forms, .. ids, .. labels, .. json],
            ["compare", first.Path, second.Path, .. json]
        )
        {
            IsAmbiguous = first.IsAmbiguous || second.IsAmbiguous,
        };
    }

    private sealed record Case(int Rows, Form First, Form Second, int Seed);

    private sealed record Files(double AdjustedRand, string[] OneTable, string[] WithOptions, string[] WithoutOptions)
    {
        internal bool IsRight(Command run) => run.ExitCode == 0 && Math.Abs(run.AdjustedRand - AdjustedRand) < 1e-12;

        internal bool IsAmbiguous { get; init; }

        /// <summary>A refusal must name an option.</summary>
        internal void ShouldBeRead(string[] arguments, bool mayBeRefused = false)
        {
            Command run = Command.Run(arguments);
            if (mayBeRefused && run.ExitCode != 0)
            {
                run.ShouldRefuse("--");
            }
            else
            {
                run.AdjustedRand.ShouldBeNear(AdjustedRand, run.Error);
            }
        }
    }
}
