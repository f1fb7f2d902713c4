using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class ContrastTests
{
    private readonly MLContext _ml = new();

    [Theory]
    [InlineData(60, 40)]
    [InlineData(2, 2500)]
    public void Contrasts_medians_and_shares_equal_those_of_counting_pairs(int seeds, int rowCount)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            Mixed[] rows = Mixed.Draw(rowCount, new Random(seed));
            ClusterProfiles profiles = _ml.Clustering.DescribeClusters(
                _ml.Data.LoadFromEnumerable(rows),
                ["Tied", "Real", "Wide", "Flag", "Colour", "Sparse"],
                new() { CountColumnName = "Count" }
            );
            foreach (ClusterProfile cluster in profiles.Clusters)
            {
                ILookup<bool, Mixed> sides = rows.ToLookup(row => row.PredictedLabel == cluster.Label);
                cluster.Size.Should().Be(sides[true].Sum(row => row.Count));
                cluster
                    .Traits.Select(trait => Math.Abs(trait.Contrast))
                    .Should()
                    .HaveCountGreaterThan(6)
                    .And.BeInDescendingOrder();
                Assert.All(cluster.Traits, trait =>
                    Check(trait, Objects(sides[true], trait.Name), Objects(sides[false], trait.Name))
                );
            }
        }
    }

    [Theory]
    [InlineData("mammal", "milk", 1, "eggs", -0.9423)]
    [InlineData("bird", "feathers", 1, "toothed", -0.7531)]
    [InlineData("fish", "fins", 0.9545, "breathes", -0.9091)]
    public void The_classes_of_the_Zoo_have_their_known_traits(
        string label,
        string first,
        double firstContrast,
        string second,
        double secondContrast
    ) =>
        OfClass(Rows.Zoo(_ml), label)
            .Traits.Take(2)
            .Select(trait => (trait.Name, Math.Round(trait.Contrast, 4)))
            .Should()
            .Equal((first, firstContrast), (second, secondContrast));

    [SkippableTheory]
    [InlineData("om", "aac", 0.919146, 0.745, 0.49)]
    [InlineData("cp", "alm1", -0.905359, 0.31, 0.67)]
    public void The_sites_of_E_coli_have_their_known_traits(
        string label,
        string name,
        double contrast,
        double inside,
        double outside
    )
    {
        ClusterTrait trait = OfClass(Rows.Ecoli(_ml), label).Traits[0];
        (trait.Name, Math.Round(trait.Contrast, 6), Math.Round(trait.Inside, 6), Math.Round(trait.Outside, 6))
            .Should()
            .Be((name, contrast, inside, outside));
    }

    [Fact]
    public void The_top_words_of_a_planted_topic_are_its_own()
    {
        IDataView text = Documents.View(Documents.Of(600, 6));
        IDataView data = _ml.Transforms.Text.FeaturizeText("Features", "Text").Fit(text).Transform(text);
        ClusterProfiles profiles = _ml.Clustering.DescribeClusters(
            data,
            ["Features"],
            new() { PredictedLabelColumnName = "Label" }
        );

        Assert.All(Enumerable.Range(0, 6), topic =>
            profiles
                .Clusters.Single(cluster => cluster.Label == $"{topic}")
                .Traits.Take(5)
                .Select(trait => trait.Name)
                .Should()
                .BeSubsetOf(Documents.WordsOf(topic).Select(word => "Word." + word))
        );
    }

    private static double[] Objects(IEnumerable<Mixed> rows, string trait) =>
        [
            .. rows.SelectMany(row => Enumerable.Repeat(row.ValueOf(trait), row.Count))
                .Where(value => !double.IsNaN(value))
                .Order(),
        ];

    private static void Check(ClusterTrait trait, double[] inside, double[] outside)
    {
        long lead = 0;
        foreach (double own in inside)
        {
            foreach (double other in outside)
            {
                lead += Math.Sign(own - other);
            }
        }

        trait.Contrast.ShouldBeNear((double)lead / inside.Length / outside.Length, trait.Name);
        double[] all = [.. inside, .. outside];
        bool byShares = all.All(value => value is 0 or 1) || 2 * all.Count(value => value != 0) < all.Length;
        double Summary(double[] sorted) =>
            byShares
                ? sorted.Average(value => value == 0 ? 0 : 1)
                : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        trait.Inside.ShouldBeNear(Summary(inside), trait.Name);
        trait.Outside.ShouldBeNear(Summary(outside), trait.Name);
    }

    private ClusterProfile OfClass(IDataView data, string label) =>
        _ml
            .Clustering.DescribeClusters(data, ["Features"], new() { PredictedLabelColumnName = "Label" })
            .Clusters.Single(cluster => cluster.Label == label);

    private sealed class Mixed
    {
        public string PredictedLabel { get; set; } = "";

        public int Count { get; set; }

        public int Tied { get; set; }

        public float Real { get; set; }

        public double Wide { get; set; }

        public bool Flag { get; set; }

        public string Colour { get; set; } = "";

        [VectorType(1000)]
        public VBuffer<float> Sparse { get; set; }

        internal static Mixed[] Draw(int count, Random random)
        {
            double Value() =>
                random.Next(8) switch
                {
                    0 => double.NaN,
                    1 => 0,
                    _ => Clouds.Normal(random),
                };
            Mixed Next()
            {
                int[] slots =
                [
                    .. Enumerable.Range(0, 4).Where(slot => random.Next(5) <= slot).Select(slot => 300 * slot),
                ];
                return new()
                {
                    PredictedLabel = $"c{random.Next(3)}",
                    Count = random.Next(count > 100 ? 2 : 4),
                    Tied = random.Next(-2, 4),
                    Real = (float)Value(),
                    Wide = Value(),
                    Flag = random.Next(3) == 0,
                    Colour = random.GetItems(["red", "green", "blue", ""], 1)[0],
                    Sparse = new VBuffer<float>(
                        1000,
                        slots.Length,
                        Array.ConvertAll(slots, _ => (float)Math.Round(Value(), 1)),
                        slots
                    ),
                };
            }

            return [.. Enumerable.Range(0, count).Select(_ => Next())];
        }

        internal double ValueOf(string trait) =>
            trait switch
            {
                "Tied" => Tied,
                "Real" => Real,
                "Wide" => Wide,
                "Flag" => Flag ? 1 : 0,
                "Real is blank" => float.IsNaN(Real) ? 1 : 0,
                "Wide is blank" => double.IsNaN(Wide) ? 1 : 0,
                "Colour is blank" => Colour == "" ? 1 : 0,
                _ when trait.StartsWith("Colour", StringComparison.Ordinal) => Colour == "" ? double.NaN
                : trait == $"Colour = {Colour}" ? 1
                : 0,
                _ => Sparse.GetItemOrDefault(
                    int.Parse(trait["Sparse[".Length..^1], System.Globalization.CultureInfo.InvariantCulture)
                ),
            };
    }
}
