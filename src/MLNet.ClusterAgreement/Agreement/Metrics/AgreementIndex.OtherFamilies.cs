namespace MLNet.ClusterAgreement;

public partial class AgreementIndex
{
    /// <summary>The plain mean of the Wallace scores of the reference clusters. From 0 to 1.</summary>
    public static AgreementIndex MacroWallaceRecall { get; } =
        new(nameof(MacroWallaceRecall), IndexFamily.Macro, 0, 1, "mean of w_i", "This library", m =>
            m.Macro.WallaceRecall
        );

    /// <summary>The plain mean of the Wallace scores of the predicted clusters. From 0 to 1.</summary>
    public static AgreementIndex MacroWallacePrecision { get; } =
        new(nameof(MacroWallacePrecision), IndexFamily.Macro, 0, 1, "mean of v_j", "This library", m =>
            m.Macro.WallacePrecision
        );

    /// <summary>The Dice index with every cluster counting the same. From 0 to 1.</summary>
    public static AgreementIndex MacroDice { get; } =
        new(
            nameof(MacroDice),
            IndexFamily.Macro,
            0,
            1,
            "harmonic mean of MacroWallaceRecall and MacroWallacePrecision",
            "This library",
            m => m.Macro.Dice
        );

    /// <summary>
    /// The plain mean of the adjusted scores of the reference clusters, each -1 at worst. From -1 to 1.
    /// </summary>
    public static AgreementIndex MacroAdjustedWallaceRecall { get; } =
        new(nameof(MacroAdjustedWallaceRecall), IndexFamily.Macro, -1, 1, "mean of max(Aw_i, -1)", "This library", m =>
            m.Macro.AdjustedWallaceRecall
        );

    /// <summary>
    /// The plain mean of the adjusted scores of the predicted clusters, each -1 at worst. From -1 to 1.
    /// </summary>
    public static AgreementIndex MacroAdjustedWallacePrecision { get; } =
        new(
            nameof(MacroAdjustedWallacePrecision),
            IndexFamily.Macro,
            -1,
            1,
            "mean of max(Av_j, -1)",
            "This library",
            m => m.Macro.AdjustedWallacePrecision
        );

    /// <summary>
    /// The harmonic mean of the two macro adjusted Wallace indices. From -1 to 1. It misses a swallowed class and is
    /// upset by a cluster of two stray rows, so judge small classes by <see cref="BalancedAdjustedRand"/>.
    /// </summary>
    public static AgreementIndex MacroAdjustedRand { get; } =
        new(
            nameof(MacroAdjustedRand),
            IndexFamily.Macro,
            -1,
            1,
            "harmonic mean of MacroAdjustedWallaceRecall and MacroAdjustedWallacePrecision",
            "This library",
            m => m.Macro.AdjustedRand
        );

    /// <summary>What one partition tells about the other, in nats. 0 or more.</summary>
    public static AgreementIndex MutualInformation { get; } =
        new(
            nameof(MutualInformation),
            IndexFamily.Information,
            0,
            double.PositiveInfinity,
            "H(U) - H(U|Z)",
            "As in scikit-learn",
            m => m.Entropies.MutualInformation
        );

    /// <summary>
    /// Mutual information over the arithmetic mean of the entropies: the V-measure. The metric of this name in ML.NET
    /// is <see cref="Homogeneity"/>. From 0 to 1.
    /// </summary>
    public static AgreementIndex NormalizedMutualInformation { get; } =
        new(
            nameof(NormalizedMutualInformation),
            IndexFamily.Information,
            0,
            1,
            "MI / mean(H(U), H(Z))",
            "As in scikit-learn",
            m => m.Entropies.NormalizedMutualInformation
        )
        {
            Weighing = MistakeWeights.Even,
        };

    /// <summary>Normalized mutual information corrected for chance. At most 1.</summary>
    public static AgreementIndex AdjustedMutualInformation { get; } =
        new(
            nameof(AdjustedMutualInformation),
            IndexFamily.Information,
            double.NegativeInfinity,
            1,
            "(MI - E[MI]) / (mean(H(U), H(Z)) - E[MI])",
            "As in scikit-learn",
            m => m.Entropies.AdjustedMutualInformation
        )
        {
            Weighing = MistakeWeights.Even,
        };

    /// <summary>How far each predicted cluster holds one label. It rewards splitting. From 0 to 1.</summary>
    public static AgreementIndex Homogeneity { get; } =
        new(nameof(Homogeneity), IndexFamily.Information, 0, 1, "MI / H(U)", "As in scikit-learn", m =>
            m.Entropies.Homogeneity
        )
        {
            Weighing = MistakeWeights.MergesOnly,
        };

    /// <summary>How far each label stays in one predicted cluster. It rewards merging. From 0 to 1.</summary>
    public static AgreementIndex Completeness { get; } =
        new(nameof(Completeness), IndexFamily.Information, 0, 1, "MI / H(Z)", "As in scikit-learn", m =>
            m.Entropies.Completeness
        )
        {
            Weighing = MistakeWeights.SplitsOnly,
        };

