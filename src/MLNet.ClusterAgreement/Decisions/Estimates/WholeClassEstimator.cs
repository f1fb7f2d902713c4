using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The estimate from classes whose rows all have their label.</summary>
internal sealed class WholeClassEstimator : Estimator
{
    private readonly PartlyLabelled _rows;
    private readonly SizeBands _bands;
    private readonly ClassSample _sample;

    internal WholeClassEstimator(PartlyLabelled rows)
    {
        _rows = rows;
        _bands = new SizeBands(rows.RowCount);
        foreach (long size in rows.ClusterSizes.AsSpan(0, rows.NoCluster))
        {
            _bands.Add(size);
        }

        _sample = new ClassSample(_bands);
        double[]? weightOfClass = rows.Weights is null
            ? ClassSample.WeightsOf(rows.LabelledOfClass, rows.RowCount)
            : null;
        foreach (SampledCell cell in rows.Cells.OrderBy(cell => cell.Class))
        {
            double weight = cell.Count * weightOfClass?[cell.Class] ?? cell.Weight;
            _sample.Add(
                cell.Class,
                cell.Count,
                weight,
                rows.LabelledOfClass[cell.Class],
                rows.SizeAround(cell.Cluster)
            );
        }

        Value = _sample.Value;
    }

    internal override EstimatedPairs Value { get; }

    internal override double SizeOf(SampledCell cell) => cell.Count;

    internal override EstimateDoubt FindDoubt() => _sample.FindDoubt();

    internal override IEnumerable<AgreementWarning> Warnings()
    {
        if (double.IsNaN(Value.A))
        {
            yield return new(
                AgreementWarningCode.UndefinedIndex,
                "No labelled row shares its cluster with another row, so the joined pairs can't be judged, and the indices are NaN. Label the classes of some rows that do."
            );
        }

        double unseen = Enumerable
            .Range(0, _bands.Count)
            .Where(band => !_sample.HasLabelsIn(band))
            .Sum(_bands.JoinedIn);
        if (unseen > MaxShareUnseen * Value.Joined)
        {
            int largest = Enumerable
                .Range(0, _rows.NoCluster)
                .Where(cluster => !_sample.HasLabelsIn(SizeBands.BandOf(_rows.ClusterSizes[cluster])))
                .MaxBy(cluster => _rows.ClusterSizes[cluster]);
            yield return new(
                AgreementWarningCode.UnlabelledClusters,
                $"{WholePercent(unseen / Value.Joined)} of the joined pairs are in clusters of a size that no labelled row is in, so their precision is a guess. "
                    + $"Label the whole class of a row of cluster '{Shorten(_rows.ClusterLabels[largest])}', which has {Quantity(_rows.ClusterSizes[largest], "row")}."
            );
        }

        if (!_rows.IsComplete && !_sample.HasSplitClass)
        {
            yield return new(
                AgreementWarningCode.NoSplitClass,
                "No labelled class is split over clusters. Were its rows sought outside the model's cluster too? If not, recall reads 1 however many the model missed."
            );
        }
    }
}
