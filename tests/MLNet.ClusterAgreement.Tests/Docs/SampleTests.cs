using Microsoft.Data.Analysis;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The samples of the manual, word for word. <see cref="ManualTests"/> keeps the two in step.</summary>
public sealed class SampleTests : IDisposable
{
    private static readonly MLContext ml = new(seed: 1);

    // Stands in for the console, which tests that run at the same time would share.
    private readonly Screen Console = new(System.Globalization.CultureInfo.InvariantCulture);

    public void Dispose() => Console.Dispose();

    private static IDataView LabelledRows => Guesses.View(Guesses.InGroups(300, 1, 0.3, 0.9, new Random(1)));

    private static ITransformer Model => Guesses.Model("Second");

    private static string LastMonthsJson =>
        ml.Clustering.EvaluateAgreement(Guesses.Model("First").Transform(LabelledRows)).ToJson();

    [Fact]
    public void The_model_is_good_enough_to_ship()
    {
        ClusterAgreementMetrics metrics = ml.Clustering.EvaluateAgreement(Model.Transform(LabelledRows));
        var lastMonth = ClusterAgreementMetrics.FromJson(LastMonthsJson);

        var gate = new AgreementGate
        {
            Minimum = 0.7,
            MinimumClassF1 = 0.5,
            Baseline = lastMonth,
            MaximumDrop = 0.02,
            AllowForLuck = true,
        };
        gate.Check(metrics).ThrowIfFailed();
    }

    [Fact]
    public void The_better_model_is_served()
    {
        (IDataView data, ITransformer currentModel, ITransformer candidateModel) = (
            LabelledRows,
            Guesses.Model("First"),
            Model
        );
        ModelComparison comparison = ml.Clustering.CompareModels(data, currentModel, candidateModel);
        Console.WriteLine(comparison);
        ITransformer served = comparison.Verdict == ComparisonVerdict.Better ? candidateModel : currentModel;

        served.Should().BeSameAs(candidateModel);
    }

    [Fact]
    public void The_worse_region_is_found()
    {
        IDataView scored = ml.Data.LoadFromEnumerable(
            Enumerable
                .Range(0, 600)
                .Select(row => new
                {
                    Label = row % 2,
                    PredictedLabel = row < 100 ? 0 : row % 2,
                    Region = row / 100,
                })
        );
        SlicedAgreement byRegion = ml.Clustering.EvaluateAgreementBySlice(scored, "Region");
        Console.WriteLine(byRegion);
        IEnumerable<AgreementSlice> toLookAt = byRegion.Slices.Where(slice => slice.IsWorse);

        toLookAt.Single().Name.Should().Be("0");
    }

    [Fact]
    public void Arrays_are_compared()
    {
        string[] species = ["cat", "cat", "dog", "dog", "fox"];
        int[] clusters = [0, 0, 1, 1, 1];
        var metrics = new ClusterAgreementMetrics(MatchingTable.FromLabels(species, clusters));
        Console.WriteLine(metrics.AdjustedRand);

        metrics.AdjustedRand.ShouldBeNear(6.0 / 11);
    }

    [Fact]
    public void The_decomposition_prints_what_its_page_shows() => Expect.InCulture("en-US", () =>
        {
            var metrics = new ClusterAgreementMetrics(
                MatchingTable.FromCounts(
                    new long[,]
                    {
                        { 58, 2, 0, 0 },
                        { 0, 30, 0, 0 },
                        { 0, 2, 2, 2 },
                        { 0, 0, 2, 2 },
                    },
                    referenceLabels: ["cat", "dog", "fox", "owl"],
                    predictedLabels: ["A", "B", "C", "D"]
                )
            );

            Console.WriteLine(metrics.Findings[0]);
            foreach (ClassScores scores in metrics.Classes)
            {
                Console.WriteLine($"{scores.Label}: {scores.Status}, F1 {scores.F1:F2}, cost {scores.Cost:F3}");
            }

            Dictionary<string, string> classOf = metrics.BestMapping.Matches.ToDictionary(
                match => match.PredictedLabel,
                match => match.ReferenceLabel
            );
            Console.WriteLine(
                $"B is {classOf["B"]}; {metrics.BestMapping.UnmatchedReferenceLabels.Count} classes have no cluster"
            );

            foreach (DecompositionComponent block in metrics.Decompose(AgreementIndex.AdjustedRand).Components)
            {
                DecompositionTerm largest = block.Terms.MaxBy(term => term.Contribution)!;
                Console.WriteLine(
                    $"{block.Index} is {block.Value:F2}, of which {largest.Label} gives {largest.Contribution:F2}"
                );
            }

            return Console
                .ToString()
                .ReplaceLineEndings("\n")
                .Should()
                .Be(string.Concat(ManualTests.Blocks("docs/decomposition.md", "text")));
        });

