namespace MLNet.ClusterAgreement;

/// <summary>
/// Looks for the k centres of lowest inertia. Lloyd's iterations can't carry a needless centre to a place that lacks
/// one, so a good start is followed by breathing (Fritzke, 2020): add a few centres where the error is largest, and
/// take away as many that are of the least use.
/// </summary>
internal sealed class CentreSearch(PointPanels panels, Parallelism parallelism)
{
    private const int MaxBreathDepth = 5;
    private const double RoughTolerance = 1e-4;
    private const double FineTolerance = 1e-6;

    // A new centre starts this share of the way from an old one to its farthest point, and so takes about half of its
    // cluster.
    private const float Offset = 0.05f;

    private readonly Lloyd _lloyd = new(panels, parallelism);

    /// <summary>
    /// Each seed gives a start. Those that beat all before them go on, so more seeds never give a worse result.
    /// </summary>
    internal Solution Find(int k, IEnumerable<int> seeds)
    {
        if (k > panels.Points.Count)
        {
            throw new InvalidOperationException(
                $"The data has only {DisplayText.Quantity(panels.Points.Count, "usable row")}, and so no more distinct points: "
                    + $"too few examples for {DisplayText.Number(k)} clusters. Use a smaller k."
            );
        }

        var seeding = new GreedySeeding(panels, k, parallelism);
        double bestStart = double.PositiveInfinity;
        List<Solution> finished = [];
        foreach (int seed in seeds)
        {
            Solution start = _lloyd.Run(seeding.Choose(new Random(seed)), RoughTolerance);
            if (start.Inertia < (1 - RoughTolerance) * bestStart)
            {
                bestStart = start.Inertia;
                finished.Add(_lloyd.Run(Breathe(start).Centres, FineTolerance));
            }
        }

        return finished.MinBy(solution => solution.Inertia)!;
    }

    /// <summary>
    /// Splits every cluster, and takes the least useful centres away again, for as long as that helps. Usual
    /// breathing splits only the clusters with the largest error, and so misses two small groups that share a centre.
    /// </summary>
    internal Solution BreatheDeeply(Solution best)
    {
        int k = best.Centres.Length;
        while (true)
        {
            Solution current = _lloyd.Run(BreatheIn(best, depth: k), RoughTolerance);
            while (current.Centres.Length > k)
            {
                int excess = current.Centres.Length - k;
                current = _lloyd.Run(BreatheOut(current, k + (excess / 2)), RoughTolerance);
            }

            if (current.Inertia >= (1 - RoughTolerance) * best.Inertia)
            {
                return best;
            }

            best = current;
        }
    }

    internal int[] Assign(float[][] centres) => _lloyd.Assign(centres);

    /// <summary>
    /// Takes away the centres of least use, but not two neighbours: each looks useless only because the other is there.
    /// </summary>
    private static float[][] BreatheOut(Solution solution, int k)
    {
        double[][] centres = Array.ConvertAll(solution.Centres, centre =>
            Array.ConvertAll(centre, value => (double)value)
        );
        HashSet<int> kept = [.. Enumerable.Range(0, centres.Length)];
        HashSet<int> spared = [];
        foreach (int centre in kept.OrderBy(centre => solution.Utilities[centre]).ToArray())
        {
            if (kept.Count > k && !spared.Contains(centre))
            {
                kept.Remove(centre);
                if (spared.Count < k)
                {
                    spared.Add(kept.Order().MinBy(other => Centroids.SquaredDistance(centres[centre], centres[other])));
                }
            }
        }

        return [.. kept.Order().Select(centre => solution.Centres[centre])];
    }

    private Solution Breathe(Solution start)
    {
        int k = start.Centres.Length;
        (Solution best, Solution current) = (start, start);
        int depth = Math.Min(MaxBreathDepth, k - 1);
        while (depth > 0)
        {
            Solution full = _lloyd.Run(BreatheIn(current, depth), RoughTolerance);
            current = _lloyd.Run(BreatheOut(full, k), RoughTolerance);
            bool improved = current.Inertia < (1 - RoughTolerance) * best.Inertia;
            if (!improved)
            {
                depth--;
            }
            best = current.Inertia < best.Inertia ? current : best;
        }

        return best;
    }

    private float[][] BreatheIn(Solution solution, int depth)
    {
        float[] Beside(int cluster)
        {
            float[] farthest = panels.Points.ToDense(solution.Farthest[cluster]);
            return [.. solution.Centres[cluster].Zip(farthest, (centre, far) => centre + (Offset * (far - centre)))];
        }

        int[] worst = TopK.Lowest(solution.Errors.Length, depth, cluster => -solution.Errors[cluster]);
        return [.. solution.Centres, .. worst.Where(cluster => solution.Errors[cluster] > 0).Select(Beside)];
    }
}
