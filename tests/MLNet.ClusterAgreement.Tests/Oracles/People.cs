using System.Globalization;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Records of people with scored pairs, of which a few people are labelled whole. The benchmarks use them too.</summary>
internal sealed record People(int[] Labels, (int Left, int Right, double Score)[] Links)
{
    private static readonly MLContext Ml = new(0);

    internal static EstimateOptions Whole =>
        new() { Sampling = LabelSampling.WholeClasses, SamplingWeightColumnName = null };

    /// <summary>The ids of the file are the positions of its rows.</summary>
    internal static People Load(string rowsPath, string linksPath)
    {
        static IEnumerable<double[]> Lines(string path) =>
            File.ReadLines(path)
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
                );

        return new People(
            [.. Lines(rowsPath).Select(cells => (int)cells[1])],
            [.. Lines(linksPath).Select(cells => ((int)cells[0], (int)cells[1], cells[2]))]
        );
    }

    /// <summary>The clusters of a threshold, by plain union-find.</summary>
    internal int[] ClustersAt(double threshold)
    {
        int[] parents = [.. Enumerable.Range(0, Labels.Length)];
        int RootOf(int row)
        {
            while (parents[row] != row)
            {
                row = parents[row] = parents[parents[row]];
            }

            return row;
        }

        foreach ((int left, int right, _) in Links.Where(link => link.Score >= threshold))
        {
            parents[RootOf(left)] = RootOf(right);
        }

        return [.. Enumerable.Range(0, Labels.Length).Select(RootOf)];
    }

    internal static IDataView View(int?[] labels, int[] clusters) =>
        Labelling.View([.. labels.Zip(clusters, (label, cluster) => new Scored($"{label}", cluster))]);

    /// <summary>The estimates from 100 people, and the share of runs in which the plain metrics warn.</summary>
    internal (Runs Precision, Runs Recall, double Warned) Simulate(double threshold, int runs)
    {
        int[] clusters = ClustersAt(threshold);
        var truth = new ClusterAgreementMetrics(MatchingTable.FromLabels(Labels, clusters));
        (Runs precision, Runs recall, double warned) = (new(), new(), 0);
        for (int seed = 0; seed < runs; seed++)
        {
            IDataView rows = View(Labelling.WholeClasses(Labels, 100, new Random(seed)), clusters);
            AgreementEstimate estimate = Ml.Clustering.EstimateAgreement(rows, Whole);
            precision.Add(estimate.GetConfidenceInterval(AgreementIndex.WallacePrecision), truth.WallacePrecision);
            recall.Add(estimate.GetConfidenceInterval(AgreementIndex.WallaceRecall), truth.WallaceRecall);
            warned += IsCalledUneven(Ml.Clustering.EvaluateAgreement(rows)) ? 1.0 / runs : 0;
        }

        return (precision, recall, warned);
    }

    /// <summary>
    /// With 100 people labelled: the true AdjustedRand that the chosen threshold loses, the share of runs in which the cut for
    /// a precision of 0.9 has it, and the true recall of that cut.
    /// </summary>
    internal (double Loss, double Precise, double Recall) ChooseThresholds(int runs)
    {
        ThresholdSweep truth = ThresholdSweep.FromLinks(Labels, Links);
        List<(double Loss, double Precision, double Recall)> outcomes = [];
        for (int seed = 0; seed < runs; seed++)
        {
            ThresholdSweep sweep = ThresholdSweep.FromLinks(
                Labelling.WholeClasses(Labels, 100, new Random(seed)),
                Links,
                new() { Sampling = LabelSampling.WholeClasses }
            );
            double TrueValue(ThresholdCut? cut, AgreementIndex index) =>
                cut is null ? 0 : truth.Cuts.First(same => same.Threshold == cut.Threshold)[index];

            ThresholdCut? precise = sweep.GetBestAtPrecision(0.9);
            outcomes.Add(
                (
                    truth.Best[AgreementIndex.AdjustedRand] - TrueValue(sweep.Best, AgreementIndex.AdjustedRand),
                    TrueValue(precise, AgreementIndex.WallacePrecision),
                    TrueValue(precise, AgreementIndex.WallaceRecall)
                )
            );
        }

        return (
            outcomes.Average(run => run.Loss),
            outcomes.Average(run => run.Precision >= 0.9 ? 1 : 0),
            outcomes.Average(run => run.Recall)
        );
    }

    /// <summary>The share of runs with the warning UnevenLabels, where the labelled rows are these.</summary>
    internal static double CalledUneven(int[] clusters, Func<int[], IEnumerable<int>> takeFromShuffled, int runs)
    {
        var random = new Random(1);
        int[] rows = [.. Enumerable.Range(0, clusters.Length)];
        bool Run(int _)
        {
            random.Shuffle(rows);
            float[] labels = [.. clusters.Select(_ => float.NaN)];
            Array.ForEach([.. takeFromShuffled(rows)], row => labels[row] = row % 2);
            return IsCalledUneven(new ClusterAgreementMetrics(MatchingTable.FromLabels(labels, clusters)));
        }

        return (double)Enumerable.Range(0, runs).Count(Run) / runs;
    }

    private static bool IsCalledUneven(ClusterAgreementMetrics metrics) =>
        metrics.Warnings.Any(warning => warning.Code == AgreementWarningCode.UnevenLabels);
}
