using System.Runtime.CompilerServices;
using static MLNet.ClusterAgreement.DistanceKernel;

namespace MLNet.ClusterAgreement;

/// <summary>Takes the squared distances of the 32 points from <paramref name="firstPoint"/> on: 32 for each centre in turn.</summary>
internal delegate void TileReader(int part, int firstPoint, ReadOnlySpan<float> tile);

/// <summary>
/// Dense points laid out for <see cref="DistanceKernel"/>. Threads share them in parts of a fixed size, so sums that are kept by
/// part do not depend on the number of threads.
/// </summary>
internal sealed class PointPanels
{
    internal const int PointsInPart = 64 * PanelWidth;

    // Below this many multiplications, waking a thread costs more than it saves.
    private const long MinWorkToShare = 1 << 20;

    private readonly ArraySegment<float> _values;
    private readonly int _panelLength;

    internal PointPanels(Points points)
    {
        Points = points;
        PaddedCount = (points.Count + PanelWidth - 1) / PanelWidth * PanelWidth;
        Shares = new float[PaddedCount];
        _panelLength = points.Dimensions * PanelWidth;
        _values = Aligned<float>(checked(PaddedCount * points.Dimensions));
        double heaviest = points.Weights.Max();
        for (int point = 0; point < points.Count; point++)
        {
            SetLane(
                _values.AsSpan(point / PanelWidth * _panelLength, _panelLength),
                point % PanelWidth,
                points.Values(point)
            );
            Shares[point] = (float)(points.Weights[point] / heaviest);
        }
    }

    internal Points Points { get; }

    /// <summary>The number of points, filled up to whole panels.</summary>
    internal int PaddedCount { get; }

    /// <summary>Each point's weight against the heaviest, and 0 for the filling.</summary>
    internal float[] Shares { get; }

    internal int PartCount => (PaddedCount + PointsInPart - 1) / PointsInPart;

    /// <summary>Measures from every point to every centre.</summary>
    internal void Measure(float[][] centres, Parallelism parallelism, TileReader read)
    {
        bool isSmall = (long)PaddedCount * (Points.Dimensions + 8) * centres.Length < MinWorkToShare;
        (isSmall ? parallelism with { Threads = 1 } : parallelism).For(PartCount, () =>
        {
            float[] tile = new float[(centres.Length + TileHeight) * PanelWidth];
            return part => MeasurePart(part, centres, tile, read);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void MeasurePart(int part, float[][] centres, float[] tile, TileReader read)
    {
        float[] Centre(int number) => centres[Math.Min(number, centres.Length - 1)];
        int end = Math.Min(PaddedCount, (part + 1) * PointsInPart);
        for (int first = part * PointsInPart; first < end; first += PanelWidth)
        {
            ReadOnlySpan<float> panel = _values.AsSpan(first / PanelWidth * _panelLength, _panelLength);
            for (int centre = 0; centre < centres.Length; centre += TileHeight)
            {
                Fill(
                    tile.AsSpan(centre * PanelWidth),
                    panel,
                    Centre(centre),
                    Centre(centre + 1),
                    Centre(centre + 2),
                    Centre(centre + 3)
                );
            }

            read(part, first, tile.AsSpan(0, centres.Length * PanelWidth));
        }
    }
}