    [Fact]
    public void Noise_becomes_singletons()
    {
        (IDataView scored, CancellationToken cancellationToken) = (
            Rows.Of(["a", "a", "b", "b"], [0, 0, -1, -1]),
            default
        );

        var options = new ClusterAgreementEvaluator.Options
        {
            LabelColumnName = "Label",
            PredictedLabelColumnName = "PredictedLabel",
            NoisePrediction = "-1",
            MissingPredictions = MissingLabelPolicy.Separate,
            Progress = new Progress<long>(rows => Console.Error.WriteLine($"{rows} rows read")),
        };
        ClusterAgreementMetrics metrics = ml.Clustering.EvaluateAgreement(scored, options, cancellationToken);

        metrics.Table.PredictedClusterSizes.Should().Equal(2, 1, 1);
    }

    [Fact]
    public void A_frame_keeps_its_nulls()
    {
        var frame = new DataFrame(
            new Int32DataFrameColumn("Label", [0, null, 1]),
            new Int32DataFrameColumn("PredictedLabel", new[] { 0, 0, 1 })
        );
        MatchingTable table = MatchingTable.FromLabels(frame["Label"], frame["PredictedLabel"]);
        table.SkippedRowCount.Should().Be(1);
    }

    [Fact]
    public void A_lead_is_judged()
    {
        int[] labels = [.. Enumerable.Range(0, 90).Select(row => row % 3)],
            firstClusters = labels,
            secondClusters = [.. labels.Order()];
        ClusterAgreementMetrics metrics = Examples.Ecoli;

        ConfidenceInterval interval = metrics.GetConfidenceInterval(AgreementIndex.AdjustedRand, level: 0.95);
        ConfidenceInterval lead = ml.Clustering.CompareAgreement(labels, firstClusters, secondClusters);
        bool leadIsReal = lead.Lower > 0;

        (Math.Round(interval.Estimate, 2), leadIsReal).Should().Be((0.73, true));
    }

    [Fact]
    public void Models_are_ranked_validated_and_scored()
    {
        IDataView data = ml.Data.LoadFromEnumerable(Rows.Blobs(3)),
            validationData = data;
        IEstimator<ITransformer> pipeline = Rows.KMeans(3);
        ITransformer model = pipeline.Fit(data);
        Dictionary<string, ITransformer> models = new() { ["three"] = model, ["two"] = Rows.KMeans(2).Fit(data) };

        AgreementRanking ranking = ml.Clustering.RankByAgreement(data, models);
        Console.WriteLine(ranking);
        IEnumerable<RankedCandidate> contenders = ranking.Candidates.Where(candidate => candidate.IsTiedWithBest);

        CrossValidatedAgreement result = ml.Clustering.CrossValidateAgreement(
            data,
            pipeline,
            numberOfFolds: 5,
            seed: 1
        );
        Console.WriteLine(
            $"{result.GetMean():F2} ± {result.GetStandardDeviation():F2}; AMI {result.GetMean(AgreementIndex.AdjustedMutualInformation):F2}"
        );

        var objective = new AgreementObjective(validationData, AgreementIndex.AdjustedRand);
        AgreementScore score = objective.Evaluate(model);
        Console.WriteLine($"metric {score.Metric}, loss {score.Loss}");

        (contenders.Single().Name, result.Folds.Count, score.Loss).Should().Be(("three", 5, -1));
    }

    [Fact]
    public void Rows_are_judged_named_and_measured()
    {
        IDataView data = ml.Data.LoadFromEnumerable(Rows.Blobs(3));
        IEstimator<ITransformer> pipeline = Rows.KMeans(3);
        IDataView scored = pipeline.Fit(data).Transform(data);

        IDataView rows = ml.Clustering.EvaluateAgreementByRow(scored);
        var named = pipeline.Append(ml.Transforms.NameClusters()).Fit(data);

        ClusterGeometryMetrics geometry = ml.Clustering.EvaluateGeometry(scored);
        GeometrySweep sweep = ml.Clustering.SweepKMeansGeometry(data, Enumerable.Range(2, 10));
        Console.WriteLine($"silhouette {geometry.Silhouette:F2}; the best k is {sweep.Best.NumberOfClusters}");

        rows.GetColumn<double>("Agreement").Should().OnlyContain(agreement => agreement == 1);
        named.Transform(data).GetColumn<string>("ClusterName").Distinct().Should().HaveCount(3);
        Console.ToString().Should().Contain("the best k is 3");
    }

