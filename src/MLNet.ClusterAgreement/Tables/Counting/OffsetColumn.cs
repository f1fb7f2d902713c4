namespace MLNet.ClusterAgreement;

/// <summary>A run of consecutive integers.</summary>
internal readonly record struct Window(long First, int Width);

/// <summary>Counts whose rows and columns are the integers of two windows. Where their sums of pairs are given, the cells are not yet listed.</summary>
internal sealed record WindowCounts(Lazy<SparseCounts> Counts, Window Rows, Window Columns, PairSums? Sums = null);

/// <summary>Labels that the kernels read as offsets into a <see cref="Window"/>. Any thread may read them.</summary>
internal abstract class OffsetColumn(int length)
{
    internal int Length => length;

    /// <summary>Fills <paramref name="offsets"/> from the labels at <paramref name="start"/>. False if one is outside the window.</summary>
    internal abstract bool TryRead(int start, Window window, Span<uint> offsets);
}
