using System.Numerics;
using System.Runtime.CompilerServices;
using static MLNet.ClusterAgreement.DistanceKernel;

namespace MLNet.ClusterAgreement;

/// <summary>Centres, and what each is worth.</summary>
/// <param name="Centres">The centres.</param>
/// <param name="Errors">The weighted sum of squared distances in each cluster.</param>
/// <param name="Utilities">How much the inertia would rise without each centre.</param>
/// <param name="Farthest">The point of each cluster that is farthest from its centre.</param>
internal sealed record Solution(float[][] Centres, double[] Errors, double[] Utilities, int[] Farthest)
{
    internal double Inertia { get; } = Errors.Sum();
}

/// <summary>
/// Lloyd's iterations: each point goes to its nearest centre, and each centre to the mean of its points. For one search
/// at a time.
/// </summary>
internal sealed class Lloyd(PointPanels panels, Parallelism parallelism)
{
    private const int MaxIterations = 300;
    private const int Nowhere = -1;

    private readonly Points _points = panels.Points;
    private readonly int[] _nearest = new int[panels.PaddedCount];
    private readonly int[] _countedIn = new int[panels.Points.Count];
    private readonly float[] _distances = new float[panels.PaddedCount];
    private readonly float[] _secondDistances = new float[panels.PaddedCount];
    private readonly float[] _inertiaOfPanel = new float[panels.PaddedCount / PanelWidth];

    /// <summary>Each point's squared distance from its nearest centre, when they were last measured.</summary>
    internal float[] Distances => _distances;

    /// <summary>The number of each point's nearest centre.</summary>
    internal int[] Assign(float[][] centres)
    {
        panels.Measure(centres, parallelism, KeepNearest);
        return _nearest[.._points.Count];
    }

    /// <summary>Iterates until the inertia falls by less than this share of itself.</summary>
    internal Solution Run(float[][] start, double tolerance)
    {
        float[][] centres = Array.ConvertAll(start, centre => centre.ToArray());
        double[][] sums = Array.ConvertAll(start, centre => new double[centre.Length]);
        long[] sizes = new long[start.Length];
        Array.Fill(_countedIn, Nowhere);
        double before = double.PositiveInfinity;
        for (int iteration = 0; ; iteration++)
        {
            panels.Measure(centres, parallelism, KeepNearest);
            double inertia = _inertiaOfPanel.Sum(part => (double)part);
            bool hasMoved = MovePoints(sums, sizes);
            bool isSettled =
                (!hasMoved || before - inertia <= tolerance * inertia) && (inertia == 0 || !sizes.Contains(0));
            if (isSettled || iteration == MaxIterations)
            {
                return Summarize(centres);
            }

            MoveCentres(centres, sums, sizes);
            before = inertia;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepNearest(int part, int firstPoint, ReadOnlySpan<float> tile)
    {
        Vector<float> inertia = default;
        for (int lane = 0; lane < PanelWidth; lane += Vector<float>.Count)
        {
            Vector<float> best = new(float.PositiveInfinity),
                second = best;
            Vector<int> nearest = default,
                centre = default;
            for (int place = lane; place < tile.Length; place += PanelWidth)
            {
                var distance = new Vector<float>(tile[place..]);
                Vector<int> isNearer = Vector.LessThan(distance, best);
                Vector<float> loser = Vector.ConditionalSelect(isNearer, best, distance);
                second = Vector.ConditionalSelect(Vector.LessThan(loser, second), loser, second);
                best = Vector.ConditionalSelect(isNearer, distance, best);
                nearest = Vector.ConditionalSelect(isNearer, centre, nearest);
                centre += Vector<int>.One;
            }

            nearest.CopyTo(_nearest, firstPoint + lane);
            best.CopyTo(_distances, firstPoint + lane);
            second.CopyTo(_secondDistances, firstPoint + lane);
            inertia += best * new Vector<float>(panels.Shares, firstPoint + lane);
        }

        _inertiaOfPanel[firstPoint / PanelWidth] = Vector.Sum(inertia);
    }

    /// <summary>Brings the sums up to date. Only the points that changed their cluster are touched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MovePoints(double[][] sums, long[] sizes)
    {
        bool hasMoved = false;
        for (int point = 0; point < _countedIn.Length; point++)
        {
            (int from, int to) = (_countedIn[point], _nearest[point]);
            if (from == to)
            {
                continue;
            }

            long weight = _points.Weights[point];
            if (from != Nowhere)
            {
                _points.AddTo(sums[from], point, -weight);
                sizes[from] -= weight;
            }

            _points.AddTo(sums[to], point, weight);
            sizes[to] += weight;
            _countedIn[point] = to;
            hasMoved = true;
        }

        return hasMoved;
    }

    private void MoveCentres(float[][] centres, double[][] sums, long[] sizes)
    {
        for (int cluster = 0; cluster < centres.Length; cluster++)
        {
            if (sizes[cluster] == 0)
            {
                int farthest = Enumerable.Range(0, _points.Count).MaxBy(point => _distances[point]);
                centres[cluster] = _points.ToDense(farthest);
                _distances[farthest] = 0;
                Array.Clear(sums[cluster]);
                continue;
            }

            Divide(sums[cluster], sizes[cluster], centres[cluster]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Divide(double[] sum, double size, float[] mean)
    {
        int done = 0;
        for (; done + Vector<float>.Count <= mean.Length; done += Vector<float>.Count)
        {
            Vector<double> low = new Vector<double>(sum, done) / size;
            Vector<double> high = new Vector<double>(sum, done + Vector<double>.Count) / size;
            Vector.Narrow(low, high).CopyTo(mean, done);
        }

        for (; done < mean.Length; done++)
        {
            mean[done] = (float)(sum[done] / size);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Solution Summarize(float[][] centres)
    {
        double[] errors = new double[centres.Length],
            utilities = new double[centres.Length];
        float[] reach = new float[centres.Length];
        int[] farthest = new int[centres.Length];
        for (int point = 0; point < _points.Count; point++)
        {
            (int cluster, float distance, double weight) = (_nearest[point], _distances[point], _points.Weights[point]);
            errors[cluster] += weight * distance;
            utilities[cluster] += weight * (_secondDistances[point] - distance);
            if (distance > reach[cluster])
            {
                (reach[cluster], farthest[cluster]) = (distance, point);
            }
        }

        return new Solution(centres, errors, utilities, farthest);
    }
}
