using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

public sealed partial class ThresholdSweep
{
    /// <summary>Judges every threshold of scored links, without ML.NET.</summary>
    /// <param name="labels">The label of each row, of any type that <see cref="MatchingTable"/> takes. Null, NaN and empty text are missing.</param>
    /// <param name="links">The positions of two rows, from 0, and a score. Their order does not matter.</param>
    /// <param name="options">The index, the sampling and whether scores are distances, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A link names no row or has the score NaN, no link joins anything, or labels are missing and Sampling is not set.</exception>
    /// <exception cref="NotSupportedException">There are over 50 million rows or 100 million links.</exception>
    public static ThresholdSweep FromLinks<TLabel>(
        IEnumerable<TLabel> labels,
        IEnumerable<(int Left, int Right, double Score)> links,
        ThresholdSweepOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(links);
        options = (options ?? new()).CheckedCopy();
        int linkCount = KnownCount(links);
        CodedColumn coded = Encode(labels, linkCount, options);

        var list = new LinkList(
            coded.Codes.Count,
            linkCount,
            options.ScoreIsDistance,
            options.Progress,
            cancellationToken
        );
        foreach ((int left, int right, double score) in links)
        {
            list.Add(left, right, score);
        }

        return new ThresholdSweep(coded, list, options, cancellationToken);
    }

    /// <summary>Judges every cut of a tree, as SciPy's <c>fcluster</c> makes them by distance.</summary>
    /// <param name="labels">The label of each row, of any type that <see cref="MatchingTable"/> takes. Null, NaN and empty text are missing.</param>
    /// <param name="linkage">SciPy's linkage matrix: for each merge, the two clusters, the height and the size.</param>
    /// <param name="options">The index and the sampling, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The linkage is not a tree of these rows, or labels are missing and Sampling is not set.</exception>
    /// <exception cref="NotSupportedException">There are over 50 million rows.</exception>
    public static ThresholdSweep FromLinkage<TLabel>(
        IEnumerable<TLabel> labels,
        double[,] linkage,
        ThresholdSweepOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(linkage);
        options = (options ?? new()).CheckedCopy();
        CodedColumn coded = Encode(labels, linkage.GetLength(0), options);

        var list = new LinkList(
            coded.Codes.Count,
            linkage.GetLength(0),
            isDistance: true,
            options.Progress,
            cancellationToken
        );
        Linkage.AddTo(list, linkage);
        return new ThresholdSweep(coded, list, options, cancellationToken);
    }

    /// <summary>Refuses labels that can't judge a cut. It comes before the links are read.</summary>
    internal static void CheckLabels(CodedColumn labels, LabelSampling? sampling)
    {
        int missing = CollectionsMarshal.AsSpan(labels.Codes).Count(LabelEncoder.Missing);
        int labelled = labels.Codes.Count - missing;
        if (labelled < 2)
        {
            throw new ArgumentException(
                $"Judging a cut takes at least two labelled rows, but there {(labelled == 1 ? "is one" : "are none")}. Check the column of labels."
            );
        }

        if (missing > 0 && sampling is null)
        {
            throw new ArgumentException(
                $"{DisplayText.Number(missing)} of the {DisplayText.Number(labels.Codes.Count)} rows lack a label, so say how the others were chosen: a wrong guess picks a poor threshold. "
                    + "Set Sampling to WholeClasses (--estimate classes) if every row of each labelled class has its label, or to Rows (--estimate rows) for random rows."
            );
        }
    }

    private static CodedColumn Encode<TLabel>(IEnumerable<TLabel> labels, int linkCount, ThresholdSweepOptions options)
    {
        ArgumentNullException.ThrowIfNull(labels);
        LinkList.CheckSize(KnownCount(labels), linkCount);

        var coded = CodedColumn.Of(labels);
        CheckLabels(coded, options.Sampling);
        return coded;
    }

    private static int KnownCount<T>(IEnumerable<T> items) => items.TryGetNonEnumeratedCount(out int count) ? count : 0;
}
