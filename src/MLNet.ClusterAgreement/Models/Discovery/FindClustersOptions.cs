namespace MLNet.ClusterAgreement;

/// <summary>How <c>FindClusters</c> searches. The values are read when a call starts.</summary>
public sealed class FindClustersOptions
{
    /// <summary>
    /// The columns to cluster by, or null for all but the labels, the counts, the sampling key and those that ML.NET's trainers and
    /// splits write.
    /// </summary>
    public IEnumerable<string>? ColumnNames { get; set; }

    /// <summary>
    /// The column of known labels, or null to go without. Data without a column Label needs no change here.
    /// </summary>
    public string? LabelColumnName { get; set; } = "Label";

    /// <summary>The column that says how many objects each row stands for, or null for one each.</summary>
    public string? CountColumnName { get; set; }

    /// <summary>
    /// The column that says which rows belong together, such as the orders of one customer, or null if all are
    /// independent. It is no feature. Ties, the score to expect and the classifier's folds then go by whole groups.
    /// </summary>
    public string? SamplingKeyColumnName { get; set; }

    /// <summary>
    /// The values of k to try. By default they run from 2 to 10, for embeddings further, or with labels to three past the number of classes.
    /// </summary>
    public IEnumerable<int>? NumbersOfClusters { get; set; }

    /// <summary>The index that judges by the labels, or null for <see cref="AgreementIndex.AdjustedRand"/>.</summary>
    public AgreementIndex? Index { get; set; }

    /// <summary>How the features are planned.</summary>
    public FeaturePlanOptions Plan { get; set; } = new();

    /// <summary>Decides the samples and the starts. The same seed gives the same result.</summary>
    public int Seed { get; set; }

    /// <summary>The most threads to use, or null for one a processor. The result does not depend on it.</summary>
    public int? NumberOfThreads { get; set; }
}
