using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>All cuts of three million links against one cut by SciPy, and how well a hundred labelled people choose.</summary>
internal static class ThresholdComparison
{
    private const int Rows = 1_000_000;
    private const int LinkCount = 3_000_000;

    private static int[] Labels => [.. Enumerable.Range(0, Rows).Select(row => row / 10)];

    internal static void Run()
    {
        int[] labels = Labels;
        var links = RandomLinks();
        var chain = Links((random, link) => (link % (Rows - 1), (link % (Rows - 1)) + 1, random.NextDouble()));
        var star = Links((random, link) => (0, link % Rows, random.NextDouble()));
        int[] oneClass = new int[Rows];
        double[] times = Medians(
            7,
            () => ThresholdSweep.FromLinks(labels, links),
            () => ThresholdSweep.FromLinks(labels, chain),
            () => ThresholdSweep.FromLinks(labels, star),
            () => ThresholdSweep.FromLinks(oneClass, links)
        );

        ThresholdSweep sweep = ThresholdSweep.FromLinks(labels, links);
        (double ours, double peer) = AgainstOneCut(labels, links, sweep.Best);
        Console.WriteLine(
            $"all {sweep.Cuts.Count:N0} cuts: {ours:F0} ms, against SciPy's one cut, {peer:F0} ms: {AtMost(ours / peer, 1)}"
        );
        Console.WriteLine(
            $"one chain {AtMost(times[1] / times[0], 2)}, one star {AtMost(times[2] / times[0], 2)}, one class {AtMost(times[3] / times[0], 2)}"
        );
        Console.WriteLine($"peak memory: {AtMost(PeakMegabytes("thresholds"), 500, " MB")}");

        string page = "";
        Console.WriteLine($"the page: {Once(() => page = sweep.ToHtml()):F0} ms, {page.Length / 1000} kB");
    }

    internal static void SweepOnce() => ThresholdSweep.FromLinks(Labels, RandomLinks());

    internal static void Choices()
    {
        (double loss, double precise, double recall) = EstimateSimulation.LoadPeople().ChooseThresholds(runs: 300);
        Console.WriteLine(
            $"AdjustedRand lost by the chosen threshold: {loss:F4}. The cut for a precision of 0.9 has it in {precise:P1} of runs, at a mean recall of {recall:F3}."
        );
    }

    /// <summary>The machine's speed drifts, so we and SciPy take turns.</summary>
    private static (double Ours, double Peer) AgainstOneCut(
        int[] labels,
        (int Left, int Right, double Score)[] links,
        ThresholdCut cut
    )
    {
        double[][] columns =
        [
            [.. labels],
            [.. links.SelectMany(link => new[] { link.Left, link.Right, link.Score })],
        ];
        var rounds = new (double Ours, double Peer)[5];
        foreach (ref var round in rounds.AsSpan())
        {
            double ours = Medians(7, () => ThresholdSweep.FromLinks(labels, links))[0];
            (double peer, double value) = Peer.WithFile(columns, path =>
                Peer.Run("one_cut", $"{Rows}", $"{cut.Threshold:R}", path)
            );
            Agree(cut[AgreementIndex.AdjustedRand], value);
            round = (ours, peer);
        }

        return (Median(rounds.Select(round => round.Ours)), Median(rounds.Select(round => round.Peer)));
    }

    /// <summary>Two links of three are within a class, and score higher.</summary>
    private static (int Left, int Right, double Score)[] RandomLinks() =>
        Links(
            (random, link) =>
            {
                int left = random.Next(Rows);
                return link % 3 == 0
                    ? (left, random.Next(Rows), 0.6 * random.NextDouble())
                    : (left, (left / 10 * 10) + random.Next(10), 0.4 + (0.6 * random.NextDouble()));
            }
        );

    private static (int Left, int Right, double Score)[] Links(Func<Random, int, (int, int, double)> make)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, LinkCount).Select(link => make(random, link))];
    }
}
