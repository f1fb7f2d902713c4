using System.Numerics;
using System.Runtime.CompilerServices;
using static MLNet.ClusterAgreement.DistanceKernel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Greedy k-means++ (Arthur and Vassilvitskii, 2007): of a few points drawn by squared distance, the one that helps the
/// most becomes a centre.
/// </summary>
internal sealed class GreedySeeding
{
    private readonly PointPanels _panels;
    private readonly int _k;
    private readonly Parallelism _parallelism;
    private readonly Costs[] _trials;
    private Costs _costs;

    internal GreedySeeding(PointPanels panels, int k, Parallelism parallelism)
    {
        (_panels, _k, _parallelism) = (panels, k, parallelism);
        _costs = new Costs(panels);

        // The usual 2 + ln k, to the nearest number that fills the kernel's tiles.
        int trials = TileHeight * Math.Max(1, (int)Math.Round((2 + Math.Log(k)) / TileHeight));
        _trials = [.. Enumerable.Range(0, trials).Select(_ => new Costs(panels))];
    }

    internal float[][] Choose(Random random)
    {
        // The first centre is drawn by weight alone.
        _panels.Shares.CopyTo(_costs.OfPoint, 0);
        _costs.SumParts();
        List<float[]> centres = [];
        while (centres.Count < _k)
        {
            if (_costs.OfPart.Sum() == 0)
            {
                throw new InvalidOperationException(
                    $"The data has only {DisplayText.Quantity(centres.Count, "distinct point")}, "
                        + $"which is too few examples for {DisplayText.Number(_k)} clusters. Use a smaller k."
                );
            }

            int trials = centres.Count == 0 ? 1 : _trials.Length;
            float[][] drawn = [.. Enumerable.Range(0, trials).Select(_ => _panels.Points.ToDense(_costs.Draw(random)))];
            if (centres.Count == 0)
            {
                Array.Fill(_costs.OfPoint, float.PositiveInfinity);
            }

            Array.ForEach(_trials, trial => Array.Clear(trial.OfPart));
            _panels.Measure(drawn, _parallelism, KeepLowerCosts);
            int best = Enumerable.Range(0, drawn.Length).MinBy(trial => _trials[trial].OfPart.Sum());
            (_costs, _trials[best]) = (_trials[best], _costs);
            centres.Add(drawn[best]);
        }

        return [.. centres];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepLowerCosts(int part, int firstPoint, ReadOnlySpan<float> tile)
    {
        for (int trial = 0; trial < tile.Length / PanelWidth; trial++)
        {
            Vector<float> sum = default;
            for (int lane = 0; lane < PanelWidth; lane += Vector<float>.Count)
            {
                var before = new Vector<float>(_costs.OfPoint, firstPoint + lane);
                Vector<float> cost =
                    new Vector<float>(tile[((trial * PanelWidth) + lane)..])
                    * new Vector<float>(_panels.Shares, firstPoint + lane);
                cost = Vector.ConditionalSelect(Vector.LessThan(cost, before), cost, before);
                cost.CopyTo(_trials[trial].OfPoint, firstPoint + lane);
                sum += cost;
            }

            _trials[trial].OfPart[part * Costs.Spacing] += Vector.Sum(sum);
        }
    }

    /// <summary>
    /// Each point's weight times its squared distance from the nearest centre, and their sums by part.
    /// </summary>
    private sealed class Costs(PointPanels panels)
    {
        /// <summary>The sums lie a cache line apart, so that threads do not fight over one.</summary>
        internal const int Spacing = 8;

        internal float[] OfPoint { get; } = new float[panels.PaddedCount];

        internal double[] OfPart { get; } = new double[panels.PartCount * Spacing];

        internal void SumParts()
        {
            Array.Clear(OfPart);
            for (int point = 0; point < OfPoint.Length; point++)
            {
                OfPart[point / PointPanels.PointsInPart * Spacing] += OfPoint[point];
            }
        }

        /// <summary>A point, with a chance that follows its cost.</summary>
        internal int Draw(Random random)
        {
            int part = Pick<double>(OfPart, OfPart.Sum() * random.NextDouble()) / Spacing;
            int start = part * PointPanels.PointsInPart;
            ReadOnlySpan<float> costs = OfPoint.AsSpan(
                start,
                Math.Min(PointPanels.PointsInPart, OfPoint.Length - start)
            );
            return start + Pick(costs, OfPart[part * Spacing] * random.NextDouble());
        }

        // Where rounding leaves a rest, the last place with a cost takes it.
        private static int Pick<T>(ReadOnlySpan<T> costs, double target)
            where T : INumber<T>
        {
            int picked = 0;
            for (int place = 0; place < costs.Length && target >= 0; place++)
            {
                picked = T.IsZero(costs[place]) ? picked : place;
                target -= double.CreateTruncating(costs[place]);
            }

            return picked;
        }
    }
}
