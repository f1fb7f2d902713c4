namespace MLNet.ClusterAgreement;

/// <summary>What the scores of the clusters and of a classifier say about the classes.</summary>
internal enum ClassFit
{
    Unknown,
    AreTheClusters,
    NeedClassifier,
    NeedColumnsAndClassifier,
    NeedColumns,
}
