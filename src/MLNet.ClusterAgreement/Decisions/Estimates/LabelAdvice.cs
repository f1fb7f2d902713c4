namespace MLNet.ClusterAgreement;

/// <summary>Where more labels would narrow an estimate's interval the most, and how many would halve it.</summary>
internal static class LabelAdvice
{
    private const double Step = 1.02;

    /// <summary>The clusters in which one more label removes the most doubt, for <see cref="LabelSampling.Rows"/>.</summary>
    internal static IEnumerable<EstimatedCluster> NeediestClusters(AgreementEstimate estimate, AgreementIndex index)
    {
        PartlyLabelled rows = estimate.Rows;
        double[] variances = estimate.Doubt.Variances(index);
        double[] gains = new double[rows.ClusterSizes.Length];
        for (int row = 0; row < variances.Length; row++)
        {
            int cluster = rows.Cells[rows.CellOfRow[row]].Cluster;
            gains[cluster] += variances[row] / rows.LabelledOfCluster[cluster];
        }

        // Labels that are all alike show no doubt, but one more may still differ. So the weight of a cluster counts too.
        double Need(EstimatedCluster cluster) =>
            gains[cluster.Position] + (Math.Pow(cluster.Weight, 2) / Math.Pow(cluster.LabelledCount + 1, 3));
        return estimate.Clusters.Where(cluster => cluster.LabelledCount < cluster.Size).OrderByDescending(Need);
    }

    /// <summary>
    /// How many times as many labels would halve the interval. NaN where there is none. The standard error falls with the
    /// root of the labels, and the allowance for a missed row with their number.
    /// </summary>
    internal static double FactorToHalve(AgreementEstimate estimate, AgreementIndex index)
    {
        (double error, MissedObject missed, _) = estimate.Doubt.Of(index);
        double labelled = (double)estimate.LabelledCount / estimate.RowCount;
        double room = index.Maximum - estimate[index];
        double Width(double factor)
        {
            double smaller = error * Math.Sqrt(((1 / factor) - labelled) / (1 - labelled));
            return double.Hypot(smaller, missed.Fall / factor)
                + Math.Min(double.Hypot(smaller, missed.Rise / factor), room / 2);
        }

        double factor = 1;
        while (factor * labelled < 1 && Width(factor) > Width(1) / 2)
        {
            factor *= Step;
        }

        return Width(1) > 0 ? Math.Min(factor, 1 / labelled) : double.NaN;
    }
}
