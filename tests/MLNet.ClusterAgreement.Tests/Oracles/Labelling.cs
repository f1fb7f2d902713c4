using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>A row with its label, which is empty if it has none, and the clusters of two models.</summary>
internal sealed record Scored(string Label, int PredictedLabel, int Other = 0, double SamplingWeight = 1);

internal enum Picking
{
    ByPickRows,
    Equally,
    AtRandom,
}

/// <summary>The errors and the intervals of many runs.</summary>
internal sealed class Runs
{
    private readonly List<(ConfidenceInterval Interval, double Truth)> _runs = [];

    internal double Bias => _runs.Average(run => run.Interval.Estimate - run.Truth);

    internal double SquaredError => _runs.Average(run => Math.Pow(run.Interval.Estimate - run.Truth, 2));

    /// <summary>An undefined interval does not hold the truth.</summary>
    internal double Coverage =>
        _runs.Average(run =>
            run.Interval.Lower - 1e-12 <= run.Truth && run.Truth <= run.Interval.Upper + 1e-12 ? 1 : 0
        );

    internal double Width => _runs.Average(run => run.Interval.Upper - run.Interval.Lower);

    /// <summary>The width against that of a normal interval for this error.</summary>
    internal double Excess => Width / (2 * 1.96 * Math.Sqrt(SquaredError));

    internal void Add(ConfidenceInterval interval, double truth) => _runs.Add((interval, truth));
}

/// <summary>Simulations in which every label is known, and only some are shown. The benchmarks run them at length.</summary>
internal sealed class Labelling(string name, int[] labels, int[] first, int[] second)
{
    private static readonly MLContext Ml = new(0);
    private static readonly EstimateOptions OfOther = new() { PredictedLabelColumnName = "Other" };

    private readonly Scored[] _rows =
    [
        .. labels.Select((label, row) => new Scored($"c{label}", first[row], second[row])),
    ];

    internal static IEnumerable<Labelling> MadeUp =>
        [
            Of("halving sizes", [2560, 1280, 640, 320, 160, 80, 40, 20], error: 0.3),
            Of("sizes as 1 / rank", [.. Enumerable.Range(1, 20).Select(rank => 1400 / rank)], error: 0.2),
            Of("one cluster has 90%", [4700, 150, 100, 50], error: 0.15, errorOfFirst: 0.04),
            Of("nearly perfect", [2500, 1200, 700, 400, 200], error: 0.01),
        ];

    internal double AdjustedRand { get; } =
        new ClusterAgreementMetrics(MatchingTable.FromLabels(labels, first)).AdjustedRand;

    internal static IDataView View(IEnumerable<Scored> rows) => Ml.Data.LoadFromEnumerable(rows);

    /// <summary>A table whose two models are KMeans with as many clusters as classes, and with two more.</summary>
    internal static Labelling OfTable(string name, IDataView table)
    {
        int[] classes = [.. CodesOf(table.GetColumn<string>("Label"))];
        IDataView features = Ml.Transforms.PlanFeatures(table).Fit(table).Transform(table);
        int[] Clusters(int k) =>
            [
                .. CodesOf(
                    Ml.Clustering.Trainers.KMeansSearch(numberOfClusters: k)
                        .Fit(features)
                        .Transform(features)
                        .GetColumn<uint>("PredictedLabel")
                ),
            ];
        return new Labelling(name, classes, Clusters(classes.Max() + 1), Clusters(classes.Max() + 3));
    }

    /// <summary>The rows with labels for the classes of random rows alone.</summary>
    internal static int?[] WholeClasses(int[] labels, int classes, Random random)
    {
        HashSet<int> hit = [];
        while (hit.Count < classes)
        {
            hit.Add(labels[random.Next(labels.Length)]);
        }

        return Array.ConvertAll(labels, label => hit.Contains(label) ? label : (int?)null);
    }

    public override string ToString() => name;

