namespace MLNet.ClusterAgreement;

/// <summary>What the interval of an estimate is made of, for any index.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="LeaveOuts">The estimate without each labelled row, or each class.</param>
/// <param name="Unlabelled">For each of those, the share of the rows around it that has no label.</param>
/// <param name="Moves">The estimates after something that the labels may have missed.</param>
internal sealed record EstimateDoubt(
    EstimatedPairs Value,
    EstimatedPairs[] LeaveOuts,
    double[] Unlabelled,
    EstimatedPairs[] Moves
)
{
    internal Doubt Of(AgreementIndex index) => new(StandardError(Changes(index), Unlabelled), Missed(index));

    /// <summary>For this estimate less one from the same labelled rows.</summary>
    internal Doubt OfLeadOver(EstimateDoubt other, AgreementIndex index)
    {
        double[] changes = [.. Changes(index).Zip(other.Changes(index), (here, there) => here - there)];
        double[] unlabelled = [.. Unlabelled.Zip(other.Unlabelled, Math.Max)];
        return new Doubt(StandardError(changes, unlabelled), Missed(index).Either(other.Missed(index)));
    }

    /// <summary>The part of the squared standard error that comes from each leave-out.</summary>
    internal double[] Variances(AgreementIndex index) => Variances(Changes(index), Unlabelled);

    private static double StandardError(double[] changes, double[] unlabelled) =>
        changes.Length < 2 && unlabelled.Any(share => share > 0)
            ? double.NaN
            : Math.Sqrt(Variances(changes, unlabelled).Sum());

    // Where every row has a label there is no doubt, even if a leave-out is undefined.
    private static double[] Variances(double[] changes, double[] unlabelled)
    {
        double mean =
            changes.Zip(unlabelled, (change, share) => share > 0 ? change * share : 0).Sum() / unlabelled.Sum();
        double scale = (changes.Length - 1.0) / changes.Length;
        return
        [
            .. changes.Zip(unlabelled, (change, share) =>
                share > 0 ? scale * share * (change - mean) * (change - mean) : 0
            ),
        ];
    }

    private double[] Changes(AgreementIndex index)
    {
        double value = Value.ValueOf(index);
        return Array.ConvertAll(LeaveOuts, pairs => pairs.ValueOf(index) - value);
    }

    private MissedObject Missed(AgreementIndex index)
    {
        double value = Value.ValueOf(index);
        return Moves.Aggregate(default(MissedObject), (missed, pairs) => missed.With(pairs.ValueOf(index) - value));
    }
}
