namespace MLNet.ClusterAgreement;

/// <summary>Holds an estimate against a gate.</summary>
public static class EstimateGateExtensions
{
    /// <summary>Holds the estimated value, and not its interval, against the gate's Minimum and Maximum.</summary>
    /// <exception cref="ArgumentException">The gate has any other setting but Index, or the index can't be estimated.</exception>
    // As a member it would make gate.Check(new(table)) ambiguous in C# 12, which ignores OverloadResolutionPriority.
    public static AgreementGateResult Check(this AgreementGate gate, AgreementEstimate estimate)
    {
        ArgumentNullException.ThrowIfNull(gate);
        ArgumentNullException.ThrowIfNull(estimate);
        return gate.CheckEstimate(estimate);
    }
}
