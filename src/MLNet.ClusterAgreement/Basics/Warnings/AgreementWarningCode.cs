namespace MLNet.ClusterAgreement;

/// <summary>The kinds of <see cref="AgreementWarning"/>.</summary>
public enum AgreementWarningCode
{
    /// <summary>Rows with a missing label were left out.</summary>
    SkippedRows,

    /// <summary>Some indices are NaN, because a partition is one cluster or all singletons.</summary>
    UndefinedIndex,

    /// <summary>A label has a fraction, so the column probably holds scores or features.</summary>
    FractionalLabels,

    /// <summary>A label is a Single of 2^24 or more, where neighbouring ids round to the same value.</summary>
    RoundedIds,

    /// <summary>
    /// The adjusted Rand index hides poor classes: it is 0.5 or more while a class of 5 or more objects has no cluster
    /// of its own, or it is more than 0.2 above its balanced form.
    /// </summary>
    HiddenClusters,

    /// <summary>The candidates of a ranking were not judged on the same rows.</summary>
    DifferentRows,

    /// <summary>The best number of clusters is at an edge of those tried, or the best threshold is the loosest.</summary>
    BestAtEdgeOfRange,

    /// <summary>Every row is in one cluster, so a perfect score or stability says nothing.</summary>
    SingleCluster,

    /// <summary>
    /// Both partitions are all singletons, so the perfect score means nothing. Usually two columns of ids were
    /// compared.
    /// </summary>
    AllSingletons,

    /// <summary>A model changed the column of labels, and was judged on its own labels.</summary>
    OtherLabels,

    /// <summary>
    /// The rows came in another order on each read, so the candidates could not be paired and their ties are unknown.
    /// </summary>
    UnstableRowOrder,

    /// <summary>The column of clusters was already in the data, and the model did not write it.</summary>
    ClustersFromInput,

    /// <summary>Counts weighed the evaluation, but the estimator was fitted on each row once.</summary>
    UnweightedTraining,

    /// <summary>
    /// Keys without names were merged with other labels, which may number the same clusters differently.
    /// </summary>
    MixedKeys,

    /// <summary>
    /// Not given any more, since every sweep searches for its centres. It stays so that programs which name it compile.
    /// </summary>
    SearchSkipped,

    /// <summary>The elbow and the silhouette favour different numbers of clusters.</summary>
    IndicesDisagree,

    /// <summary>No gap was found between the clusters, so they may only cut up one cloud.</summary>
    WeakClusters,

    /// <summary>Some rows are all zero, and so have no direction for the cosine.</summary>
    ZeroVectors,

    /// <summary>
    /// For some k, ML.NET's single precision loses clusters that the search found, so the best k may be wrong.
    /// </summary>
    LostPrecision,

    /// <summary>
    /// A sweep's model shifts or scales the features first, so the centres that it reports are not the true ones.
    /// </summary>
    ShiftedModel,

    /// <summary>One feature holds nearly all the variance, so the others hardly count.</summary>
    DominantFeature,

    /// <summary>One cluster holds nearly all rows, and the others only a few outlying ones.</summary>
    OutlierSplit,

    /// <summary>The data was past a limit, so the result describes a seeded sample of its rows.</summary>
    Sampled,

    /// <summary>
    /// A cluster of a retrained model got none of the rows, so it could not be matched with a previous one.
    /// </summary>
    ClustersWithoutRows,

    /// <summary>Over 5% of the labelled rows, or a large part of some class, got no cluster and were not judged.</summary>
    LowCoverage,

    /// <summary>A model took away the labels of a class that it had not seen in training.</summary>
    UnseenClasses,

    /// <summary>The slices score far better alone than together, so they may be separate problems.</summary>
    SeparateProblems,

    /// <summary>No fold is tested on a class that it was trained on.</summary>
    FoldsByClass,

    /// <summary>A model gives one row other features each time that it scores it.</summary>
    UnstableModel,

    /// <summary>The groups of a sampling key are too few, or were not stored, so there is no interval.</summary>
    NoInterval,

    /// <summary>Some features have a few huge values, which decide the clusters.</summary>
    SkewedFeatures,

    /// <summary>A column is 0 in some rows and far from 0 in all others, as when blanks were read as 0.</summary>
    BlanksAsZeros,

    /// <summary>A feature plan's guess about a column may be wrong, or a column that was named is not used.</summary>
    DoubtfulColumn,

    /// <summary>A feature plan gave up some steps so that it exports to ONNX.</summary>
    PlannedForOnnx,

    /// <summary>A column repeats the labels or is an id in their order, so a high score says nothing.</summary>
    LabelInFeatures,

    /// <summary>The rows have lasting ids in ClusterId, but the clusters were read from another column.</summary>
    LastingIdsIgnored,

    /// <summary>The model measured its distances in other features than those that were evaluated.</summary>
    OtherFeatures,

    /// <summary>The labelled rows are no plain random sample, so the indices may be far from those of all rows.</summary>
    UnevenLabels,

    /// <summary>Many rows have no label, and precision or recall rests on under 30 pairs.</summary>
    FewPairs,

    /// <summary>Over a tenth of the joined pairs are in clusters that an estimate had too few labels for.</summary>
    UnlabelledClusters,

    /// <summary>No labelled class is split, as when its rows were sought only in the model's cluster.</summary>
    NoSplitClass,

    /// <summary>The class -1 or 0 has most labelled rows, so it may be a mark for rows without a label. Or a cluster -1
    /// may be one for noise.</summary>
    PlaceholderLabel,

    /// <summary>A gate checks nothing, or probably not what was meant.</summary>
    DoubtfulGate,

    /// <summary>A few groups of the sampling key hold most rows, so intervals are wide and a tie says little.</summary>
    FewGroups,
}
