using System.Runtime.CompilerServices;
using static MLNet.ClusterAgreement.DistanceKernel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Takes the squared distances of the 32 points from <paramref name="firstPoint"/> on: 32 for each centre in turn.
/// </summary>
internal delegate void TileReader(int part, int firstPoint, ReadOnlySpan<float> tile);

/// <summary>
/// Measures from points to centres, with the kernel that suits the points. Threads share them in parts of a fixed size,
/// so sums that are kept by part do not depend on the number of threads. For one search at a time.
/// </summary>
internal sealed class PointPanels
{
    internal const int PointsInPart = 64 * PanelWidth;

    // Below this many multiplications, waking a thread costs more than it saves.
    private const long MinWorkToShare = 1 << 20;

    private readonly ArraySegment<float>[] _denseParts = [];
    private readonly SparseKernel? _sparse;

    internal PointPanels(Points points, Parallelism parallelism)
    {
        Points = points;
        PaddedCount = (points.Count + PanelWidth - 1) / PanelWidth * PanelWidth;
        Shares = new float[PaddedCount];
        double heaviest = points.Weights.Max();
        for (int point = 0; point < points.Count; point++)
        {
            Shares[point] = (float)(points.Weights[point] / heaviest);
        }

        if (points.IsDense)
        {
            _denseParts = new ArraySegment<float>[PartCount];
            parallelism.For(PartCount, () => part => _denseParts[part] = LayOut(part));
        }
        else
        {
            _sparse = new SparseKernel(points);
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
        parallelism = isSmall ? parallelism with { Threads = 1 } : parallelism;
        _sparse?.SetCentres(centres, parallelism);
        parallelism.For(PartCount, () =>
        {
            float[] tile = new float[(centres.Length + TileHeight) * PanelWidth];
            return part => MeasurePart(part, centres, tile, read);
        });
    }

    private ArraySegment<float> LayOut(int part)
    {
        int first = part * PointsInPart;
        ArraySegment<float> values = Aligned<float>(
            checked(Math.Min(PointsInPart, PaddedCount - first) * Points.Dimensions)
        );
        for (int point = first; point < Math.Min(Points.Count, first + PointsInPart); point++)
        {
            SetLane(PanelOf(values, point), point % PanelWidth, Points.Values(point));
        }

        return values;
    }

    private Span<float> PanelOf(ArraySegment<float> part, int point)
    {
        int length = PanelWidth * Points.Dimensions;
        return part.AsSpan(point % PointsInPart / PanelWidth * length, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void MeasurePart(int part, float[][] centres, float[] tile, TileReader read)
    {
        int end = Math.Min(PaddedCount, (part + 1) * PointsInPart);
        for (int first = part * PointsInPart; first < end; first += PanelWidth)
        {
            if (_sparse is null)
            {
                FillDense(tile, PanelOf(_denseParts[part], first), centres);
            }
            else
            {
                _sparse.Fill(tile, first);
            }

            read(part, first, tile.AsSpan(0, centres.Length * PanelWidth));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FillDense(float[] tile, ReadOnlySpan<float> panel, float[][] centres)
    {
        float[] Centre(int number) => centres[Math.Min(number, centres.Length - 1)];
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
    }
}