    /// <summary>The estimate, that of the other model from the same labels, the lead, and the plain index.</summary>
    internal (Runs Own, Runs Other, Runs Lead, Runs Plain) Simulate(Picking picking, int count, int runs)
    {
        double ofSecond = new ClusterAgreementMetrics(MatchingTable.FromLabels(labels, second)).AdjustedRand;
        IDataView all = Ml.Data.Cache(View(_rows));
        (Runs own, Runs other, Runs lead, Runs plain) = (new(), new(), new(), new());
        for (int seed = 0; seed < runs; seed++)
        {
            IDataView labelled = Pick(all, picking, count, seed);
            AgreementEstimate estimate = Ml.Clustering.EstimateAgreement(all, labelled);
            AgreementEstimate rival = Ml.Clustering.EstimateAgreement(all, labelled, OfOther);
            own.Add(estimate.GetConfidenceInterval(AgreementIndex.AdjustedRand), AdjustedRand);
            other.Add(rival.GetConfidenceInterval(AgreementIndex.AdjustedRand), ofSecond);
            lead.Add(estimate.GetLeadOver(rival), AdjustedRand - ofSecond);
            plain.Add(
                Ml.Clustering.EvaluateAgreement(labelled).GetConfidenceInterval(AgreementIndex.AdjustedRand),
                AdjustedRand
            );
        }

        return (own, other, lead, plain);
    }

    /// <summary>The width of the interval with as many labels as the report advises, against that with 100.</summary>
    internal double WidthAfterAdvice(int runs)
    {
        IDataView all = Ml.Data.Cache(View(_rows));
        (Runs before, Runs after) = (new(), new());
        for (int seed = 0; seed < runs; seed++)
        {
            AgreementEstimate Estimate(int count) =>
                Ml.Clustering.EstimateAgreement(all, Pick(all, Picking.ByPickRows, count, seed));
            AgreementEstimate estimate = Estimate(100);
            int advised = int.Parse(
                Regex.Match(estimate.ToString(), @"About ([\d,]+) labels").Groups[1].Value,
                NumberStyles.AllowThousands,
                CultureInfo.InvariantCulture
            );
            before.Add(estimate.GetConfidenceInterval(AgreementIndex.AdjustedRand), AdjustedRand);
            after.Add(Estimate(advised).GetConfidenceInterval(AgreementIndex.AdjustedRand), AdjustedRand);
        }

        return after.Width / before.Width;
    }

    /// <summary>A row keeps its class, or else goes to any cluster alike. The second model also merges two classes.</summary>
    private static Labelling Of(string name, int[] sizes, double error, double? errorOfFirst = null)
    {
        var random = new Random(1);
        int[] labels = [.. sizes.SelectMany((size, label) => Enumerable.Repeat(label, size))];
        random.Shuffle(labels);
        int Cluster(int label) =>
            random.NextDouble() < (label == 0 ? errorOfFirst ?? error : error) ? random.Next(sizes.Length) : label;
        int[] first = Array.ConvertAll(labels, Cluster);
        int[] second =
        [
            .. labels.Select(
                (label, row) => Math.Min(sizes.Length - 2, random.Next(2) == 0 ? first[row] : Cluster(label))
            ),
        ];
        return new Labelling(name, labels, first, second);
    }

    private static IEnumerable<int> CodesOf<T>(IEnumerable<T> values)
        where T : notnull
    {
        Dictionary<T, int> codes = [];
        return values.Select(value => codes.TryAdd(value, codes.Count) ? codes.Count - 1 : codes[value]);
    }

    private IDataView Pick(IDataView all, Picking picking, int count, int seed)
    {
        if (picking == Picking.ByPickRows)
        {
            return Ml.Clustering.PickRowsToLabel(all, count, new() { Seed = seed });
        }

        Scored[] shuffled = [.. _rows];
        new Random(seed).Shuffle(shuffled);
        if (picking == Picking.AtRandom)
        {
            return View(shuffled[..count]);
        }

        int each = count / first.Distinct().Count();
        return View([
            .. from row in shuffled
            group row by row.PredictedLabel into cluster
            from row in cluster.Take(each)
            select row with
            {
                SamplingWeight = Math.Max(1, (double)cluster.Count() / each),
            },
        ]);
    }
}
