namespace MLNet.ClusterAgreement;

/// <summary>How labels are counted. The values are read when a call starts; later changes do not affect it.</summary>
public class MatchingTableOptions
{
    /// <summary>What to do with a row that has no reference label. The default is to skip it.</summary>
    public MissingLabelPolicy MissingLabels { get; set; }

    /// <summary>What to do with a row that has no predicted label. The default is to skip it.</summary>
    public MissingLabelPolicy MissingPredictions { get; set; }

    /// <summary>One more predicted label that counts as missing, as it is shown in the table, such as "-1".</summary>
    public string? NoisePrediction { get; set; }

    /// <summary>The most threads to use, or null for one a processor. The result does not depend on it.</summary>
    public int? NumberOfThreads { get; set; }
}
