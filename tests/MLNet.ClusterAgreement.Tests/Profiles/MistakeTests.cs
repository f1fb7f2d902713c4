using System.Text.Json.Nodes;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class MistakeTests
{
    private readonly MLContext _ml = new(0);

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void A_planted_cause_is_the_first_trait_and_noise_is_none(int noiseColumns)
    {
        MistakeProfile Merge(int seed, float shift)
        {
            var random = new Random(seed);
            HeldColumn Numbers(string name, float second) =>
                Singles(
                    name,
                    Enumerable.Range(0, 100).Select(row => (float)Clouds.Normal(random) + (row < 60 ? 0 : second))
                );
            HeldColumn[] columns =
            [
                .. Enumerable.Range(0, noiseColumns).Select(column => Numbers($"Noise{column}", 0)),
                Numbers("Cause", shift),
            ];
            return _ml
                .Clustering.DescribeMistakes(OneCluster(60, 40, columns), columns.Select(column => column.Name))
                .Mistakes.Single();
        }

        Enumerable
            .Range(0, 100)
            .Count(seed => Merge(seed, 1.5f).Traits is [{ Name: "Cause", Contrast: > 0 }, ..])
            .Should()
            .BeGreaterThanOrEqualTo(95);
        Enumerable.Range(0, 1000).Count(seed => Merge(seed, 0).Traits.Count > 0).Should().BeLessThanOrEqualTo(50);
    }

    // By scipy.stats.fisher_exact, one-sided.
    [Theory]
    [InlineData(0, 4, 13, 13, 4.2016806722689e-4)]
    [InlineData(2, 10, 0, 300, 9.3955527716881e-4)]
    [InlineData(12, 20, 5, 25, 0.007041570703407104)]
    public void The_exact_test_equals_SciPys(
        double having,
        double inside,
        double others,
        double outside,
        double chance
    ) =>
        FisherTest.Chance((having / inside, others / outside), inside, outside).Should().BeApproximately(chance, 1e-12);

    [Theory]
    [InlineData(200, 4)]
    [InlineData(60, 40)]
    public void Flags_of_chance_are_no_cause_and_a_planted_one_is_even_in_few_rows(int first, int second)
    {
        MistakeProfile Merge(int seed, bool isPlanted)
        {
            var random = new Random(seed);
            HeldColumn Flags(int column) =>
                Singles(
                    $"F{column}",
                    Enumerable
                        .Range(0, first + second)
                        .Select(row => (column == 0 && isPlanted ? row >= first : random.Next(200) <= column) ? 1f : 0)
                );
            HeldColumn[] columns = [.. Enumerable.Range(0, 100).Select(Flags)];
            return _ml
                .Clustering.DescribeMistakes(OneCluster(first, second, columns), columns.Select(column => column.Name))
                .Mistakes.Single();
        }

        Merge(0, isPlanted: true).Traits[0].Name.Should().Be("F0");
        Enumerable
            .Range(0, 300)
            .Count(seed => Merge(seed, isPlanted: false).Traits.Count > 0)
            .Should()
            .BeLessThanOrEqualTo(15);
    }

    [Theory]
    [InlineData(200, 8)]
    [InlineData(60, 40)]
    public void A_planted_word_is_found_and_words_of_chance_are_not(int first, int second)
    {
        MistakeProfile Merge(int seed, string planted)
        {
            var random = new Random(seed);
            string Text(int row) =>
                string.Join(' ', Enumerable.Range(0, 12).Select(_ => $"w{(int)Math.Pow(500, random.NextDouble())}"))
                + (row < first || row % 4 == 3 ? "" : planted);
            return _ml
                .Clustering.DescribeMistakes(
                    OneCluster(first, second, Texts("Text", Enumerable.Range(0, first + second).Select(Text))),
                    ["Text"]
                )
                .Mistakes.Single();
        }

        Enumerable
            .Range(0, 20)
            .Select(seed => Merge(seed, " refund"))
            .Should()
            .OnlyContain(merge => merge.Words[0] == "refund");
        Enumerable
            .Range(0, 200)
            .Count(seed => !Merge(seed, "").ToString().Contains("No column"))
            .Should()
            .BeLessThanOrEqualTo(10);
    }

    [Fact]
    public void The_gain_of_a_split_is_that_of_really_joining_its_clusters()
    {
        AgreementIndex[] indices = [.. AgreementIndex.All.Where(index => index.CanBeExplained)];
        for (int seed = 0; seed < 80; seed++)
        {
            var random = new Random(seed);
            AgreementIndex index = indices[seed % indices.Length];
            string[] labels = random.GetItems(["a", "b", "c", "d", ""], 80);
            string[] clusters = random.GetItems(["1", "2", "3", "4", "5", ""], 80);
            double ValueOf(IEnumerable<string> predicted) =>
                new ClusterAgreementMetrics(MatchingTable.FromLabels(labels, predicted.ToArray()))[index];

            MistakeProfiles why = _ml.Clustering.DescribeMistakes(
                new HeldTable([Texts("Label", labels), Texts("PredictedLabel", clusters)]),
                [],
                new() { Index = index }
            );

            foreach (MistakeProfile split in why.Mistakes.Where(mistake => mistake.Kind == FindingKind.Split))
            {
                double change =
                    ValueOf(clusters.Select(cluster => cluster == split.Second ? split.First : cluster))
                    - ValueOf(clusters);
                split.Gain.ShouldBeNear(index.HigherIsBetter ? change : -change, index.Name);
                split.ToString().Contains("Joining").Should().Be(split.Gain > 0);
                split
                    .ExampleRows.Should()
                    .NotBeEmpty()
                    .And.OnlyContain(row => labels[row] == split.Label && clusters[row] == split.Second);
            }

            why.Mistakes.Where(mistake => mistake.Kind == FindingKind.Merge)
                .Should()
                .NotContain(merge => !double.IsNaN(merge.Gain));
        }
    }

    [SkippableFact]
    public void On_real_tables_the_gain_of_a_merge_is_that_of_KMeansSearch_on_its_rows()
    {
        foreach (
            string path in Directory.GetFiles(
                Path.GetDirectoryName(Surroundings.SharedData("labelled/iris.tsv"))!,
                "*.tsv"
            )
        )
        {
            IDataView table = RealTables.Load(path);
            IDataView features = _ml.Transforms.PlanFeatures(table).Fit(table).Transform(table);
            IDataView scored = _ml.Data.Cache(
                _ml.Clustering.Trainers.KMeansSearch(numberOfClusters: 4).Fit(features).Transform(features)
            );
            string[] labels = [.. scored.GetColumn<string>("Label")];
            uint[] clusters = [.. scored.GetColumn<uint>("PredictedLabel")];
            var held = HeldTable.Read(scored, [scored.Schema["Features"]], int.MaxValue, new Parallelism(1, default));

            MistakeProfiles why = _ml.Clustering.DescribeMistakes(scored, []);

            foreach (
                MistakeProfile merge in why
                    .Mistakes.Where(mistake => mistake.Kind == FindingKind.Merge)
                    .DistinctBy(merge => merge.Label)
            )
            {
                int[] own = [.. Enumerable.Range(0, clusters.Length).Where(row => $"{clusters[row]}" == merge.Label)];
                HeldTable rows = held.Take(own);
                uint[] halves =
                [
                    .. _ml
                        .Clustering.Trainers.KMeansSearch(numberOfClusters: 2)
                        .Fit(rows)
                        .Transform(rows)
                        .GetColumn<uint>("PredictedLabel"),
                ];
                uint[] divided = [.. clusters];
                own.Zip(halves).ToList().ForEach(row => divided[row.First] = 100 + row.Second);
                merge
                    .Gain.Should()
                    .BeApproximately(
                        new ClusterAgreementMetrics(MatchingTable.FromLabels(labels, divided)).AdjustedRand - why.Value,
                        0.01,
                        path
                    );
            }
        }
    }

    [Fact]
    public void A_merge_is_told_in_the_units_of_the_data_with_typical_rows()
    {
        float[] heights = [.. Enumerable.Range(180, 21), .. Enumerable.Range(90, 15)];
        HeldTable data = OneCluster(
            21,
            15,
            Singles("Height", heights),
            Texts("Paved", heights.Select(height => height > 150 ? "yes" : "no"))
        );
        IDataView scored = _ml
            .Transforms.Concatenate("Features", "Height")
            .Append(_ml.Transforms.NormalizeMinMax("Features"))
            .Fit(data)
            .Transform(data);

        MistakeProfiles why = _ml.Clustering.DescribeMistakes(scored, ["Height", "Paved", "Label"]);

        why.Mistakes.Single()
            .ToString()
            .Should()
            .Be(
                "Cluster 3 merges path (21) and cement (15). Compared with those of path, the rows of cement have a lower Height (typically 97 against 190), and Paved = no more often (100% against 0%). Dividing this cluster in two would raise AdjustedRand from 0.000 to 1.000."
            );
        why.Mistakes[0].ExampleRows.Should().BeEquivalentTo([27L, 28, 29]);
        why.Mistakes[0].Ranges!.Value.Second.Should().Equal(91, 97, 103);
        why.ToHtml().Should().ContainAll("<svg", "Row 28", "Paved");
        JsonNode.Parse(why.ToJson())!["mistakes"]![0]!["traits"]![0]!["inside"]!.GetValue<double>().Should().Be(97);
    }

    [Fact]
    public void Small_lost_classes_follow_the_ten_costliest_findings()
    {
        (string Label, string Cluster)[] rows =
        [
            .. Enumerable
                .Range(0, 12 * 50)
                .Select(row => ($"big{row / 50}{(row % 50 < 30 ? "a" : "b")}", $"c{row / 50:00}")),
            ("tiny", "c00"),
            ("tiny", "c00"),
        ];

        MistakeProfiles why = _ml.Clustering.DescribeMistakes(
            new HeldTable([
                Texts("Label", rows.Select(row => row.Label)),
                Texts("PredictedLabel", rows.Select(row => row.Cluster)),
            ]),
            []
        );

        why.Mistakes.Skip(10)
            .Select(lost => (lost.Kind, lost.Label, lost.First, lost.Second))
            .Should()
            .Equal(
                (FindingKind.Merge, "c10", "big10a", "big10b"),
                (FindingKind.Merge, "c11", "big11a", "big11b"),
                (FindingKind.Merge, "c00", "big0a", "tiny")
            );
        why.Mistakes[0].ToString().Should().Contain("the model lacks a column that it needs, or the labels are wrong");
    }

    [Fact]
    public void Counts_act_as_repeated_rows_and_a_sample_says_that_it_is_one()
    {
        var random = new Random(1);
        int[] counts = [.. Enumerable.Range(0, 2000).Select(_ => random.Next(4))];
        HeldTable data = OneCluster(
            1200,
            800,
            Singles("Size", counts.Select((_, row) => (float)Clouds.Normal(random) + (row < 1200 ? 0 : 3))),
            HeldColumn.Of("Count", NumberDataViewType.Int32, counts)
        );
        MistakeProfiles Describe(IDataView rows, MistakeOptions options) =>
            _ml.Clustering.DescribeMistakes(
                _ml.Transforms.Concatenate("Features", "Size").Fit(rows).Transform(rows),
                ["Size"],
                options
            );

        MistakeProfiles counted = Describe(data, new() { CountColumnName = "Count" });
        MistakeProfiles repeated = Describe(
            data.Take([.. counts.SelectMany((count, row) => Enumerable.Repeat(row, count))]),
            new()
        );
        MistakeProfiles sampled = Describe(data, new() { CountColumnName = "Count", MaximumValueCount = 3000 });

        counted.Mistakes[0].Traits[0].Should().BeEquivalentTo(repeated.Mistakes[0].Traits[0]);
        counted.Mistakes[0].Gain.Should().BeApproximately(repeated.Mistakes[0].Gain, 0.005);
        sampled.Mistakes[0].Gain.Should().BeApproximately(repeated.Mistakes[0].Gain, 0.05);
        sampled.Warnings.Should().Contain(warning => warning.Code == AgreementWarningCode.Sampled);
        counted.Warnings.Should().NotContain(warning => warning.Code == AgreementWarningCode.Sampled);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        HeldTable data = OneCluster(3, 2, Texts("Blank", Enumerable.Repeat("", 5)));
        int reads = 0;
        IEnumerable<Point> Changing()
        {
            reads++;
            for (int row = 0; row < 9 + reads; row++)
            {
                yield return new Point { Label = $"{row % 2}", Features = [row, 0] };
            }
        }
        void Refuses(Action call, string words) => call.Should().Throw<ArgumentException>().WithMessage(words);

        Refuses(() => _ml.Clustering.DescribeMistakes(data, ["Hue"]), "*'Hue'*");
        Refuses(() => _ml.Clustering.DescribeMistakes(data, [], new() { LabelColumnName = "Kind" }), "*'Kind'*");
        Refuses(
            () => _ml.Clustering.DescribeMistakes(data, [], new() { LabelColumnName = "Blank" }),
            "*label in 'Blank'*"
        );
        Refuses(() => _ml.Clustering.DescribeMistakes(data, [], new() { FeatureColumnName = "Vector" }), "*'Vector'*");
        IDataView changing = _ml.Data.LoadFromEnumerable(Changing());
        Refuses(
            () => _ml.Clustering.DescribeMistakes(Rows.KMeans(2).Fit(changing).Transform(changing), []),
            "*second time*"
        );
    }

    [Fact]
    public void Explain_and_FindClusters_lead_to_the_mistakes()
    {
        IDataView zoo = Rows.Zoo(_ml);
        FoundClusters found = _ml.Clustering.FindClusters(zoo);
        IDataView scored = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Fit(zoo)
            .Transform(found.Model.Transform(zoo));

        string[] lastLines = found.ToString().TrimEnd().Split('\n')[^3..];

        lastLines
            .Select(line => line.Trim().Split('.')[0])
            .Should()
            .Equal(
                _ml.Clustering.DescribeMistakes(scored, [])
                    .Mistakes.Take(3)
                    .Select(mistake => mistake.ToString().Split('.')[0])
            );
        _ml.Clustering.EvaluateAgreement(scored)
            .Explain()
            .ToString()
            .Should()
            .ContainAll("perfect fix", "DescribeMistakes");
    }

    [Fact]
    public void Among_thousands_of_tiny_classes_the_large_merge_leads_and_no_pair_of_rows_shows_a_cause()
    {
        // Rows 0 to 99 are two classes in one cluster. Each later cluster merges two classes of two rows.
        IEnumerable<int> rows = Enumerable.Range(0, 6100);
        var random = new Random(1);
        var table = new HeldTable([
            Texts(
                "Label",
                rows.Select(row =>
                    row < 60 ? "path"
                    : row < 100 ? "cement"
                    : $"c{row / 2}"
                )
            ),
            Texts("PredictedLabel", rows.Select(row => row < 100 ? "large" : $"k{row / 4}")),
            Singles("Height", [.. rows.Select(row => random.NextSingle() + (row is >= 60 and < 100 ? 5 : 0))]),
        ]);

        IReadOnlyList<MistakeProfile> mistakes = _ml.Clustering.DescribeMistakes(table, ["Height"]).Mistakes;

        (mistakes[0].Label, mistakes[0].First, mistakes[0].Second).Should().Be(("large", "path", "cement"));
        mistakes[0].Traits.Should().ContainSingle().Which.Name.Should().Be("Height");
        mistakes.Skip(1).Should().HaveCount(19).And.OnlyContain(mistake => mistake.Traits.Count == 0);
    }

    [Fact]
    public void A_decimal_comma_changes_no_report()
    {
        HeldTable table = OneCluster(
            60,
            40,
            Singles("Height", Enumerable.Range(0, 100).Select(row => 0.25f + (row / 8f)))
        );
        string Reports()
        {
            MistakeProfiles why = _ml.Clustering.DescribeMistakes(table, ["Height"]);
            return why + why.ToJson() + why.ToHtml();
        }

        Expect.InCulture("de-DE", Reports).Should().Be(Reports()).And.Contain("Height");
    }

    private static HeldColumn Singles(string name, IEnumerable<float> values) =>
        HeldColumn.Of(name, NumberDataViewType.Single, values);

    private static HeldColumn Texts(string name, IEnumerable<string> values) =>
        HeldColumn.Of(name, TextDataViewType.Instance, values.Select(text => text.AsMemory()));

    private static HeldTable OneCluster(int paths, int cements, params HeldColumn[] columns) =>
        new([
            Texts("Label", [.. Enumerable.Repeat("path", paths), .. Enumerable.Repeat("cement", cements)]),
            Texts("PredictedLabel", Enumerable.Repeat("3", paths + cements)),
            .. columns,
        ]);

    [Theory]
    [InlineData("Score")]
    [InlineData("Features")]
    [InlineData("PredictedLabel")]
    public void FindClusters_describes_mistakes_though_its_model_hides_the_labels(string name)
    {
        var table = new HeldTable([
            Texts(name, Enumerable.Range(0, 90).Select(row => $"c{row % 3}")),
            Singles("Size", Enumerable.Range(0, 90).Select(row => (row % 3 == 0 ? 500f : 0) + (row * 37 % 41))),
        ]);

        _ml.Clustering.FindClusters(table, new() { LabelColumnName = name, NumbersOfClusters = [2] })
            .ToString()
            .Should()
            .Contain("merges c1 (30) and c2 (30)");
    }
}