    [Fact]
    public void Batches_and_shards_are_merged()
    {
        (string[], int[])[] batches = [(["a", "b"], [1, 2]), (["a"], [1])];
        string jsonOfAnotherShard = ManualTests.Blocks("docs/json.md", "json").Single();

        var builder = new MatchingTableBuilder();
        foreach ((string[] labels, int[] clusters) in batches)
        {
            builder.AddRange(labels, clusters);
        }

        MatchingTable all = MatchingTable.Merge(builder.Build(), MatchingTable.FromJson(jsonOfAnotherShard));

        all.Entries().Should().Equal("a/1=4", "b/1=1", "b/2=2");
    }

    [Fact]
    public void Cells_are_evaluated_and_stored()
    {
        IDataView cells = new DataFrame(
            new StringDataFrameColumn("Label", ["a", "b"]),
            new Int32DataFrameColumn("PredictedLabel", new[] { 1, 2 }),
            new Int64DataFrameColumn("n", new[] { 5L, 7 })
        );

        ClusterAgreementMetrics metrics = ml.Clustering.EvaluateAgreement(
            cells,
            new ClusterAgreementEvaluator.Options { CountColumnName = "n" }
        );

        string stored = metrics.ToJson();
        ClusterAgreementMetrics again = ClusterAgreementMetrics.FromJson(stored);
        MatchingTable table = MatchingTable.FromJson(metrics.Table.ToJson());

        table.Entries().Should().Equal("a/1=5", "b/2=7").And.Equal(again.Table.Entries());
    }

    [Fact]
    public void Sums_give_an_index()
    {
        (long objects, Int128 cells, Int128 classes, Int128 clusters) = (5, 4, 4, 8);
        PairCounts pairs = PairCounts.FromSums(objects, cells / 2, classes / 2, clusters / 2);
        double adjustedRand = AgreementIndex.AdjustedRand.Evaluate(pairs);
        adjustedRand.ShouldBeNear(6.0 / 11);
    }

    [Fact]
    public void The_sums_in_SQL_skip_the_rows_that_the_table_skips()
    {
        string[] queries = [.. ManualTests.Blocks("docs/large-data.md", "sql")];
        using var connection = new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = $"""
CREATE TABLE scored (label, predicted);
INSERT INTO scored VALUES ('cat', 0), ('cat', 0), ('dog', 1), ('dog', 1), ('fox', 1), ('', 0), ('', 1), (NULL, 1), ('cat', ''), ('dog', NULL);
{queries[1]}; {queries[2]}
""";
        using var reader = command.ExecuteReader();
        (long Objects, long Pairs)[] sums =
        [
            .. reader.Cast<System.Data.IDataRecord>().Select(row => (row.GetInt64(1), row.GetInt64(2) / 2)),
        ];

        AgreementIndex
            .AdjustedRand.Evaluate(PairCounts.FromSums(sums[0].Objects, sums[0].Pairs, sums[1].Pairs, sums[2].Pairs))
            .ShouldBeNear(6.0 / 11);
    }

    [Fact]
    public void Embeddings_are_clustered_by_direction_and_described_by_their_titles()
    {
        var random = new Random(1);
        float Noise() => random.NextSingle() / 10;
        float[] Vector(int topic, int length) =>
            [.. Enumerable.Range(0, 3).Select(slot => length * (Noise() + (slot == topic ? 1 : 0)))];
        IDataView embedded = ml.Data.LoadFromEnumerable([
            .. Enumerable
                .Range(0, 90)
                .Select(row => new Embedded($"topic {row % 3}, text {row}", Vector(row % 3, 1 + row))),
        ]);

        var options = new GeometrySweepOptions { Distance = SilhouetteDistance.Cosine };
        GeometrySweep sweep = ml.Clustering.SweepKMeansGeometry(embedded, Enumerable.Range(2, 9), options);
        IDataView scored = sweep.Advised.Model.Transform(embedded);
        Console.WriteLine(ml.Clustering.DescribeClusters(scored, ["Title"]));

        Console.ToString().Should().ContainAll("in 3 clusters", "topic 0, text", "topic 1, text", "topic 2, text");
    }

    [Fact]
    public void Stability_has_a_page()
    {
        using var scratch = new Scratch();
        (IDataView data, string path) = (ml.Data.LoadFromEnumerable(Rows.Blobs(3)), scratch.PathOf("stability.html"));

        StabilitySweep stability = ml.Clustering.SweepKMeansStability(
            data,
            Enumerable.Range(2, 4),
            new StabilitySweepOptions { Seed = 1 }
        );
        File.WriteAllText(path, stability.ToHtml());

        File.ReadAllText(path).Should().Contain("The clusters of k = 3");
    }

    private sealed record Embedded(string Title, [property: VectorType(3)] float[] Features);

    internal sealed class Screen(IFormatProvider culture) : StringWriter(culture)
    {
        internal TextWriter Error { get; } = Null;
    }
}
