namespace MLNet.ClusterAgreement;

/// <summary>How two models are compared. The values are read when a call starts.</summary>
public sealed class ChangeOptions
{
    /// <summary>The key column in which both models write their clusters.</summary>
    public string PredictedLabelColumnName { get; set; } = "PredictedLabel";

    /// <summary>The column that says how many objects each row stands for, or null for one each.</summary>
    public string? CountColumnName { get; set; }

    /// <summary>The most threads to use, or null for one a processor. The result does not depend on it.</summary>
    public int? NumberOfThreads { get; set; }
}