    /// <summary>A distance between the partitions, in nats. Lower is better. 0 or more.</summary>
    public static AgreementIndex VariationOfInformation { get; } =
        new(
            nameof(VariationOfInformation),
            IndexFamily.Information,
            0,
            double.PositiveInfinity,
            "H(U) + H(Z) - 2 MI",
            "Meilă (2007)",
            m => m.Entropies.VariationOfInformation,
            higherIsBetter: false
        )
        {
            Weighing = MistakeWeights.Even,
        };

    /// <summary>The share of objects that have the commonest label of their predicted cluster. From 0 to 1.</summary>
    public static AgreementIndex Purity { get; } =
        new(nameof(Purity), IndexFamily.SetMatching, 0, 1, "Σ_j max_i n_ij / n", "In common use", m =>
            m.SetMatching.Purity
        );

    /// <summary>The share of objects that are in the commonest predicted cluster of their label. From 0 to 1.</summary>
    public static AgreementIndex InversePurity { get; } =
        new(nameof(InversePurity), IndexFamily.SetMatching, 0, 1, "Σ_i max_j n_ij / n", "In common use", m =>
            m.SetMatching.InversePurity
        );

    /// <summary>
    /// The share of objects that the best one-to-one mapping of clusters to labels gets right. From 0 to 1.
    /// </summary>
    public static AgreementIndex Accuracy { get; } =
        new(nameof(Accuracy), IndexFamily.SetMatching, 0, 1, "(best matching of n_ij) / n", "In common use", m =>
            m.SetMatching.Accuracy
        );

    /// <summary>
    /// Accuracy with every label counting the same, and 0 for an even spread over as many clusters as labels. From -1
    /// to 1.
    /// </summary>
    public static AgreementIndex NormalizedClusteringAccuracy { get; } =
        new(
            nameof(NormalizedClusteringAccuracy),
            IndexFamily.SetMatching,
            -1,
            1,
            "((best matching of n_ij / n_i) - 1) / (I - 1)",
            "Gagolewski (2025)",
            m => m.SetMatching.NormalizedClusteringAccuracy
        );

    /// <summary>
    /// The overlap of matched clusters, with every cluster counting the same, corrected for chance. From 0 to 1.
    /// </summary>
    public static AgreementIndex PairSetsIndex { get; } =
        new(
            nameof(PairSetsIndex),
            IndexFamily.SetMatching,
            0,
            1,
            "max(0, (S - E) / (max(I, J) - E))",
            "Rezaei and Fränti (2016)",
            m => m.SetMatching.PairSetsIndex
        );

    /// <summary>
    /// The mean over objects of the share of their predicted cluster that has their label. From 0 to 1.
    /// </summary>
    public static AgreementIndex BCubedPrecision { get; } =
        new(
            nameof(BCubedPrecision),
            IndexFamily.SetMatching,
            0,
            1,
            "Σ n_ij² / m_j / n",
            "Bagga and Baldwin (1998)",
            m => m.SetMatching.BCubedPrecision
        );

    /// <summary>
    /// The mean over objects of the share of their label that is in their predicted cluster. From 0 to 1.
    /// </summary>
    public static AgreementIndex BCubedRecall { get; } =
        new(nameof(BCubedRecall), IndexFamily.SetMatching, 0, 1, "Σ n_ij² / n_i / n", "Bagga and Baldwin (1998)", m =>
            m.SetMatching.BCubedRecall
        );

    /// <summary>The harmonic mean of B-cubed precision and recall. From 0 to 1.</summary>
    public static AgreementIndex BCubedF1 { get; } =
        new(
            nameof(BCubedF1),
            IndexFamily.SetMatching,
            0,
            1,
            "harmonic mean of BCubedPrecision and BCubedRecall",
            "Bagga and Baldwin (1998)",
            m => m.SetMatching.BCubedF1
        );

    /// <summary>
    /// The adjusted Rand index as if all classes were equally large. It falls when a small class is split or swallowed.
    /// From -1 to 1.
    /// </summary>
    public static AgreementIndex BalancedAdjustedRand { get; } =
        new(
            nameof(BalancedAdjustedRand),
            IndexFamily.Macro,
            -1,
            1,
            "AdjustedRand with all classes of one size",
            "After Maan et al. (2024)",
            m => m.Balanced
        );

    /// <summary>
    /// The mean over objects of the overlap of their class and their cluster, as a share of the larger of the two. From
    /// 0 to 1.
    /// </summary>
    public static AgreementIndex ElementCentricSimilarity { get; } =
        new(
            nameof(ElementCentricSimilarity),
            IndexFamily.SetMatching,
            0,
            1,
            "Σ n_ij² / max(n_i, m_j) / n",
            "Gates et al. (2019)",
            m => m.SetMatching.ElementCentricSimilarity
        );

    /// <summary>
    /// The share of objects whose cluster is exactly their class, as log parsers are judged. Unlike with
    /// <see cref="Accuracy"/>, one stray row makes a whole class wrong. From 0 to 1.
    /// </summary>
    public static AgreementIndex GroupingAccuracy { get; } =
        new(
            nameof(GroupingAccuracy),
            IndexFamily.SetMatching,
            0,
            1,
            "Σ (n_ij where n_ij = n_i = m_j) / n",
            "Zhu et al. (2019)",
            m => m.SetMatching.GroupingAccuracy
        );
}
