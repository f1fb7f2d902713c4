namespace MLNet.ClusterAgreement;

/// <summary>Whether the luck of two separate samples explains that one scores lower than the other.</summary>
internal sealed class DropLuck(ClusterAgreementMetrics baseline, ClusterAgreementMetrics metrics)
{
    // The chance that any class is blamed wrongly. The index takes the other half of 5%.
    private const double RiskOfClasses = 0.025;

    // Rows of one group may all be alike, and then are worth one.
    private double RowsWorthOne => metrics.Groups?.Value.MeanGroupSize ?? 1;

    private double RiskOfEachClass => RiskOfClasses / baseline.Table.Reference.Count;

    /// <summary>The largest drop of an index that may be luck. NaN if the new rows have no interval.</summary>
    internal double MarginOf(AgreementIndex index)
    {
        (ConfidenceInterval before, ConfidenceInterval after) = (
            baseline.GetConfidenceInterval(index),
            metrics.GetConfidenceInterval(index)
        );
        double ofNew = index.HigherIsBetter ? after.Upper - after.Estimate : after.Estimate - after.Lower;
        double ofOld = index.HigherIsBetter ? before.Estimate - before.Lower : before.Upper - before.Estimate;

        // A stored baseline has lost its groups, so its rows are taken to be like the new ones.
        double likeNew = ofNew * Math.Sqrt((double)metrics.Table.ObjectCount / baseline.Table.ObjectCount);
        return double.Hypot(ofNew, double.IsNaN(ofOld) ? likeNew : ofOld);
    }

    /// <summary>An F1 follows from the share of the rows of a class or its cluster that are in both, so those shares are compared.</summary>
    internal bool ExplainsFall(ClassChange change)
    {
        (ClassOverlap old, ClassOverlap now) = (change.Old, change.New!.Value);
        return ErrorTail.ChanceOfShare(
                now.Missed / RowsWorthOne,
                (now.Missed + now.Shared) / RowsWorthOne,
                old.Missed / RowsWorthOne,
                (old.Missed + old.Shared) / RowsWorthOne
            ) > RiskOfEachClass;
    }

    /// <summary>Whether a class is so rare that the new rows may well lack it.</summary>
    internal bool ExplainsAbsence(ClassChange change)
    {
        (double before, double after) = (baseline.Table.ObjectCount, metrics.Table.ObjectCount);
        return Math.Pow(before / (before + after), change.Old.Size / RowsWorthOne) > RiskOfEachClass;
    }
}
